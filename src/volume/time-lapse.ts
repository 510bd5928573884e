// Records how a sculpture was made, for the replay at the end of a visit.
//
// Each patch that reaches the recorder is a take. When the takes hold more bricks than a few seconds can show, each two
// neighbours become one, which keeps only the later state of a brick that both have. So a long visit costs no more.
import { applyPatch, joinPatches, type Patch, patchOf, recordsOf } from "./brick-patch";
import { BRICK, brickY } from "./brick";
import type { Field } from "./field";

/** Both are played in order, a patch or a few in each frame. */
export interface TimeLapse {
  /** Leads from the finished piece back to where the work began, from the foot up. */
  rewind: Patch[];
  /** Leads from there to the finished piece. */
  making: Patch[];
}

/** The takes may hold this many times the bricks of the cube. One take can never hold more than the cube. */
const MOST_CUBES = 1.5;
/** About as many as one frame can put into a sculpture. */
const BRICKS_PER_PATCH = 32;

/** Keeps a field current by patches, and remembers the way there. */
export class TimeLapseRecorder {
  /** Each maps a brick to its record. */
  private takes: Map<number, Patch>[] = [];
  /** Every brick that has changed, as it was at first. */
  private readonly firstStates = new Map<number, Patch>();
  private readonly bricksPerSide: number;

  constructor(readonly field: Field) {
    this.bricksPerSide = field.size / BRICK;
  }

  /** Changes the field, as one take. */
  record(patch: Patch): void {
    const { field, firstStates } = this;
    const take = new Map<number, Patch>();
    for (const record of recordsOf(patch)) {
      const [brick] = record;
      const firstState = firstStates.get(brick) ?? patchOf(field, [brick]);
      if (!applyPatch(field, record)) continue;
      firstStates.set(brick, firstState);
      take.set(brick, record.slice());
    }
    if (take.size > 0) this.takes.push(take);
    while (this.takes.reduce((sum, { size }) => sum + size, 0) > MOST_CUBES * this.bricksPerSide ** 3) this.halve();
  }

  /** Changes the field into another of its size, as one take from the top down. */
  recordLeapTo(other: Field): void {
    const bricks = Array.from({ length: this.bricksPerSide ** 3 }, (_, brick) => brick);
    bricks.sort((a, b) => this.heightOf(b) - this.heightOf(a));
    this.record(patchOf(other, bricks));
  }

  timeLapse(): TimeLapse {
    const firstStates = [...this.firstStates.values()];
    firstStates.sort(([a], [b]) => this.heightOf(a) - this.heightOf(b) || a - b);
    return { rewind: inPatches(firstStates), making: this.takes.flatMap((take) => inPatches([...take.values()])) };
  }

  private halve(): void {
    const { takes } = this;
    this.takes = Array.from(
      { length: Math.ceil(takes.length / 2) },
      (_, pair) => new Map([...takes[2 * pair], ...(takes[2 * pair + 1] ?? [])]),
    );
  }

  private heightOf(brick: number): number {
    return brickY(brick, this.bricksPerSide);
  }
}

function inPatches(records: readonly Patch[]): Patch[] {
  return Array.from({ length: Math.ceil(records.length / BRICKS_PER_PATCH) }, (_, i) =>
    joinPatches(records.slice(i * BRICKS_PER_PATCH, (i + 1) * BRICKS_PER_PATCH)),
  );
}
