// Sends parts of 3D and array textures, which Babylon can only resend whole.
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Box } from "../core/box";
import { bindForUpload, contextOf, targetOf } from "./babylon-internals";

/** Sends one box of a texture of a byte a channel, straight from the whole array, and returns the bytes sent. */
export function uploadBox(texture: BaseTexture, data: Uint8Array, channels: 1 | 2 | 4, box: Box): number {
  const gl = box.isEmpty ? undefined : bindForUpload(texture);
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

/** Sends one box of a texture of four bytes a texel, from an array that starts with that box alone. */
export function uploadPackedBox(texture: BaseTexture, data: Uint8Array, box: Box): number {
  const gl = bindForUpload(texture);
  if (!gl) return 0;
  const { x0, y0, z0, x1, y1, z1 } = box;
  const target = targetOf(gl, texture);
  gl.texSubImage3D(target, 0, x0, y0, z0, x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1, gl.RGBA, gl.UNSIGNED_BYTE, data, 0);
  return 4 * box.volume;
}

/**
 * Hands the GPU the texels of many boxes at once, which is quicker than box by box. `place` then says where they go,
 * with `placeBox`. The buffer lasts for this call alone, so a lost context leaves nothing to rebuild.
 */
export function uploadBatch(engine: ThinEngine, data: ArrayBufferView, place: () => void): void {
  const gl = contextOf(engine);
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, data, gl.STREAM_DRAW);
  place();
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
  gl.deleteBuffer(buffer);
}

/** Fills a box with texels of four bytes or four words, from `start` bytes into the batch. */
export function placeBox(texture: BaseTexture, texels: "bytes" | "words", start: number, box: Box): void {
  const gl = bindForUpload(texture);
  if (!gl) return;
  const { x0, y0, z0, x1, y1, z1 } = box;
  const format = texels === "bytes" ? gl.RGBA : gl.RGBA_INTEGER;
  const type = texels === "bytes" ? gl.UNSIGNED_BYTE : gl.UNSIGNED_INT;
  gl.texSubImage3D(targetOf(gl, texture), 0, x0, y0, z0, x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1, format, type, start);
}
