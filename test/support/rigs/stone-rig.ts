// Runs in the page: draws a seeded stone for both eyes of the headset, and casts the same rays plainly on the CPU.
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode";
import { createCanvasScene } from "../../../src/render/canvas-scene";
import { Daylight } from "../../../src/render/room/daylight";
import { SculptureView } from "../../../src/render/stone/sculpture-view";
import { createShaderMaterial } from "../../../src/render/shader-material";
import { STONE_KINDS } from "../../../src/volume/stone/stone-kinds";
import { NEAR_METRES, VrSession } from "../../../src/scenes/input/vr-session";
import { BallTip, TipSweep } from "../../../src/tools/tip";
import { seededRandom } from "../../../src/core/noise";
import { Sculpture } from "../../../src/volume/sculpture";
import { ball, sampleShape } from "../../../src/volume/modelling/shapes";
import { Vec3 } from "../../../src/core/vec3";

const SIZE = 64;
const TOOL = { at: [0.7, 0.55, 0.7], radius: 0.14 };
const canvas = document.querySelector("canvas");
const scene = createCanvasScene(canvas);
const vr = new VrSession(scene, new TargetCamera("flat", Vector3.Zero(), scene));
const daylight = new Daylight(scene);
const stand = new TransformNode("stand", scene);
const tool = CreateSphere("tool", { diameter: 2 * TOOL.radius, segments: 32 }, scene);
tool.material = createShaderMaterial(scene, {
  name: "white",
  vertex: `attribute vec3 position;
uniform mat4 worldViewProjection;
void main() { gl_Position = worldViewProjection * vec4(position, 1.0); }`,
  fragment: "void main() { gl_FragColor = vec4(1.0); }",
});
tool.position.set(...TOOL.at);
scene.clearColor.set(0, 0, 0, 1);
scene.getEngine().runRenderLoop(() => scene.render());

let view;

export const enter = () => vr.enter("immersive-vr");

/** The cube is a metre wide, on the floor at the origin, and turned about its middle. */
export async function compare({ look, seed, turn }) {
  const sculpture = new Sculpture(sampleShape(ball([0.5, 0.5, 0.5], 0.35), SIZE));
  view?.dispose();
  view = new SculptureView(daylight, sculpture, { look, stone: STONE_KINDS.marble, probes: ["SHOW_NORMALS"] });
  stand.position.set(0.5, 0, 0.5);
  stand.rotation.y = turn;
  view.mesh.parent = stand;
  view.mesh.position.set(-0.5, 0, -0.5);
  // After the view is made, so that these reach the GPU as partial uploads.
  const random = seededRandom(seed);
  const point = () => new Vec3(...[0, 1, 2].map(() => SIZE * (0.2 + 0.6 * random())));
  for (let i = 0; seed && i < 8; i++) {
    sculpture[i % 2 ? "add" : "cut"](new TipSweep(new BallTip(4 + 4 * random())).between(point(), point()));
    view.update();
  }
  view.update();
  await scene.whenReadyAsync();
  const { pixels, eyes } = await nextFrame();
  const isStone = look === "classic" ? hullOf(sculpture.field) : (p) => sculpture.field.distance(...p) < 0;
  return eyes.map((eye) => judge(eye, pixels, sculpture.field, isStone, turn, seed === 0));
}

function nextFrame() {
  return new Promise((done) =>
    scene.onAfterRenderObservable.addOnce(() => {
      const { currentFrame, referenceSpace, session } = vr.babylon;
      const gl = canvas.getContext("webgl2");
      const pixels = new Uint8Array(4 * canvas.width * canvas.height);
      gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      const eyes = currentFrame.getViewerPose(referenceSpace).views.map((view) => ({
        area: session.renderState.baseLayer.getViewport(view),
        lens: [...view.projectionMatrix],
        pose: [...view.transform.matrix],
      }));
      done({ pixels, eyes });
    }),
  );
}

/** What the paper's renderer sees: voxels with stone on both sides along every axis. */
function hullOf({ data }) {
  const sides = new Uint8Array(data.length);
  for (const stride of [1, SIZE, SIZE * SIZE]) {
    for (let start = 0; start < data.length; start++) {
      if (Math.floor(start / stride) % SIZE !== 0) continue;
      const line = Array.from({ length: SIZE }, (_, i) => data[start + i * stride] >= 128);
      for (let i = line.indexOf(true); i >= 0 && i <= line.lastIndexOf(true); i++) sides[start + i * stride]++;
    }
  }
  return ([x, y, z]) => sides[Math.round(x) + SIZE * (Math.round(y) + SIZE * Math.round(z))] === 3;
}

function judge({ area, lens, pose }, pixels, field, isStone, turn, isSphere) {
  const tally = { stone: 0, tool: 0, air: 0, wrong: 0, degrees: 0 };
  const unturned = ([x, y, z]) => [x * Math.cos(turn) - z * Math.sin(turn), y, x * Math.sin(turn) + z * Math.cos(turn)];
  const eye = pose.slice(12, 15);
  const start = unturned(eye.map((value) => value - 0.5));
  for (let y = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++) {
      const u = ((2 * x + 1) / area.width - 1 + lens[8]) / lens[0];
      const v = ((2 * y + 1) / area.height - 1 + lens[9]) / lens[5];
      const ray = [0, 1, 2].map((axis) => u * pose[axis] + v * pose[4 + axis] - pose[8 + axis]);
      const along = unturned(ray);
      const p = [0, 0, 0];
      let met = "air";
      for (let depth = NEAR_METRES; depth < 2 && met === "air"; depth += 0.002) {
        let fromTool = 0;
        let isInCube = true;
        for (let axis = 0; axis < 3; axis++) {
          p[axis] = field.toGrid(0.5 + start[axis] + depth * along[axis]);
          fromTool += (eye[axis] + depth * ray[axis] - TOOL.at[axis]) ** 2;
          isInCube &&= p[axis] > 0 && p[axis] < SIZE - 1;
        }
        if (fromTool < TOOL.radius ** 2) met = "tool";
        else if (isInCube && isStone(p)) met = "stone";
      }
      const at = 4 * (area.x + x + canvas.width * (area.y + y));
      const normal = [0, 1, 2].map((channel) => pixels[at + channel] / 127.5 - 1);
      const sum = normal[0] + normal[1] + normal[2];
      const drawn = sum < -2.4 ? "air" : sum > 2.4 ? "tool" : "stone";
      tally[drawn === met ? met : "wrong"]++;
      if (drawn !== "stone" || met !== "stone") continue;
      const slope = (axis) =>
        [0.5, -0.5].map((h) => field.distance(...p.with(axis, p[axis] + h))).reduce((a, b) => a - b);
      const truth = [0, 1, 2].map((axis) => (isSphere ? p[axis] - field.toGrid(0.5) : slope(axis)));
      const cosine = new Vec3(...truth).normalize().dot(new Vec3(...normal).normalize());
      tally.degrees += (Math.acos(Math.min(cosine, 1)) * 180) / Math.PI;
    }
  }
  return { ...tally, degrees: tally.degrees / tally.stone };
}
