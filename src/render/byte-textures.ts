// Makes the textures that carry raw bytes to the shaders.
import { Constants } from "@babylonjs/core/Engines/constants";
import { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray";
import { RawTexture3D } from "@babylonjs/core/Materials/Textures/rawTexture3D";
import type { Scene } from "@babylonjs/core/scene";

/** By the bytes of a texel. */
const FORMATS: Record<number, number> = {
  1: Constants.TEXTUREFORMAT_R,
  2: Constants.TEXTUREFORMAT_RG,
  4: Constants.TEXTUREFORMAT_RGBA,
};

// Babylon keeps the array that it is given and rebuilds the texture from it after a lost context. These arrays are
// edited in place, so what comes back is current.

/** A filtered cube of one, two or four bytes a texel. */
export function createCubeTexture(scene: Scene, data: Uint8Array, size: number, tiles = false): RawTexture3D {
  return createCube(scene, data, size, FORMATS[data.length / size ** 3], tiles);
}

/** A filtered cube of four bytes a texel, which its owner must fill, and fill again after a lost context. */
export function createBlankCubeTexture(scene: Scene, size: number): RawTexture3D {
  return createCube(scene, null, size, FORMATS[4], false);
}

function createCube(scene: Scene, data: Uint8Array | null, size: number, format: number, tiles: boolean): RawTexture3D {
  const filter = Constants.TEXTURE_BILINEAR_SAMPLINGMODE;
  const texture = new RawTexture3D(data, size, size, size, format, scene, false, false, filter);
  const wrap = tiles ? Constants.TEXTURE_WRAP_ADDRESSMODE : Constants.TEXTURE_CLAMP_ADDRESSMODE;
  texture.wrapU = texture.wrapV = texture.wrapR = wrap;
  texture.anisotropicFilteringLevel = 1;
  return texture;
}

/** Square layers of two bytes a texel. */
export function createMapsTexture(scene: Scene, data: Uint8Array, size: number): RawTexture2DArray {
  const filter = Constants.TEXTURE_NEAREST_SAMPLINGMODE;
  const layers = data.length / (2 * size * size);
  return new RawTexture2DArray(data, size, size, layers, Constants.TEXTUREFORMAT_RG, scene, false, false, filter);
}
