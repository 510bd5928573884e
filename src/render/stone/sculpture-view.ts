import type { Camera } from "@babylonjs/core/Cameras/camera";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Material } from "@babylonjs/core/Materials/material";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import { contextOf } from "../babylon-internals";
import { FLOOR } from "../../volume/field";
import type { Sculpture } from "../../volume/sculpture";
import { beginAlphaToCoverage, endAlphaToCoverage } from "./alpha-to-coverage";
import { CELLS_PER_SIDE, createBeamCube } from "./beam-cube";
import type { Daylight } from "../room/daylight";
import { ONCE_PER_BINDING } from "../passes/stereo-draw";
import { createShaderMaterial } from "../shader-material";
import classicFragment from "./shaders/classic.fragment.glsl";
import classicVertex from "./shaders/classic.vertex.glsl";
import fragment from "./shaders/sculpture.fragment.glsl";
import vertex from "./shaders/sculpture.vertex.glsl";
import { DETAIL_SIZE } from "./stone-detail";
import type { StoneKind } from "../../volume/stone/stone-kinds";
import { LIGHT_DEFINES, StoneLight } from "./stone-light";
import { type Look, MAP_DEFINES, StoneTextures, SURFACE_DEFINES } from "./stone-textures";
import { TO_SUN } from "../room/sunlight";

export interface ViewOptions {
  look: Look;
  stone: StoneKind;
  /** Two densities a voxel: as the visit began, and the protected figure's. Cuts, paste and figure then stand out. */
  origins?: Uint8Array;
  /** Whether the first surface was rough rock. */
  weathered?: boolean;
  /** Nothing else is drawn on its canvas, so its outline blends with the page. */
  isAlone?: boolean;
  /** Shader switches for measuring: SHOW_NORMALS, SHOW_DISTANCE, COUNT_FETCHES, IGNORE_MAPS, ALL_MAPS_EACH_STEP. */
  probes?: string[];
}

const PROGRAMS = {
  smooth: { name: "sculpture", vertex, fragment, cells: CELLS_PER_SIDE },
  classic: { name: "classic", vertex: classicVertex, fragment: classicFragment, cells: 1 },
};

/** Draws a sculpture by ray-marching inside a unit cube. Place, turn and scale `mesh` like any other. */
export class SculptureView {
  readonly mesh: Mesh;
  readonly textures: StoneTextures;
  readonly light: StoneLight;
  readonly worldToGrid = new Matrix();
  private readonly gl: WebGL2RenderingContext;
  private readonly gridToUnit: Matrix;
  private readonly gridToWorld = new Matrix();
  private readonly gridToEye = new Matrix();
  private readonly gridToClip = new Matrix();
  private readonly gridToSun = new Vector3();
  private readonly normalToWorld = new Float32Array(9);
  private readonly eye = new Vector3();
  private readonly worldEye = new Vector3();

  constructor(
    private readonly daylight: Daylight,
    private readonly sculpture: Sculpture,
    private readonly options: ViewOptions,
  ) {
    const { look, stone, origins, isAlone, probes = [] } = options;
    const { scene } = daylight;
    const side = 1 / sculpture.field.scale;
    this.gl = contextOf(scene.getEngine());
    this.gridToUnit = Matrix.Translation(-FLOOR, -FLOOR, -FLOOR).multiply(Matrix.Scaling(side, side, side));
    this.textures = new StoneTextures(scene, sculpture, look, stone.veins, origins);
    this.light = new StoneLight(daylight, sculpture, this.textures, look === "smooth");

    const { cells, ...program } = PROGRAMS[look];
    const defines = [...daylight.defines, ...LIGHT_DEFINES, ...MAP_DEFINES, `CELLS_PER_SIDE ${cells}`, ...probes];
    defines.push(...SURFACE_DEFINES);
    if (isAlone) defines.push("PREMULTIPLIED");
    const material = createShaderMaterial(scene, { ...program, defines });
    // The far faces are drawn, since they are still in view when the head is inside the cube.
    material.sideOrientation = Material.CounterClockWiseSideOrientation;
    material.cullBackFaces = false;
    material.onBindObservable.add(() => this.bindStone(material.getEffect()), ONCE_PER_BINDING);
    material.onBindObservable.add(() => this.bindEye(material.getEffect()));
    material.onUnBindObservable.add(() => endAlphaToCoverage(this.gl));

    this.mesh = new Mesh("sculpture", scene);
    createBeamCube(cells).applyToMesh(this.mesh);
    this.mesh.material = material;
    this.mesh.isPickable = false;
  }

