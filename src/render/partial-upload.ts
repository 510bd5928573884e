// Babylon can only resend a 3D or array texture whole, so this is the one place that uses its private WebGL handles.
// That is why its version is pinned.
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Box } from "../volume/box";

/** Sends one box of a texture of a byte a channel, straight from the whole array, and returns the bytes sent. */
export function uploadBox(texture: BaseTexture, data: Uint8Array, channels: 1 | 2 | 4, box: Box): number {
  const gl = box.isEmpty ? undefined : bind(texture);
  if (!gl) return 0;
  const { width, height } = texture.getSize();
  const { x0, y0, z0, x1, y1, z1 } = box;
  const format = channels === 1 ? gl.RED : channels === 2 ? gl.RG : gl.RGBA;
  const start = channels * (x0 + width * (y0 + height * z0));
  const target = targetOf(gl, texture);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, width);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, height);
  gl.texSubImage3D(target, 0, x0, y0, z0, x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1, format, gl.UNSIGNED_BYTE, data, start);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 0);
  return channels * box.volume;
}

/**
 * Hands the GPU the texels of many boxes at once, which is quicker than box by box. `place` then says where they go,
 * with `placeBox`. The buffer lasts for this call alone, so a lost context leaves nothing to rebuild.
 */
export function uploadBatch(engine: ThinEngine, data: ArrayBufferView, place: () => void): void {
  const gl = engine._gl;
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, data, gl.STREAM_DRAW);
  place();
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
  gl.deleteBuffer(buffer);
}

/** Fills a box with texels of four bytes or four words, from `start` bytes into the batch. */
export function placeBox(texture: BaseTexture, texels: "bytes" | "words", start: number, box: Box): void {
  const gl = bind(texture);
  if (!gl) return;
  const { x0, y0, z0, x1, y1, z1 } = box;
  const format = texels === "bytes" ? gl.RGBA : gl.RGBA_INTEGER;
  const type = texels === "bytes" ? gl.UNSIGNED_BYTE : gl.UNSIGNED_INT;
  gl.texSubImage3D(targetOf(gl, texture), 0, x0, y0, z0, x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1, format, type, start);
}

function bind(texture: BaseTexture): WebGL2RenderingContext | undefined {
  const internal = texture.getInternalTexture();
  if (!internal) return undefined;
  const engine = internal.getEngine() as ThinEngine;
  engine._bindTextureDirectly(targetOf(engine._gl, texture), internal, true);
  engine._unpackFlipY(false);
  return engine._gl;
}

function targetOf(gl: WebGL2RenderingContext, texture: BaseTexture): number {
  return texture.is3D ? gl.TEXTURE_3D : gl.TEXTURE_2D_ARRAY;
}
