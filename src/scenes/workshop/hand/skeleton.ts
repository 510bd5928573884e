// Poses the 25 joints of a right hand, from a grasp's angles or from hand tracking.
import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { clamp, mix } from "../../../core/math";
import { JOINT_COUNT } from "../../input/hand-input";
import type { Grasp } from "./grasps";

/** From thumb to little finger: its first joint, the first of its three that bend, and its tip. */
export const FINGERS = [
  { first: 1, knuckle: 1, tip: 4 },
  { first: 5, knuckle: 6, tip: 9 },
  { first: 10, knuckle: 11, tip: 14 },
  { first: 15, knuckle: 16, tip: 19 },
  { first: 20, knuckle: 21, tip: 24 },
];
const RADIANS = Math.PI / 180;
/** The angle between the palm and a finger's middle bone. */
const STRETCHED_DEGREES = 15;
const AT_EASE_DEGREES = 35;
/** Many people pinch with their other fingers stretched. If those opened fully, the tool would float in a flat hand. */
const LOOSEST_CLOSURE = 0.7;
/** A joint that has moved less than this, in metres or in a quaternion's parts, looks the same. */
const UNSEEN = 1e-4;

/** Where each joint is. A bone lies along its joint's −z, with the palm towards −y. */
export class HandPose {
  readonly positions = Array.from({ length: JOINT_COUNT }, () => new Vector3());
  readonly rotations = Array.from({ length: JOINT_COUNT }, () => new Quaternion());
  /** Against the model's. A child's hand is thinner as well as shorter. */
  size = 1;

  /** Moves a share of the way to another pose. */
  approach(other: HandPose, share: number): void {
    const { positions, rotations } = this;
    for (let i = 0; i < JOINT_COUNT; i++) {
      Vector3.LerpToRef(positions[i], other.positions[i], share, positions[i]);
      Quaternion.SlerpToRef(rotations[i], other.rotations[i], share, rotations[i]);
    }
    this.size = mix(this.size, other.size, share);
  }

  turnAbout(pivot: Vector3, turn: Quaternion): void {
    const { positions, rotations } = this;
    for (let i = 0; i < JOINT_COUNT; i++) {
      positions[i].subtractInPlace(pivot).applyRotationQuaternionInPlace(turn).addInPlace(pivot);
      turn.multiplyToRef(rotations[i], rotations[i]);
    }
  }

  looksLike(other: HandPose): boolean {
    for (let i = 0; i < JOINT_COUNT; i++) {
      if (!this.positions[i].equalsWithEpsilon(other.positions[i], UNSEEN)) return false;
      if (!this.rotations[i].equalsWithEpsilon(other.rotations[i], UNSEEN)) return false;
    }
    return true;
  }

  /** From the wrist to the middle finger's knuckle, which no gesture changes. */
  get palmLength(): number {
    return Vector3.Distance(this.positions[0], this.positions[FINGERS[2].knuckle]);
  }
}

/** The model's bones, whose lengths a grasp keeps. */
export class Skeleton {
  private readonly palmLength: number;
  /** Each joint at rest, in the frame of the joint before it. */
  private readonly local = new HandPose();
  private readonly matrix = new Matrix();
  private readonly turn = new Quaternion();

  /** `rest` is the model's. */
  constructor(rest: number[]) {
    const { local } = this;
    for (const { first, tip } of FINGERS) {
      for (let joint = first; joint <= tip; joint++) {
        const parent = Matrix.FromArray(rest, 16 * (joint === first ? 0 : joint - 1));
        const inParent = Matrix.FromArray(rest, 16 * joint).multiply(parent.invert());
        inParent.decompose(undefined, local.rotations[joint], local.positions[joint]);
      }
    }
    this.palmLength = Vector3.FromArray(rest, 16 * FINGERS[2].knuckle + 12).length();
  }

  /** `closure` says for each finger how far it is from the grasp's open angles to its closed ones. */
  bend({ wrist, wristTurn, open, closed }: Grasp, closure: ArrayLike<number>, pose: HandPose): void {
    const { local, turn } = this;
    const { positions, rotations } = pose;
    pose.size = 1;
    positions[0].fromArray(wrist).scaleInPlace(0.001);
    turnBy(wristTurn[0], wristTurn[1], wristTurn[2], rotations[0]);
    for (let finger = 0; finger < FINGERS.length; finger++) {
      const { first, knuckle, tip } = FINGERS[finger];
      const from = open[finger];
      const to = closed[finger];
      const share = closure[finger];
      for (let joint = first; joint <= tip; joint++) {
        const parent = joint === first ? 0 : joint - 1;
        local.positions[joint].applyRotationQuaternionToRef(rotations[parent], positions[joint]);
        positions[joint].addInPlace(positions[parent]);
        rotations[parent].multiplyToRef(local.rotations[joint], rotations[joint]);
        if (joint < knuckle || joint === tip) continue;
        const bend = mix(from[joint - knuckle], to[joint - knuckle], share);
        if (joint === knuckle) turnBy(mix(from[3], to[3], share), -bend, mix(from[4], to[4], share), turn);
        else turnBy(0, -bend, 0, turn);
        rotations[joint].multiplyInPlace(turn);
      }
    }
  }

  /** Takes the tracked `joints` from the room to the hand's own frame. A left hand becomes its mirror image. */
  follow(joints: Float32Array, roomToHand: Matrix, isLeft: boolean, pose: HandPose): void {
    const { matrix } = this;
    for (let joint = 0; joint < JOINT_COUNT; joint++) {
      const position = pose.positions[joint];
      const rotation = pose.rotations[joint];
      Matrix.FromArrayToRef(joints, 16 * joint, matrix).multiplyToRef(roomToHand, matrix);
      matrix.getTranslationToRef(position);
      Quaternion.FromRotationMatrixToRef(matrix, rotation);
      if (!isLeft) continue;
      position.x = -position.x;
      rotation.set(rotation.x, -rotation.y, -rotation.z, rotation.w);
    }
    pose.size = pose.palmLength / this.palmLength;
  }
}

/** How far a tracked finger closes round a tool. One at ease holds on, and one that is stretched lifts a little. */
export function closureOf({ rotations }: HandPose, finger: number): number {
  const { first, knuckle } = FINGERS[finger];
  const cosine = Math.abs(Quaternion.Dot(rotations[first], rotations[knuckle + 1]));
  const degrees = (2 * Math.acos(Math.min(cosine, 1))) / RADIANS;
  const curl = clamp((degrees - STRETCHED_DEGREES) / (AT_EASE_DEGREES - STRETCHED_DEGREES), 0, 1);
  return mix(LOOSEST_CLOSURE, 1, curl);
}

/** In degrees. */
function turnBy(yaw: number, pitch: number, roll: number, result: Quaternion): void {
  Quaternion.RotationYawPitchRollToRef(RADIANS * yaw, RADIANS * pitch, RADIANS * roll, result);
}
