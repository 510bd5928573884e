import type { Camera } from "@babylonjs/core/Cameras/camera";

/** Asking WebGL stalls it, so each buffer is asked about once. */
const multisampled = new WeakMap<object, boolean>();

/**
 * Turns the alpha of what is drawn next into the share of a pixel's samples that it covers. A ray-marched edge is then
 * as smooth as a triangle's, and can be drawn in any order. False if the camera's buffer, which must be bound, has only
 * one sample a pixel.
 */
export function beginAlphaToCoverage(gl: WebGL2RenderingContext, camera: Camera): boolean {
  const buffer = camera.outputRenderTarget ?? gl;
  if (!multisampled.has(buffer)) multisampled.set(buffer, gl.getParameter(gl.SAMPLES) > 1);
  gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
  // The alpha would also be stored, and let the page show through an opaque picture.
  gl.colorMask(true, true, true, camera.getScene().clearColor.a < 1);
  return multisampled.get(buffer) === true;
}

export function endAlphaToCoverage(gl: WebGL2RenderingContext): void {
  gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
  gl.colorMask(true, true, true, true);
}
