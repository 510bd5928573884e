import type { Effect } from "@babylonjs/core/Materials/effect";
import { Material } from "@babylonjs/core/Materials/material";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBoxVertexData } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import { FLOOR } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import type { Daylight } from "./daylight";
import { createShaderMaterial } from "./shader-material";
import fragment from "./shaders/sculpture.fragment.glsl";
import vertex from "./shaders/sculpture.vertex.glsl";
import type { StoneKind } from "./stone-kinds";
import { type Look, StoneTextures } from "./stone-textures";
import { TO_SUN } from "./sunlight";

export interface ViewOptions {
  look: Look;
  stone: StoneKind;
  /** Two densities a voxel: as the visit began, and the protected figure's. Cuts, paste and figure then stand out. */
  origins?: Uint8Array;
  /** Whether the first surface was rough rock. */
  weathered?: boolean;
  /** Shader switches for measuring: SHOW_NORMALS, COUNT_FETCHES, ALL_MAPS_EACH_STEP. */
  probes?: string[];
}

/** Draws a sculpture by ray-marching inside a unit cube. Place, turn and scale `mesh` like any other. */
export class SculptureView {
  readonly mesh: Mesh;
  readonly textures: StoneTextures;
  readonly worldToGrid = new Matrix();
  private readonly gridToUnit: Matrix;
  private readonly gridToWorld = new Matrix();
  private readonly gridToEye = new Matrix();
  private readonly gridToClip = new Matrix();
  private readonly gridToSun = new Vector3();

  constructor(
    private readonly daylight: Daylight,
    private readonly sculpture: Sculpture,
    private readonly options: ViewOptions,
  ) {
    const { look, origins, probes = [] } = options;
    const { scene } = daylight;
    const side = 1 / sculpture.field.scale;
    this.gridToUnit = Matrix.Translation(-FLOOR, -FLOOR, -FLOOR).multiply(Matrix.Scaling(side, side, side));
    this.textures = new StoneTextures(scene, sculpture, look, origins);

    const defines = [...daylight.defines, ...probes];
    if (look === "classic") defines.push("CLASSIC");
    if (origins) defines.push("ORIGINS");
    const material = createShaderMaterial(scene, { name: "sculpture", vertex, fragment, defines });
    // The far faces are drawn, since they are still in view when the head is inside the cube.
    material.sideOrientation = Material.ClockWiseSideOrientation;
    material.cullBackFaces = false;
    material.onBindObservable.add(() => this.bind(material.getEffect()));

    this.mesh = new Mesh("sculpture", scene);
    CreateBoxVertexData({ size: 1 })
      .transform(Matrix.Translation(0.5, 0.5, 0.5))
      .applyToMesh(this.mesh);
    this.mesh.material = material;
    this.mesh.isPickable = false;
  }

  /** Call once a frame, after edits and moves and before drawing. */
  update(): void {
    this.textures.upload();
    this.mesh.isVisible = !this.sculpture.rangeMaps.bounds.isEmpty;
    this.gridToUnit.multiplyToRef(this.mesh.computeWorldMatrix(true), this.gridToWorld);
    this.gridToWorld.invertToRef(this.worldToGrid);
    Vector3.TransformNormalFromFloatsToRef(TO_SUN.x, TO_SUN.y, TO_SUN.z, this.worldToGrid, this.gridToSun);
    this.gridToSun.normalize();
  }

  /** Gives a shader that includes stone.glsl what it needs to find the stone's shadow. */
  bindStone(effect: Effect, wholeCube = false): void {
    const { field, rangeMaps } = this.sculpture;
    const { x0, y0, z0, x1, y1, z1 } = rangeMaps.bounds;
    const top = FLOOR + field.scale;
    effect.setTexture("field", this.textures.field);
    effect.setFloat("gridSize", field.size);
    effect.setVector3("gridToSun", this.gridToSun);
    if (wholeCube || rangeMaps.bounds.isEmpty) {
      effect.setFloat3("stoneMin", FLOOR, FLOOR, FLOOR).setFloat3("stoneMax", top, top, top);
    } else {
      effect.setFloat3("stoneMin", x0, y0, z0).setFloat3("stoneMax", x1, y1, z1);
    }
  }

  dispose(): void {
    this.mesh.material?.dispose();
    this.mesh.dispose();
    this.textures.dispose();
  }

  /** Runs for each eye, so everything that depends on the eye is worked out here. */
  private bind(effect: Effect): void {
    const { scene } = this.daylight;
    const { look, stone, weathered } = this.options;
    const camera = scene.activeCamera;
    if (!camera) return;
    this.gridToWorld.multiplyToRef(camera.getViewMatrix(), this.gridToEye);
    this.gridToEye.multiplyToRef(camera.getProjectionMatrix(), this.gridToClip);
    const eyeToGrid = this.gridToEye.invert().m;
    effect.setFloat3("eye", eyeToGrid[12], eyeToGrid[13], eyeToGrid[14]);
    effect.setMatrix("gridToClip", this.gridToClip);
    effect.setMatrix("gridToWorld", this.gridToWorld);
    effect.setTexture(look === "classic" ? "fineMaps" : "coarseMaps", this.textures.maps);
    if (this.textures.origins) effect.setTexture("origins", this.textures.origins);
    effect.setFloat("weathering", weathered ? 1 : 0);
    effect.setFloat3("stoneColour", ...stone.colour).setFloat3("veinColour", ...stone.veinColour);
    effect.setFloat4("veins", ...stone.veins);
    this.bindStone(effect, look === "classic");
    this.daylight.bind(effect);
  }
}
