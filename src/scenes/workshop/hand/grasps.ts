// The ways in which a right hand closes, in the frame of the tool that it holds: −z is towards the tip, and +y is up.
import { Quaternion } from "@babylonjs/core/Maths/math.vector";
import type { Triple } from "../../../core/vec3";
import type { ToolDefinition } from "../../../tools/tool-definition";
import { TIP_REACH } from "../bench-layout";

/** In degrees from the model at rest: the bend of its three joints, then its spread to the thumb's side, and its twist. */
type FingerAngles = readonly [number, number, number, number, number];

export interface Grasp {
  /** In millimetres. */
  readonly wrist: Triple;
  /** Yaw, pitch and roll, in degrees. */
  readonly wristTurn: Triple;
  /** How far ahead of the hand the centre of the tool's tip is, in metres. */
  readonly reach: number;
  /** In a visitor's hand, tool and glove are turned by this about the tip, to bring the glove to the real hand. */
  readonly tilt: Quaternion;
  /** From thumb to little finger. */
  readonly open: readonly FingerAngles[];
  readonly closed: readonly FingerAngles[];
}

export type GraspName = "empty" | "pistol" | "pen";

/** A pistol grip hangs 6 cm lower than the fist that holds a controller. With its nose this far down, it lies in it. */
const PISTOL_PITCH_RADIANS = -0.33;

// prettier-ignore
export const GRASPS: Record<GraspName, Grasp> = {
  /** At ease. Thumb and forefinger close to a pinch where the beam starts, and the others to a fist. */
  empty: {
    wrist: [52, -56, 104],
    wristTurn: [-6, 30, -68],
    reach: TIP_REACH,
    tilt: Quaternion.Identity(),
    open:   [[6, 8, 8, -4, 0],     [12, 16, 8, 0, 0],  [24, 32, 14, 0, 0],   [32, 40, 18, 1, 0],  [38, 42, 20, 2, 0]],
    closed: [[33, 13, 8, 13, -2],  [42, 52, 26, 0, 0], [72, 88, 45, 0, 0],   [76, 88, 45, 3, 0],  [78, 84, 45, 5, 0]],
  },
  /** Round a power tool's grip, with the forefinger on its trigger. */
  pistol: {
    wrist: [33, -109, 83],
    wristTurn: [-6, 28, -82],
    reach: TIP_REACH,
    tilt: Quaternion.RotationYawPitchRoll(0, PISTOL_PITCH_RADIANS, 0),
    open:   [[0, 4, 4, 14, 0],     [0, 62, 34, -4, 0], [22, 24, 12, -2, -1], [26, 22, 10, 2, 1],  [28, 20, 10, 2, 0]],
    closed: [[11, 24, 21, 8, 1],   [7, 82, 46, -4, 0], [68, 78, 45, -2, -1], [79, 63, 37, 2, 1],  [80, 54, 32, 2, 0]],
  },
  /** A straight tool rests on the web of the thumb, and the forefinger presses on it close behind its tip. */
  pen: {
    wrist: [28, -69, 106],
    wristTurn: [-11, 39, -55],
    reach: 0.09,
    tilt: Quaternion.Identity(),
    open:   [[12, 4, 4, 6, 0],     [-2, 60, 34, 2, 0], [10, 30, 14, -6, 0],  [22, 22, 10, 0, 0],  [24, 20, 10, 0, 0]],
    closed: [[23, 15, 15, -2, 0],  [-1, 68, 34, 2, 0], [20, 80, 46, 1, 0],   [48, 74, 40, 0, 0],  [58, 72, 38, 0, 0]],
  },
};

export function graspFor(tool: ToolDefinition): GraspName {
  return tool.liesFlat ? "pen" : "pistol";
}
