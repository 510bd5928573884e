// Babylon can only resend a 3D or array texture whole, so this is the one place that uses its private WebGL handles.
// That is why its version is pinned.
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Box } from "../volume/box";

/** Sends one box of a texture of one or two bytes a texel, straight from the whole array, and returns the bytes sent. */
export function uploadBox(texture: BaseTexture, data: Uint8Array, channels: 1 | 2, box: Box): number {
  const gl = box.isEmpty ? undefined : begin(texture);
  if (!gl) return 0;
  const { width, height } = texture.getSize();
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, width);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, height);
  send(
    gl,
    texture,
    box,
    channels === 1 ? gl.RED : gl.RG,
    gl.UNSIGNED_BYTE,
    data,
    channels * (box.x0 + width * (box.y0 + height * box.z0)),
  );
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 0);
  return channels * box.volume;
}

/** Sends one box of a texture of four bytes or four words a texel, from `offset` in an array that holds just that box. */
export function uploadPacked(texture: BaseTexture, data: Uint8Array | Uint32Array, offset: number, box: Box): void {
  const gl = begin(texture);
  const isBytes = data instanceof Uint8Array;
  if (gl)
    send(
      gl,
      texture,
      box,
      isBytes ? gl.RGBA : gl.RGBA_INTEGER,
      isBytes ? gl.UNSIGNED_BYTE : gl.UNSIGNED_INT,
      data,
      offset,
    );
}

function begin(texture: BaseTexture): WebGL2RenderingContext | undefined {
  const internal = texture.getInternalTexture();
  if (!internal) return undefined;
  const engine = internal.getEngine() as ThinEngine;
  engine._bindTextureDirectly(internal.is3D ? engine._gl.TEXTURE_3D : engine._gl.TEXTURE_2D_ARRAY, internal, true);
  engine._unpackFlipY(false);
  return engine._gl;
}

function send(
  gl: WebGL2RenderingContext,
  texture: BaseTexture,
  box: Box,
  format: number,
  type: number,
  data: ArrayBufferView,
  offset: number,
): void {
  const { x0, y0, z0, x1, y1, z1 } = box;
  gl.texSubImage3D(
    texture.is3D ? gl.TEXTURE_3D : gl.TEXTURE_2D_ARRAY,
    0,
    x0,
    y0,
    z0,
    x1 - x0 + 1,
    y1 - y0 + 1,
    z1 - z0 + 1,
    format,
    type,
    data,
    offset,
  );
}
