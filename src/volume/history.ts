import { BRICK, BRICK_BYTES, BrickStore, type PutVoxel } from "./brick-store";
import type { Field } from "./field";

export const HISTORY_STEPS = 64;
/** Fifty copies of a whole 128³ field fit. Beyond it the oldest strokes are forgotten. */
export const HISTORY_BYTES = 104 * 2 ** 20;

interface Step {
  readonly bricks: number[];
  /** Each brick's other state, in the brick store. */
  readonly states: number[];
  /** How many of the states take a slot. */
  slots: number;
}

/**
 * Undo and redo by stroke. A brick is copied when a stroke first changes it. Whatever changes until the next stroke
 * belongs to the same step, so the parts that a stroke cut loose come back with it.
 */
export class History {
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];
  private readonly store: BrickStore;
  private slots = 0;
  /** Marks the bricks that the newest step already has. */
  private readonly kept: Uint8Array;
  private strokeIsNew = false;
  /** The step that is being swapped into the field. */
  private swapping: Step | undefined;
  /** Each brick's place in that step, or −1. Bricks are swapped in the grid's order, which keeps neighbours together. */
  private readonly places: Int32Array;
  private nextBrick = 0;

  constructor(
    field: Field,
    private readonly budgetBytes = HISTORY_BYTES,
  ) {
    this.store = new BrickStore(field);
    this.kept = new Uint8Array(this.store.bricksPerSide ** 3);
    this.places = new Int32Array(this.kept.length);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  get bytes(): number {
    return this.slots * BRICK_BYTES;
  }

  /** Whether a step is partly swapped in. Nothing else may change the field until it is complete. */
  get isSwapping(): boolean {
    return this.swapping !== undefined;
  }

  /** The lowest z of the brick that `swapBrick` does next. */
  get nextLayer(): number {
    return BRICK * Math.floor(this.nextBrick / this.store.bricksPerSide ** 2);
  }

  /** The next edit by a tool starts a step. A stroke that touches nothing makes none. */
  beginStroke(): void {
    this.strokeIsNew = true;
  }

  /** Call before a tool changes a voxel. */
  beforeEdit(): void {
    if (this.strokeIsNew || this.future.length > 0 || this.past.length === 0) this.addStep();
  }

  /** Call before anything at all changes a voxel. Says whether its brick had to be copied. */
  keep(x: number, y: number, z: number): boolean {
    const n = this.store.bricksPerSide;
    const brick = (x >> 3) + n * ((y >> 3) + n * (z >> 3));
    if (this.kept[brick] || this.past.length === 0) return false;
    this.addBrick(brick);
    return true;
  }

  /** Steps back or forward, passing each voxel that differs to `put`. */
  travel(back: boolean, put: PutVoxel): void {
    this.startSwap(back);
    while (this.isSwapping) this.swapBrick(put);
  }

  /** Starts what `travel` does. `swapBrick` carries it on for as long as `isSwapping`. */
  startSwap(back: boolean): void {
    const step = (back ? this.past : this.future).pop();
    if (!step) return;
    (back ? this.future : this.past).push(step);
    this.kept.fill(0);
    for (const brick of this.past.at(-1)?.bricks ?? []) this.kept[brick] = 1;
    this.places.fill(-1);
    for (let place = 0; place < step.bricks.length; place++) this.places[step.bricks[place]] = place;
    this.swapping = step;
    this.seekBrick(0);
  }

  swapBrick(put: PutVoxel): void {
    const step = this.swapping;
    if (!step) return;
    const place = this.places[this.nextBrick];
    const state = step.states[place];
    step.states[place] = this.store.swap(this.nextBrick, state, put);
    this.countSlots(step, Number(step.states[place] >= 0) - Number(state >= 0));
    this.seekBrick(this.nextBrick + 1);
  }

  clear(): void {
    this.forget(this.past, this.past.length);
    this.forget(this.future, this.future.length);
  }

  private addStep(): void {
    this.strokeIsNew = false;
    this.forget(this.future, this.future.length);
    this.past.push({ bricks: [], states: [], slots: 0 });
    this.kept.fill(0);
    if (this.past.length > HISTORY_STEPS) this.forget(this.past, 1);
  }

  private addBrick(brick: number): void {
    this.kept[brick] = 1;
    while (this.bytes >= this.budgetBytes && this.past.length > 1) this.forget(this.past, 1);
    const step = this.past[this.past.length - 1];
    const state = this.store.save(brick);
    step.bricks.push(brick);
    step.states.push(state);
    this.countSlots(step, Number(state >= 0));
  }

  private seekBrick(from: number): void {
    const { places } = this;
    let brick = from;
    while (brick < places.length && places[brick] < 0) brick++;
    this.nextBrick = brick;
    if (brick === places.length) this.swapping = undefined;
  }

  private countSlots(step: Step, more: number): void {
    step.slots += more;
    this.slots += more;
  }

  private forget(steps: Step[], count: number): void {
    if (count === 0) return;
    for (const step of steps.splice(0, count)) {
      this.slots -= step.slots;
      this.store.free(step.states);
    }
  }
}
