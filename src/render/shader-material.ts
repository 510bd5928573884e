import { ShaderStore } from "@babylonjs/core/Engines/shaderStore";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { Scene } from "@babylonjs/core/scene";
import glyptDaylight from "./shaders/daylight.glsl";
import glyptMarchClassic from "./shaders/march-classic.glsl";
import glyptMarchSmooth from "./shaders/march-smooth.glsl";
import glyptStoneSurface from "./shaders/stone-surface.glsl";
import glyptStone from "./shaders/stone.glsl";

const INCLUDES = { glyptDaylight, glyptMarchClassic, glyptMarchSmooth, glyptStone, glyptStoneSurface };
Object.assign(ShaderStore.IncludesShadersStore, INCLUDES);

export interface ShaderSources {
  name: string;
  vertex: string;
  fragment: string;
  defines?: readonly string[];
  blends?: boolean;
}

/** A material whose attributes, uniforms and samplers are read from its source, so no list can fall out of step. */
export function createShaderMaterial(scene: Scene, sources: ShaderSources): ShaderMaterial {
  const { name, vertex, fragment, defines = [], blends = false } = sources;
  const text = `${vertex}\n${fragment}`.replace(/#include<(\w+)>/g, (_, key: keyof typeof INCLUDES) => INCLUDES[key]);
  const declared = (pattern: RegExp) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
  // Stored by name, so that materials of one kind share a compiled program.
  ShaderStore.ShadersStore[`${name}VertexShader`] = vertex;
  ShaderStore.ShadersStore[`${name}FragmentShader`] = fragment;
  const material = new ShaderMaterial(name, scene, name, {
    attributes: declared(/^attribute \w+ (\w+)/gm),
    uniforms: declared(/^uniform (?!sampler)\w+ (\w+)/gm),
    samplers: declared(/^uniform sampler\w+ (\w+)/gm),
    defines: defines.map((define) => `#define ${define}`),
    needAlphaBlending: blends,
  });
  // Its defines never change, so Babylon need not work them out again for every draw.
  material.checkReadyOnlyOnce = true;
  return material;
}