  /** Call once a frame, after edits and moves and before drawing. */
  update(): void {
    const { changes, rangeMaps } = this.sculpture;
    for (let i = 0; i < changes.count; i++) this.light.markStale(changes.boxes[i]);
    this.textures.upload();
    this.mesh.isVisible = !rangeMaps.bounds.isEmpty;
    this.gridToUnit.multiplyToRef(this.mesh.computeWorldMatrix(true), this.gridToWorld);
    this.gridToWorld.invertToRef(this.worldToGrid);
    const { m } = this.gridToWorld;
    const perVoxel = 1 / Math.sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
    for (let i = 0; i < 9; i++) this.normalToWorld[i] = perVoxel * m[i + Math.floor(i / 3)];
    Vector3.TransformNormalFromFloatsToRef(TO_SUN.x, TO_SUN.y, TO_SUN.z, this.worldToGrid, this.gridToSun);
    this.light.update(this.gridToSun.normalize(), this.worldToGrid);
  }

  /** Gives a shader that includes stone-shadow.glsl what it needs to find the stone's shadow. */
  bindShadow(effect: Effect): void {
    this.light.bindShadow(effect);
  }

  dispose(): void {
    this.mesh.material?.dispose();
    this.mesh.dispose();
    this.light.dispose();
    this.textures.dispose();
  }

  private bindStone(effect: Effect): void {
    const { look, stone, weathered } = this.options;
    effect.setMatrix("gridToWorld", this.gridToWorld);
    effect.setVector3("gridToSun", this.gridToSun);
    effect.setFloat("weathering", weathered ? 1 : 0);
    effect.setFloat3("stoneColour", ...stone.colour).setFloat3("veinColour", ...stone.veinColour);
    effect.setFloat3("skinColour", ...stone.skin).setFloat3("glowColour", ...stone.glow);
    effect.setFloat3("grain", stone.grain.count / DETAIL_SIZE, stone.grain.strength, stone.grain.depth / DETAIL_SIZE);
    effect.setFloat("sparkle", stone.sparkle).setFloat("groundGloss", stone.gloss);
    this.textures.bind(effect);
    this.daylight.bind(effect);
    if (look === "smooth") this.bindSmooth(effect);
    else this.bindClassic(effect);
  }

  private bindClassic(effect: Effect): void {
    const top = FLOOR + this.sculpture.field.scale;
    effect.setFloat3("stoneMin", FLOOR, FLOOR, FLOOR).setFloat3("stoneMax", top, top, top);
  }

  private bindSmooth(effect: Effect): void {
    const { field, rangeMaps } = this.sculpture;
    const { x0, y0, z0, x1, y1, z1 } = rangeMaps.bounds;
    effect.setFloat3("stoneMin", x0, y0, z0).setFloat3("stoneMax", x1, y1, z1);
    effect.setFloat("voxel", 1 / field.size);
    effect.setMatrix3x3("normalToWorld", this.normalToWorld);
    effect.setTexture("stoneLight", this.light.texture);
  }

  private bindEye(effect: Effect): void {
    const camera = this.daylight.scene.activeCamera;
    if (!camera) return;
    this.gridToWorld.multiplyToRef(camera.getViewMatrix(), this.gridToEye);
    this.gridToEye.multiplyToRef(camera.getProjectionMatrix(), this.gridToClip);
    this.gridToEye.invert().getTranslationToRef(this.eye);
    effect.setVector3("eye", this.eye);
    effect.setMatrix("gridToClip", this.gridToClip);
    if (this.options.look === "smooth") this.bindSmoothEye(effect, camera);
  }

  private bindSmoothEye(effect: Effect, camera: Camera): void {
    const { eye, gl } = this;
    const voxel = 1 / this.sculpture.field.size;
    effect.setFloat3("eyePlace", (eye.x + 0.5) * voxel, (eye.y + 0.5) * voxel, (eye.z + 0.5) * voxel);
    effect.setVector3("worldEye", Vector3.TransformCoordinatesToRef(eye, this.gridToWorld, this.worldEye));

    // A right-handed lens takes a point w ahead of the eye to the clip z of m[14] − m[10] × w.
    const { m } = camera.getProjectionMatrix();
    effect.setFloat3("depthTerms", 0.5 - 0.5 * m[10], 0.5 * m[14], m[14] / (m[10] - 1));
    const rows = camera.viewport.height * camera.getEngine().getRenderHeight();
    const drawsPartOfPixel = this.options.isAlone || beginAlphaToCoverage(gl, camera);
    const pixelAngle = 2 / (m[5] * rows);
    effect
      .setFloat("grainsPerPixel", pixelAngle * voxel * this.options.stone.grain.count)
      .setFloat("outlineAngle", drawsPartOfPixel ? pixelAngle : 0);
  }
}
