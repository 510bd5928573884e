import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Box } from "../volume/box";

/**
 * Sends one box of a 3D or array texture, straight from the whole array, and returns the bytes sent.
 *
 * Babylon can only resend such a texture whole, so this is the one place that uses its private WebGL handles.
 * That is why its version is pinned.
 */
export function uploadBox(texture: BaseTexture, data: Uint8Array, channels: 1 | 2, box: Box): number {
  const internal = texture.getInternalTexture();
  if (!internal || box.isEmpty) return 0;
  const engine = internal.getEngine() as ThinEngine;
  const gl = engine._gl;
  const target = internal.is3D ? gl.TEXTURE_3D : gl.TEXTURE_2D_ARRAY;
  const { width, height } = internal;

  engine._bindTextureDirectly(target, internal, true);
  engine._unpackFlipY(false);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, width);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, height);
  gl.texSubImage3D(
    target,
    0,
    box.x0,
    box.y0,
    box.z0,
    box.x1 - box.x0 + 1,
    box.y1 - box.y0 + 1,
    box.z1 - box.z0 + 1,
    channels === 1 ? gl.RED : gl.RG,
    gl.UNSIGNED_BYTE,
    data,
    channels * (box.x0 + width * (box.y0 + height * box.z0)),
  );
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 0);
  engine._bindTextureDirectly(target, null);
  return channels * box.volume;
}
