import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { createShaderMaterial } from "./shader-material";
import clock from "./shaders/clock.fragment.glsl";
import vertex from "./shaders/flat.vertex.glsl";
import panel from "./shaders/panel.fragment.glsl";

const FRAGMENTS = { clock, panel };

/** A rectangle that faces +z, in metres. */
export function createFlatMesh(
  scene: Scene,
  name: keyof typeof FRAGMENTS,
  width: number,
  height: number,
): { mesh: Mesh; material: ShaderMaterial } {
  const material = createShaderMaterial(scene, { name, vertex, fragment: FRAGMENTS[name], blends: true });
  material.backFaceCulling = false;
  const mesh = CreatePlane(name, {}, scene);
  mesh.scaling.set(width, height, 1);
  mesh.material = material;
  return { mesh, material };
}
