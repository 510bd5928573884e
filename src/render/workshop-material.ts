import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh";
import type { Daylight } from "./daylight";
import type { SculptureView } from "./sculpture-view";
import { createShaderMaterial } from "./shader-material";
import fragment from "./shaders/workshop.fragment.glsl";
import vertex from "./shaders/workshop.vertex.glsl";

/** Paint, wood and metal with baked light, for everything in the workshop but the sculpture. */
export class WorkshopMaterial {
  readonly material: ShaderMaterial;
  /** The sculpture that shades these meshes. Set it on a material made with `takesStoneShadow` before it is drawn. */
  stone: SculptureView | undefined;
  /** How brightly each mesh is lit up, from 0 to 1. */
  readonly glow = new Map<AbstractMesh, number>();

  constructor(daylight: Daylight, takesStoneShadow = false) {
    const { scene } = daylight;
    const defines = [...daylight.defines, ...(takesStoneShadow ? ["STONE_SHADOW"] : [])];
    this.material = createShaderMaterial(scene, { name: "workshop", vertex, fragment, defines });
    this.material.onBindObservable.add((mesh) => {
      const effect = this.material.getEffect();
      daylight.bind(effect);
      effect.setFloat("glow", this.glow.get(mesh) ?? 0);
      if (scene.activeCamera) effect.setVector3("worldEye", scene.activeCamera.globalPosition);
      this.stone?.bindShadow(effect);
    });
  }
}
