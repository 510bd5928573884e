import { Constants } from "@babylonjs/core/Engines/constants";
import "@babylonjs/core/Engines/Extensions/engine.renderTarget";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Observer } from "@babylonjs/core/Misc/observable";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine";
import { Box } from "../../core/box";
import { FLOOR } from "../../volume/field";
import type { Sculpture } from "../../volume/sculpture";
import type { Daylight } from "../room/daylight";
import { createEffect, drawWith } from "../shader-material";
import fragment from "./shaders/light-cache.fragment.glsl";
import vertex from "./shaders/light-cache.vertex.glsl";
import { MAP_DEFINES, type StoneTextures } from "./stone-textures";
import { TO_SUN } from "../room/sunlight";

/** Texels along one side of the grid, and of a tile. */
const TEXELS = 64;
const VOLUME_TILES = (TEXELS - 1) / 3;
const GROUND_TILES = 2;
const TILES = VOLUME_TILES + GROUND_TILES;
/** What shaders that write or read the cache must know. */
export const LIGHT_DEFINES = [`LIGHT_TEXELS ${TEXELS}`, `LIGHT_TILES ${TILES}`, `VOLUME_TILES ${VOLUME_TILES}`];

/** Half the cube's diagonal, and a little for the lit border, in cube sides. */
const GROUND_HALF_WIDTH = 0.74;
/** The height of a cube's top throws its shadow this far, in cube sides. */
const SHADOW_LENGTH = Math.hypot(TO_SUN.x, TO_SUN.z) / TO_SUN.y;
/** At 128³ a change reaches this many voxels further: by the cone's radius, and by the field's interpolation. */
const CONE_VOXELS = 3;
/** A smaller turn, in radians, moves no shadow by a twentieth of a voxel. */
const LEAST_TURN = 2e-4;
/** After an edit the tiles take turns, so its shadow is whole two frames later. */
const TURNS = 3;
const TEXEL_TO_PLACE = Matrix.Scaling(1 / TEXELS, 1 / (TILES * TEXELS), 1);

/**
 * The stone's soft shadow, on itself and on its stand, in one small texture. It is worked out again in the shadow
 * of each edit, and everywhere in each frame in which the stone turns.
 *
 * The texture is a column of square tiles, and holds how much of the sun is hidden. The lower tiles are a volume over
 * the grid. Each is a square in x and z, whose four channels are four layers in y. Its last layer is the next tile's
 * first, so one filtered fetch has both layers around a point, and one draw call writes them all, which WebGL cannot do
 * for a 3D texture. The top tiles are the plane of the stand: across the sun's way in x, and along it in y.
 */
export class StoneLight {
  readonly texture: RenderTargetTexture;
  private readonly effect: Effect;
  private readonly firstTile: number;
  private readonly square: Mesh;
  private readonly restored: Observer<AbstractEngine>;
  /** For each turn, what has changed since its tiles were drawn. */
  private readonly stale = Array.from({ length: TURNS }, () => new Box());
  private turn = 0;
  private isAllStale = true;
  private readonly everything: Box;
  /** Holds all the stone that there has been. Its sides set where the samples fall, so it never shrinks. */
  private readonly extent = new Box();
  private readonly gridToSun = new Vector3();
  private samples = 0;
  private readonly texelToGrid = new Matrix();
  private readonly gridToShadow = new Matrix();
  private readonly worldToShadow = new Matrix();

  /** Without `lightsStone`, only the shadow on the stand is kept. */
  constructor(
    private readonly daylight: Daylight,
    private readonly sculpture: Sculpture,
    private readonly textures: StoneTextures,
    lightsStone: boolean,
  ) {
    const { scene } = daylight;
    this.texture = new RenderTargetTexture("stone's light", { width: TEXELS, height: TILES * TEXELS }, scene, {
      generateDepthBuffer: false,
      samplingMode: Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
    });
    const defines = [...LIGHT_DEFINES, ...MAP_DEFINES];
    this.effect = createEffect(scene, { name: "lightCache", vertex, fragment, defines });
    this.firstTile = lightsStone ? 0 : VOLUME_TILES;
    const far = 4 * sculpture.field.size;
    this.everything = new Box().set(-far, -far, -far, far, far, far);
    this.square = CreatePlane("square", {}, scene);
    scene.removeMesh(this.square);
    scene.addIsReadyCheck(this);
    this.restored = scene.getEngine().onContextRestoredObservable.add(() => (this.isAllStale = true));
  }

  isReady(): boolean {
    return this.effect.isReady();
  }

