// The material of all that moves in the workshop, but for the stone.
import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import { Matrix, Vector4 } from "@babylonjs/core/Maths/math.vector";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh";
import type { Daylight } from "./daylight";
import type { RoomTextures } from "./room-textures";
import type { SculptureView } from "../stone/sculpture-view";
import { ONCE_PER_BINDING } from "../passes/stereo-draw";
import { createShaderMaterial } from "../shader-material";
import fragment from "./shaders/workshop.fragment.glsl";
import vertex from "./shaders/workshop.vertex.glsl";
import { TO_SUN, WINDOW_LIGHT_AREA, WINDOW_WALL_X } from "./sunlight";

const WORLD_TO_WINDOWS = projectOnWindows();
const NO_TINT = new Vector4(1, 1, 1, 0);
const tints = new WeakMap<AbstractMesh, Vector4>();

/** Multiplies a mesh's paint by a linear colour. */
export function tintMesh(mesh: AbstractMesh, red: number, green: number, blue: number, isMetal: boolean): void {
  const tint = tints.get(mesh) ?? new Vector4();
  tints.set(mesh, tint.set(red, green, blue, Number(isMetal)));
}

/** Paint, wood and metal, for the things in the workshop that move: bench, stand, tools and gloves. */
export class WorkshopMaterial {
  readonly material: ShaderMaterial;
  /** The sculpture that shades these meshes. Set it on a material made with `takesStoneShadow` before it is drawn. */
  stone: SculptureView | undefined;
  /** How brightly each mesh is lit up, from 0 to 1. */
  readonly glow = new Map<AbstractMesh, number>();
  /** The mesh whose top keeps its light while the room is dimmed. */
  spotlit: AbstractMesh | undefined;

  /** The daylight must have been made with shadows. */
  constructor(daylight: Daylight, textures: RoomTextures, takesStoneShadow = false) {
    const { scene } = daylight;
    const defines = [...daylight.defines, ...(takesStoneShadow ? ["STONE_SHADOW"] : [])];
    this.material = createShaderMaterial(scene, { name: "workshop", vertex, fragment, defines });
    this.material.setTexture("grain", textures.grain);
    this.material.setTexture("windowLight", textures.windowLight);
    this.material.setMatrix("worldToWindows", WORLD_TO_WINDOWS);
    this.material.onBindObservable.add(() => {
      const effect = this.material.getEffect();
      daylight.bind(effect);
      this.stone?.bindShadow(effect);
    }, ONCE_PER_BINDING);
    this.material.onBindObservable.add((mesh) => {
      const effect = this.material.getEffect();
      effect.setFloat("glow", this.glow.get(mesh) ?? 0);
      effect.setVector4("tint", tints.get(mesh) ?? NO_TINT);
      // A display shows about the square root of light.
      const light = daylight.roomBrightness ** 2;
      effect.setFloat2("undimmed", light, mesh === this.spotlit ? 1 : light);
      if (scene.activeCamera) effect.setVector3("worldEye", scene.activeCamera.globalPosition);
    });
  }
}

/** Follows the sun's ray from a point to the window wall, and gives its place in the picture of the light there. */
function projectOnWindows(): Matrix {
  const { z, y, width, height } = WINDOW_LIGHT_AREA;
  // Each row says what x, y and z add to the z and the y on the wall.
  const alongRay = Matrix.FromArray(
    [
      [-TO_SUN.z / TO_SUN.x, -TO_SUN.y / TO_SUN.x, 0, 0],
      [0, 1, 0, 0],
      [1, 0, 0, 0],
      [0, 0, 0, 1],
    ].flat(),
  );
  return Matrix.Translation(-WINDOW_WALL_X, -y, -z)
    .multiply(alongRay)
    .multiply(Matrix.Scaling(1 / width, 1 / height, 1));
}
