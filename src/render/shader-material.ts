// Makes Babylon materials and effects from our GLSL files, with the includes that they share.
import { Constants } from "@babylonjs/core/Engines/constants";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { bindGeometry } from "./babylon-internals";
import glyptAxes from "./stone/shaders/axes.glsl";
import glyptCoarseMaps from "./stone/shaders/coarse-maps.glsl";
import glyptConeShadow from "./stone/shaders/cone-shadow.glsl";
import glyptDaylight from "./room/shaders/daylight.glsl";
import glyptFarDepth from "./paint/shaders/far-depth.glsl";
import glyptField from "./stone/shaders/field.glsl";
import glyptGrain from "./room/shaders/grain.glsl";
import glyptMarchClassic from "./stone/shaders/march-classic.glsl";
import glyptMarchField from "./stone/shaders/march-field.glsl";
import glyptMarchMaps from "./stone/shaders/march-maps.glsl";
import glyptPaintLight from "./paint/shaders/paint-light.glsl";
import glyptPaintTree from "./paint/shaders/paint-tree.glsl";
import glyptRays from "./shaders/rays.glsl";
import glyptSolidPlace from "./paint/shaders/solid-place.glsl";
import glyptStandIns from "./paint/shaders/stand-ins.glsl";
import glyptStoneLight from "./stone/shaders/stone-light.glsl";
import glyptStoneShadow from "./stone/shaders/stone-shadow.glsl";
import glyptStoneSurface from "./stone/shaders/stone-surface.glsl";

const INCLUDES = {
  glyptAxes,
  glyptCoarseMaps,
  glyptConeShadow,
  glyptDaylight,
  glyptFarDepth,
  glyptField,
  glyptGrain,
  glyptMarchClassic,
  glyptMarchField,
  glyptMarchMaps,
  glyptPaintLight,
  glyptPaintTree,
  glyptRays,
  glyptSolidPlace,
  glyptStandIns,
  glyptStoneLight,
  glyptStoneShadow,
  glyptStoneSurface,
};
Object.assign(ShaderStore.IncludesShadersStore, INCLUDES);

export interface ShaderSources {
  name: string;
  vertex: string;
  fragment: string;
  defines?: readonly string[];
  blends?: boolean;
}

/** A program's attributes, uniforms and samplers are read from its source, so no list can fall out of step. */
function register({ name, vertex, fragment, defines = [] }: ShaderSources) {
  const text = `${vertex}\n${fragment}`.replace(/#include<(\w+)>/g, (_, key: keyof typeof INCLUDES) => INCLUDES[key]);
  const declared = (pattern: RegExp) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
  // Stored by name, so that materials of one kind share a compiled program.
  ShaderStore.ShadersStore[`${name}VertexShader`] = vertex;
  ShaderStore.ShadersStore[`${name}FragmentShader`] = fragment;
  return {
    attributes: declared(/^attribute \w+ (\w+)/gm),
    uniforms: declared(/^uniform (?:mediump )?(?!u?sampler)\w+ (\w+)[;[]/gm),
    samplers: declared(/^uniform u?sampler\w+ (\w+)/gm),
    defines: defines.map((define) => `#define ${define}`),
  };
}

export function createShaderMaterial(scene: Scene, sources: ShaderSources): ShaderMaterial {
  const material = new ShaderMaterial(sources.name, scene, sources.name, {
    ...register(sources),
    needAlphaBlending: sources.blends ?? false,
  });
  // Its defines never change, so Babylon need not work them out again for every draw.
  material.checkReadyOnlyOnce = true;
  return material;
}

/** For a pass that is drawn apart from the scene. */
export function createEffect(scene: Scene, sources: ShaderSources): Effect {
  const { attributes, uniforms, samplers, defines } = register(sources);
  return scene.getEngine().createEffect(sources.name, attributes, uniforms, samplers, defines.join("\n"));
}

/** Draws a mesh's triangles with the effect that is enabled. */
export function drawWith(effect: Effect, mesh: Mesh, instances?: number): void {
  bindGeometry(mesh, effect);
  mesh.getEngine().drawElementsType(Constants.MATERIAL_TriangleFillMode, 0, mesh.getTotalIndices(), instances);
}

/** Compiles the shaders of meshes that are still hidden, which would otherwise stall the frame that first shows them. */
export function compileShaders(scene: Scene): void {
  for (const mesh of scene.meshes) {
    if (mesh.getTotalIndices() > 0) mesh.material?.isReadyForSubMesh(mesh, mesh.subMeshes[0], false);
  }
}
