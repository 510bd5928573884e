// Where things are on the bench, in metres from the middle of the stand's top. The visitor is towards +z.
// The models in assets/workshop are built to these measures.
import type { BenchPlace, ToolDefinition } from "../../tools/tool-definition";
import { type BenchToolName, TOOLS } from "../../tools/tool-kinds";
import type { Triple } from "../../core/vec3";

export const CUBE_METRES = 0.5;
export const BENCH_TOP = -0.09;
export const TURNTABLE_RADIUS = 0.36;
/** Where the turntable's knobs are. */
export const RIM_RADIUS = 0.39;
export const HANDLE_AT: Triple = [0, -0.13, 0.45];
export const PEDESTAL_HEIGHT = 0.2;
export const PEDESTAL_AT: Triple = [-0.34, BENCH_TOP + PEDESTAL_HEIGHT, -0.12];

/** The stand's top is this far below the eyes and in front of them: all of the stone is in view and in reach. */
export const STAND_BELOW_EYES = 0.56;
export const STAND_AHEAD = 0.64;

/** A clear stretch of the wall behind the stand, for the venue's sign. It is in the room's frame, and faces +z. */
export const WALL_SIGN = { middle: [0, 2.65, -3.11] as Triple, width: 1.8, height: 0.7 };

/** From a tool's grip to the centre of its tip. A hand holds a straight tool nearer to the tip than that. */
export const TIP_REACH = 0.15;
/** From the foot that a tool stands on to its tip. */
export const TOOL_HEIGHT = 0.125;

/** The radii that the thumbstick steps through, in cube sides. */
export const TIP_SIZES = [0.018, 0.025, 0.035, 0.05, 0.07, 0.09];

/** One tool on the bench: its place, and the definition that it shares with the others of its kind. */
export interface BenchToolPlan extends BenchPlace {
  readonly name: BenchToolName;
  readonly definition: ToolDefinition;
}

/** From left to right, which is the toolbar's order too. */
export const BENCH_TOOLS: readonly BenchToolPlan[] = Object.values(TOOLS)
  .flatMap((definition) => definition.bench.map((place) => ({ ...place, definition })))
  .sort((a, b) => a.x - b.x);
/** Where the tools' grips stand. */
export const TOOL_ROW_Z = 0.46;
/** The axis of a tool that lies on the bench is this far above it. */
export const LYING_HEIGHT = 0.012;

/** Where a pot of paint stands. They are in rows of four, behind the tools at the left. */
export function potPlace(index: number): Triple {
  return [-0.69 + 0.068 * (index % 4), BENCH_TOP, 0.12 - 0.075 * Math.floor(index / 4)];
}
export const POT_HEIGHT = 0.04;
/** The foot of the butterfly, which switches the mirror on and off. */
export const BUTTERFLY_AT: Triple = [0.56, BENCH_TOP, 0.05];
export const BUTTERFLY_HEIGHT = 0.1;
