// A sculpture's undo history.
import { BRICK, brickAt, brickZ } from "./brick";
import { BrickStore, type RowWriter } from "./brick-store";
import { CoatBrickStore, type CoatWriter } from "./coat-brick-store";
import type { Field } from "./field";

export type HistoryStep = "undo" | "redo";

export const HISTORY_STEPS = 64;
/** Fifty copies of a whole 128³ field fit. Beyond it the oldest strokes are forgotten. */
export const HISTORY_BYTES = 104 * 2 ** 20;

/** What one stroke changed in one grid. */
interface Changes {
  /** The numbers of the bricks that it changed. */
  readonly bricks: number[];
  /** For each of them, the store's copy of the version that is not in the grid now. */
  readonly handles: number[];
}

/** What one stroke changed. */
interface Step {
  /** In the field, and in its coat. */
  readonly grids: readonly [Changes, Changes];
  /** What its copies take. */
  bytes: number;
}

const FIELD = 0;
const COAT = 1;

/**
 * Undo and redo by stroke. The field is divided into bricks of 8³ voxels, and a brick is copied when a stroke first
 * changes it. Whatever changes until the next stroke belongs to the same step, so the parts that a stroke cut loose
 * come back with it.
 *
 * Undo and redo are the same operation: each of a step's copies is swapped with its brick in the field, and the step
 * moves to the other stack. So a step in `past` holds its bricks as they were before the stroke, and one in `future`
 * holds them as they were after it. A swap goes a brick at a time, so that it can be spread over frames.
 *
 * The coat's bricks are kept in the same way. Where one number names a brick of either grid, the coat's come last.
 */
export class History {
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];
  private readonly stores: readonly [BrickStore, CoatBrickStore];
  private readonly bricksPerSide: number;
  private readonly bricksPerGrid: number;
  /** What all copies take. */
  bytes = 0;
  /** Marks the bricks that the newest step already has. */
  private readonly isSaved: Uint8Array;
  private isStrokeNew = false;
  /** The step that is being swapped into the field. */
  private swapping: Step | undefined;
  /** Each brick's index in that step, or −1. Bricks are swapped in the grid's order, which keeps neighbours together. */
  private readonly indexInStep: Int32Array;
  private nextBrick = 0;

  constructor(
    field: Field,
    private readonly budgetBytes = HISTORY_BYTES,
  ) {
    this.stores = [new BrickStore(field), new CoatBrickStore(field.coat)];
    this.bricksPerSide = field.size / BRICK;
    this.bricksPerGrid = this.bricksPerSide ** 3;
    this.isSaved = new Uint8Array(2 * this.bricksPerGrid);
    this.indexInStep = new Int32Array(this.isSaved.length);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Whether a step is partly swapped in. Nothing else may change the field until it is complete. */
  get isSwapping(): boolean {
    return this.swapping !== undefined;
  }

  /** The lowest z of the brick that `swapBrick` does next. For a brick of the coat it is beyond the grid. */
  get nextLayer(): number {
    return brickZ(this.nextBrick, this.bricksPerSide);
  }

  /** The next edit by a tool starts a step. A stroke that touches nothing makes none. */
  beginStroke(): void {
    this.isStrokeNew = true;
  }

  /** Call before a tool changes a voxel. */
  beforeEdit(): void {
    if (this.isStrokeNew || this.future.length > 0 || this.past.length === 0) this.addStep();
  }

  /** Call before anything at all changes a voxel. Says whether its brick had to be copied. */
  saveBrickAt(x: number, y: number, z: number): boolean {
    return this.saveBrick(FIELD, x, y, z);
  }

  saveCoatBrickAt(x: number, y: number, z: number): boolean {
    return this.saveBrick(COAT, x, y, z);
  }

  /** Starts an undo or a redo. Call `swapBrick` for as long as `isSwapping`. */
  startSwap(direction: HistoryStep): void {
    const from = direction === "undo" ? this.past : this.future;
    const to = direction === "undo" ? this.future : this.past;
    const step = from.pop();
    if (!step) return;
    to.push(step);
    // Healing and falling stone go on adding to whichever step is now the newest.
    this.isSaved.fill(0);
    this.indexInStep.fill(-1);
    for (let grid = FIELD; grid <= COAT; grid++) {
      const first = grid * this.bricksPerGrid;
      for (const brick of this.past.at(-1)?.grids[grid].bricks ?? []) this.isSaved[first + brick] = 1;
      const { bricks } = step.grids[grid];
      for (let index = 0; index < bricks.length; index++) this.indexInStep[first + bricks[index]] = index;
    }
    this.swapping = step;
    this.seekBrick(0);
  }

  /** Swaps the next brick. What differs goes to the writer of its grid. */
  swapBrick(fieldWriter: RowWriter, coatWriter: CoatWriter): void {
    const step = this.swapping;
    if (!step) return;
    const grid = this.nextBrick < this.bricksPerGrid ? FIELD : COAT;
    const { stores } = this;
    const { bricks, handles } = step.grids[grid];
    const index = this.indexInStep[this.nextBrick];
    const handle = handles[index];
    if (grid === FIELD) handles[index] = stores[FIELD].swap(bricks[index], handle, fieldWriter);
    else handles[index] = stores[COAT].swap(bricks[index], handle, coatWriter);
    this.countBytes(step, stores[grid].slotBytes * (Number(handles[index] >= 0) - Number(handle >= 0)));
    this.seekBrick(this.nextBrick + 1);
  }

  clear(): void {
    this.forget(this.past, this.past.length);
    this.forget(this.future, this.future.length);
  }

  private addStep(): void {
    this.isStrokeNew = false;
    this.forget(this.future, this.future.length);
    this.past.push({
      grids: [
        { bricks: [], handles: [] },
        { bricks: [], handles: [] },
      ],
      bytes: 0,
    });
    this.isSaved.fill(0);
    if (this.past.length > HISTORY_STEPS) this.forget(this.past, 1);
  }

  private saveBrick(grid: number, x: number, y: number, z: number): boolean {
    const brick = brickAt(x, y, z, this.bricksPerSide);
    if (this.isSaved[grid * this.bricksPerGrid + brick] || this.past.length === 0) return false;
    this.addBrick(grid, brick);
    return true;
  }

  private addBrick(grid: number, brick: number): void {
    this.isSaved[grid * this.bricksPerGrid + brick] = 1;
    while (this.bytes >= this.budgetBytes && this.past.length > 1) this.forget(this.past, 1);
    const step = this.past[this.past.length - 1];
    const store = this.stores[grid];
    const handle = store.save(brick);
    step.grids[grid].bricks.push(brick);
    step.grids[grid].handles.push(handle);
    if (handle >= 0) this.countBytes(step, store.slotBytes);
  }

  private seekBrick(from: number): void {
    const { indexInStep } = this;
    let brick = from;
    while (brick < indexInStep.length && indexInStep[brick] < 0) brick++;
    this.nextBrick = brick;
    if (brick === indexInStep.length) this.swapping = undefined;
  }

  private countBytes(step: Step, more: number): void {
    step.bytes += more;
    this.bytes += more;
  }

  /** Drops the first `count` steps of a stack, and frees their copies. */
  private forget(steps: Step[], count: number): void {
    if (count === 0) return;
    for (const step of steps.splice(0, count)) {
      this.bytes -= step.bytes;
      this.stores[FIELD].free(step.grids[FIELD].handles);
      this.stores[COAT].free(step.grids[COAT].handles);
    }
  }
}
