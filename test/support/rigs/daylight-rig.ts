// Runs in the page: evaluates daylight.glsl along a row of pixels, with one square shading the origin from the sun.
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder";
import { createCanvasScene } from "../../../src/render/canvas-scene";
import { Daylight } from "../../../src/render/room/daylight";
import { SceneShadows } from "../../../src/render/room/scene-shadows";
import { createEffect, drawWith } from "../../../src/render/shader-material";
import vertex from "../../../src/render/room/shaders/shadow-blur.vertex.glsl";
import { TO_SUN } from "../../../src/render/room/sunlight";

const canvas = document.querySelector("canvas");
const scene = createCanvasScene(canvas);
const engine = scene.getEngine();
const shadows = new SceneShadows(scene);
const daylight = new Daylight(scene, shadows);
const screen = CreatePlane("screen", { size: 2 }, scene);
const square = CreatePlane("hand", { size: 0.2 }, scene);
const sun = new Vector3(TO_SUN.x, TO_SUN.y, TO_SUN.z);
const across = Vector3.Cross(Vector3.Up(), sun).normalize();
square.lookAt(sun);
shadows.addCaster(square);
shadows.centreOn(new Vector3(0, 1, 0));
let programs = 0;

/**
 * The colour of `formula` for each pixel, as x goes from 0 to 1. `beside(a, b)` is the point that lies a metres across
 * the sun's rays from the square's edge, outwards, and b metres behind it. `shift` moves the square that way.
 */
export async function evaluate(formula, { shift = 0, isOn = true } = {}) {
  const fragment = `precision highp float;
    #include<glyptDaylight>
    varying vec2 place;
    vec3 beside(float a, float b) { return vec3(0.0, 1.2, 0.0) + (0.1 + a) * vec3(${across.asArray()}) - b * toSun; }
    void main() { float x = place.x; gl_FragColor = vec4(vec3(${formula}), 1.0); }`;
  const effect = createEffect(scene, { name: `probe${programs++}`, vertex, fragment, defines: daylight.defines });
  await effect.whenCompiledAsync();
  square.position.set(0, 1.2, 0).addInPlace(across.scale(shift));
  shadows.isOn = isOn;
  shadows.draw();
  engine.restoreDefaultFramebuffer();
  engine.setViewport({ x: 0, y: 0, width: 1, height: 1 });
  engine.setState(false);
  engine.clear(scene.clearColor, true, true);
  engine.enableEffect(effect);
  daylight.bind(effect);
  drawWith(effect, screen);
  const bytes = await engine.readPixels(0, 0, canvas.width, 1);
  return Array.from({ length: canvas.width }, (_, i) => [0, 1, 2].map((k) => bytes[4 * i + k] / 255));
}
