// The only file that touches Babylon's private members, which ESLint holds. They are why its version is pinned: check
// each of these when it is raised.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Material } from "@babylonjs/core/Materials/material";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";

export function contextOf(engine: AbstractEngine): WebGL2RenderingContext {
  return (engine as ThinEngine)._gl;
}

/** Binds a 3D or array texture for an upload, in a way that Babylon's record of WebGL's state follows. */
export function bindForUpload(texture: BaseTexture): WebGL2RenderingContext | undefined {
  const internal = texture.getInternalTexture();
  if (!internal) return undefined;
  const engine = internal.getEngine() as ThinEngine;
  engine._bindTextureDirectly(targetOf(engine._gl, texture), internal, true);
  engine._unpackFlipY(false);
  return engine._gl;
}

export function targetOf(gl: WebGL2RenderingContext, texture: BaseTexture): number {
  return texture.is3D ? gl.TEXTURE_3D : gl.TEXTURE_2D_ARRAY;
}

/** Binds a mesh's vertices and indices to an effect's attributes. */
export function bindGeometry(mesh: Mesh, effect: Effect): void {
  mesh.geometry?._bind(effect);
}

/** Enables a material's effect, with its culling and depth states. */
export function enableMaterial(material: Material, effect: Effect, sideOrientation: number): void {
  material._preBind(effect, sideOrientation);
}

/** A mirrored mesh's triangles turn the other way. Babylon keeps this with the world matrix. */
export function isMirrored(mesh: Mesh): boolean {
  return mesh._getWorldMatrixDeterminant() < 0;
}