  /** The field has changed in this box. */
  markStale(box: Box): void {
    for (const stale of this.stale) stale.merge(box);
  }

  /** Call before the frame is drawn, with the textures up to date. */
  update(gridToSun: Vector3, worldToGrid: Matrix): void {
    const { extent, daylight } = this;
    const { volume } = extent;
    const hasGrown = extent.merge(this.sculpture.rangeMaps.bounds).volume !== volume;
    const hasTurned = Vector3.Distance(gridToSun, this.gridToSun) > LEAST_TURN;
    if (hasTurned) this.turnTo(gridToSun);
    if (hasGrown || hasTurned || this.samples !== daylight.shadowSamples) this.isAllStale = true;
    this.samples = daylight.shadowSamples;
    worldToGrid.multiplyToRef(this.gridToShadow, this.worldToShadow);
    if (!this.isReady()) return;
    if (this.isAllStale) {
      this.draw(this.everything, this.firstTile, 1);
      for (const stale of this.stale) stale.clear();
      this.isAllStale = false;
      return;
    }
    this.turn = (this.turn + 1) % TURNS;
    this.draw(this.stale[this.turn], this.firstTile + this.turn, TURNS);
    this.stale[this.turn].clear();
  }

  /** Gives a shader that includes stone-shadow.glsl what it needs. */
  bindShadow(effect: Effect): void {
    const across = 0.5 / TEXELS;
    const along = across / TILES;
    effect.setTexture("stoneLight", this.texture);
    effect.setMatrix("worldToStoneShadow", this.worldToShadow);
    effect.setFloat4("stoneShadowArea", across, VOLUME_TILES / TILES + along, 1 - across, 1 - along);
  }

  dispose(): void {
    this.daylight.scene.removeIsReadyCheck(this);
    this.restored.remove();
    this.square.dispose();
    this.texture.dispose();
  }

  /** Lays the ground's tiles under the shadow. A texel's third coordinate runs towards the sun. */
  private turnTo(gridToSun: Vector3): void {
    const { size, scale } = this.sculpture.field;
    const { x, y, z } = this.gridToSun.copyFrom(gridToSun);
    const level = Math.hypot(x, z);
    const width = (2 * GROUND_HALF_WIDTH * scale) / level / TEXELS;
    const length = ((2 * GROUND_HALF_WIDTH + SHADOW_LENGTH) * scale) / level / (GROUND_TILES * TEXELS);
    // The texel that lies under the cube's middle.
    const column = TEXELS / 2;
    const row = VOLUME_TILES * TEXELS + (GROUND_HALF_WIDTH * scale) / level / length;
    const originX = (size - 1) / 2 - column * width * z + row * length * x;
    const originZ = (size - 1) / 2 + column * width * x + row * length * z;
    const { texelToGrid, gridToShadow } = this;
    texelToGrid.setRowFromFloats(0, width * z, 0, -width * x, 0);
    texelToGrid.setRowFromFloats(1, -length * x, 0, -length * z, 0);
    texelToGrid.setRowFromFloats(2, x, y, z, 0);
    texelToGrid.setRowFromFloats(3, originX, FLOOR, originZ, 1);
    texelToGrid.invertToRef(gridToShadow).multiplyToRef(TEXEL_TO_PLACE, gridToShadow);
  }

  /** Works out the shadow of a change again, in every `step`th tile from `first` on. */
  private draw({ x0, y0, z0, x1, y1, z1, isEmpty }: Box, first: number, step: number): void {
    const { effect, extent } = this;
    const engine = this.daylight.scene.getEngine();
    const target = this.texture.renderTarget;
    if (!target || isEmpty || first >= TILES) return;
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.setState(false);
    engine.setAlphaMode(Constants.ALPHA_DISABLE);
    engine.enableEffect(effect);
    this.textures.bind(effect);
    effect.setFloat2("tiles", first, step);
    effect.setFloat3("stoneMin", extent.x0, extent.y0, extent.z0);
    effect.setFloat3("stoneMax", extent.x1, extent.y1, extent.z1);
    const reach = CONE_VOXELS * Math.max(1, this.sculpture.field.size / (2 * TEXELS));
    effect.setFloat3("changeMin", x0 - reach, y0 - reach, z0 - reach);
    effect.setFloat3("changeMax", x1 + reach, y1 + reach, z1 + reach);
    effect.setVector3("gridToSun", this.gridToSun);
    effect.setMatrix("texelToGrid", this.texelToGrid);
    effect.setInt("shadowSamples", this.samples);
    drawWith(effect, this.square, Math.ceil((TILES - first) / step));
    engine.unBindFramebuffer(target, true);
  }
}
