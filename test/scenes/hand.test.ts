import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { buildHand } from "../../assets/hand/hand";
import { HAND_TOOLS } from "../../assets/workshop/hand-tools";
import { seededRandom } from "../../src/core/noise";
import { holdOfController } from "../../src/scenes/input/tool-hold";
import { TIP_REACH } from "../../src/scenes/workshop/bench-layout";
import { graspFor, GRASPS } from "../../src/scenes/workshop/hand/grasps";
import { closureOf, FINGERS, HandPose, Skeleton } from "../../src/scenes/workshop/hand/skeleton";
import { Skin } from "../../src/scenes/workshop/hand/skin";
import { TOOLS } from "../../src/tools/tool-kinds";

const CLOSED = [1, 1, 1, 1, 1];
let model;
let skeleton;
beforeAll(async () => {
  model = await buildHand("assets/hand/right.glb");
  skeleton = new Skeleton(model.rest);
});

function bent(grasp, closure) {
  const pose = new HandPose();
  skeleton.bend(grasp, closure, pose);
  return pose;
}

const matricesOf = ({ size, rotations, positions }) =>
  positions.map((position, joint) => Matrix.Compose(new Vector3(size, size, size), rotations[joint], position));

test("the skin agrees with plain skinning, whichever fingers have moved", () => {
  const random = seededRandom(1);
  const skin = new Skin(model);
  const closure = [0, 0, 0, 0, 0];
  for (let round = 0; round < 8; round++) {
    closure[round % 5] = random();
    const pose = bent(round < 6 ? GRASPS.empty : GRASPS.pen, closure);
    pose.size = round === 7 ? 0.7 : 1;
    skin.bendTo(pose);
    const moves = matricesOf(pose).map((to, joint) =>
      Matrix.FromArray(model.rest, 16 * joint)
        .invert()
        .multiply(to),
    );
    let worst = 0;
    for (let point = 0; point < model.positions.length / 3; point++) {
      const plain = new Vector3();
      for (let i = 4 * point; i < 4 * point + 4; i++) {
        const moved = Vector3.TransformCoordinates(
          Vector3.FromArray(model.positions, 3 * point),
          moves[model.joints[i]],
        );
        plain.addInPlace(moved.scale(model.weights[i]));
      }
      worst = Math.max(worst, Vector3.Distance(plain, Vector3.FromArray(skin.positions, 3 * point)));
    }
    expect(worst).toBeLessThan(0.0002);
  }
});

/** Points a few millimetres apart all over a tool's body, in the hand's frame. */
function surfaceOf(name, reach) {
  const { points, parts } = HAND_TOOLS[name]();
  const corners = parts.flatMap(({ triangles }) => triangles).map((point) => points[point].at);
  const surface = [];
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = corners.slice(i, i + 3).map(({ x, y, z }) => new Vector3(x, y, z - reach));
    for (const end of [b, c])
      for (let share = 0; share <= 1; share += 0.003 / Vector3.Distance(a, end))
        surface.push(Vector3.Lerp(a, end, share));
  }
  return surface;
}

test.each(Object.entries(TOOLS))("the hand closes round the %s, and no finger sinks into it", (_, tool) => {
  const grasp = GRASPS[graspFor(tool)];
  const surface = surfaceOf(tool.model, grasp.reach);
  const { positions } = bent(grasp, CLOSED);
  const gap = (joint) => surface.reduce((least, point) => Math.min(least, Vector3.Distance(point, joint)), Infinity);
  // A finger's joints lie 5 to 10 mm under its skin. Three fingers hold a pen.
  for (const { knuckle, tip } of FINGERS.slice(0, tool.liesFlat ? 3 : 5)) {
    const gaps = positions.slice(knuckle, tip + 1).map(gap);
    expect(Math.min(...gaps)).toBeLessThan(0.015);
    expect(Math.min(...gaps)).toBeGreaterThan(0.002);
  }
});

test("the fist round a pistol grip is drawn where the real one holds the controller", () => {
  const pose = bent(GRASPS.pistol, CLOSED);
  pose.turnAbout(new Vector3(0, 0, -TIP_REACH), GRASPS.pistol.tilt);
  const joints = FINGERS.slice(1).flatMap(({ knuckle, tip }) => pose.positions.slice(knuckle, tip + 1));
  const fist = joints.reduce((sum, joint) => sum.add(joint)).scale(1 / joints.length);
  const { offset, turn } = holdOfController("right");
  const gripPose = offset.negate().applyRotationQuaternion(turn.invert());
  expect(Math.abs(fist.y - gripPose.y)).toBeLessThan(0.01);
  expect(Vector3.Distance(fist, gripPose)).toBeLessThan(0.04);
});

test("a hand that takes a brush keeps its wrist in place, and holds the brush where it would pinch", () => {
  const [holding, empty] = [GRASPS.pen, GRASPS.empty].map((grasp) => bent(grasp, CLOSED).positions);
  const pinchOf = (joints) => Vector3.Center(joints[FINGERS[0].tip], joints[FINGERS[1].tip]);
  expect(Vector3.Distance(holding[0], empty[0])).toBeLessThan(0.03);
  expect(Vector3.Distance(pinchOf(holding), pinchOf(empty))).toBeLessThan(0.02);
});

test.each([false, true])("a child's tracked hand gives back its pose and size (left: %s)", (isLeft) => {
  const pose = bent(GRASPS.empty, [0.2, 1, 0.5, 0, 0.8]);
  for (const position of pose.positions) position.scaleInPlace(0.7);
  const mirror = Matrix.Scaling(isLeft ? -1 : 1, 1, 1);
  const toRoom = Matrix.Compose(Vector3.One(), Quaternion.RotationYawPitchRoll(2, 0.4, -1), new Vector3(0.3, 1, -0.5));
  const joints = matricesOf(pose).flatMap((joint) => [...mirror.multiply(joint).multiply(mirror).multiply(toRoom).m]);
  const followed = new HandPose();
  skeleton.follow(Float32Array.from(joints), toRoom.invert(), isLeft, followed);
  expect(followed.size).toBeCloseTo(0.7, 3);
  pose.positions.forEach((position, joint) => {
    expect(Vector3.Distance(position, followed.positions[joint])).toBeLessThan(1e-5);
    expect(Math.abs(Quaternion.Dot(pose.rotations[joint], followed.rotations[joint]))).toBeCloseTo(1, 3);
  });
});

test("a finger at ease holds on to a tool, and a stretched one only lifts a little", () => {
  const stretched = { ...GRASPS.empty, open: Array(5).fill([-8, -4, 0, 0, 0]) };
  for (const finger of [2, 3, 4]) {
    expect(closureOf(bent(GRASPS.empty, [0, 0, 0, 0, 0]), finger)).toBe(1);
    expect(closureOf(bent(stretched, [0, 0, 0, 0, 0]), finger)).toBeCloseTo(0.7, 1);
  }
});
