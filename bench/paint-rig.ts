// Runs in the page: shows a painting as the studio does, for benchmarks, tests and the manual's pictures.
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CanvasPose } from "../src/paint/canvas-pose";
import { Drawing } from "../src/paint/drawing";
import { readPainting } from "../src/paint/io/painting-file";
import { createCanvasScene } from "../src/render/canvas-scene";
import { PaintView } from "../src/render/paint/paint-view";
import { SketchView } from "../src/render/paint/sketch-view";

export const canvas = document.querySelector("canvas");
export const scene = createCanvasScene(canvas);
export const camera = Object.assign(new TargetCamera("eye", new Vector3(0, 0, 1.5), scene), {
  minZ: 0.03,
  maxZ: 200,
  fov: 1.2,
});
export const pose = new CanvasPose();
const sketch = new SketchView(scene, pose);
const gl = canvas.getContext("webgl2");
camera.setTarget(Vector3.Zero());
scene.clearColor.set(0, 0, 0, 0);

export async function createView(firstUpdate, probes = []) {
  const view = new PaintView(scene, pose, probes);
  view.apply(firstUpdate);
  view.solids = sketch.meshes;
  for (view.draw(camera); !view.isReady;) await new Promise((done) => setTimeout(done, 10));
  await scene.whenReadyAsync();
  return view;
}

const bytesOf = (base64) => {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
};

export const paintingOf = (base64, budgetCells?) => readPainting(bytesOf(base64), budgetCells);

export async function open(base64) {
  const painting = paintingOf(base64);
  const drawing = Drawing.whole(painting.tree);
  sketch.show(painting.sketch);
  const viewWith = (probes = []) => createView(drawing, probes);
  return { painting, view: await viewWith(), viewWith };
}

/** Draws a frame, and returns its pixels from the bottom row up. */
export function draw(view) {
  const pixels = new Uint8Array(4 * canvas.width * canvas.height);
  sketch.update();
  view.draw(camera);
  scene.render();
  gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

/** A picture of a painting from each of some rooms, as the address of a PNG with a clear background. */
export async function pictures(base64, rooms, foveation = 1) {
  const { painting, view } = await open(base64);
  view.foveation = foveation;
  const urls = (rooms ?? painting.rooms).map((room) => {
    pose.goTo(room);
    draw(view);
    return canvas.toDataURL();
  });
  view.dispose();
  return urls;
}
