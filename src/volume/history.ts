import type { Field } from "./field";

export const HISTORY_STEPS = 64;
/** Fifty copies of a whole 128³ field fit. Beyond it the oldest strokes are forgotten. */
export const HISTORY_BYTES = 104 * 2 ** 20;
const BRICK = 8;
const BRICK_BYTES = BRICK ** 3;
const SLOTS_PER_PAGE = 512;

/** Pairs of a brick and its other state: a slot, or for a brick of one density, −1 − that density. */
type Step = number[];

/**
 * Undo and redo by stroke. A brick is copied when a stroke first changes it. Whatever changes until the next stroke
 * belongs to the same step, so the parts that a stroke cut loose come back with it.
 */
export class History {
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];
  private readonly pages: Uint8Array[] = [];
  private readonly freeSlots: number[] = [];
  private readonly bricksPerSide: number;
  /** Marks the bricks that the newest step already has. */
  private readonly kept: Uint8Array;
  private readonly other = new Uint8Array(BRICK_BYTES);
  private readonly current = new Uint8Array(BRICK_BYTES);
  private strokeIsNew = false;

  constructor(
    private readonly field: Field,
    private readonly budgetBytes = HISTORY_BYTES,
  ) {
    this.bricksPerSide = field.size / BRICK;
    this.kept = new Uint8Array(this.bricksPerSide ** 3);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  get bytes(): number {
    return (this.pages.length * SLOTS_PER_PAGE - this.freeSlots.length) * BRICK_BYTES;
  }

  /** The next edit by a tool starts a step. A stroke that touches nothing makes none. */
  beginStroke(): void {
    this.strokeIsNew = true;
  }

  /** Call before a tool changes a voxel. */
  beforeEdit(): void {
    if (!this.strokeIsNew && this.future.length === 0 && this.past.length > 0) return;
    this.strokeIsNew = false;
    this.forget(this.future, this.future.length);
    this.past.push([]);
    this.kept.fill(0);
    if (this.past.length > HISTORY_STEPS) this.forget(this.past, 1);
  }

  /** Call before anything at all changes a voxel. */
  keep(x: number, y: number, z: number): void {
    const brick = (x >> 3) + this.bricksPerSide * ((y >> 3) + this.bricksPerSide * (z >> 3));
    if (this.kept[brick] || this.past.length === 0) return;
    this.kept[brick] = 1;
    while (this.bytes >= this.budgetBytes && this.past.length > 1) this.forget(this.past, 1);
    this.past[this.past.length - 1].push(brick, this.save(brick));
  }

  /** Steps back or forward, passing each voxel that differs to `put`. */
  travel(back: boolean, put: (x: number, y: number, z: number, density: number) => void): void {
    const step = (back ? this.past : this.future).pop();
    if (!step) return;
    const { other, current, bricksPerSide: n } = this;
    for (let at = 0; at < step.length; at += 2) {
      const [brick, state] = [step[at], step[at + 1]];
      if (state < 0) other.fill(-1 - state);
      else other.set(this.pageOf(state).subarray(offsetOf(state), offsetOf(state) + BRICK_BYTES));
      if (state >= 0) this.freeSlots.push(state);
      step[at + 1] = this.save(brick);
      const [x, y, z] = [(brick % n) * BRICK, (((brick / n) | 0) % n) * BRICK, ((brick / (n * n)) | 0) * BRICK];
      for (let i = 0; i < BRICK_BYTES; i++) {
        if (other[i] !== current[i]) put(x + (i & 7), y + ((i >> 3) & 7), z + (i >> 6), other[i]);
      }
    }
    (back ? this.future : this.past).push(step);
    this.kept.fill(0);
    const newest = this.past.at(-1) ?? [];
    for (let at = 0; at < newest.length; at += 2) this.kept[newest[at]] = 1;
  }

  clear(): void {
    this.forget(this.past, this.past.length);
    this.forget(this.future, this.future.length);
  }

  /** Reads a brick into `current`, and returns its stored state. */
  private save(brick: number): number {
    const { field, current, bricksPerSide: n } = this;
    const first = BRICK * field.index(brick % n, ((brick / n) | 0) % n, (brick / (n * n)) | 0);
    let differences = 0;
    for (let row = 0, i = 0; row < BRICK * BRICK; row++) {
      const from = first + field.index(0, row & 7, row >> 3);
      for (let x = 0; x < BRICK; x++) differences |= (current[i++] = field.data[from + x]) ^ current[0];
    }
    if (differences === 0) return -1 - current[0];
    const slot = this.freeSlots.pop() ?? this.addPage();
    this.pageOf(slot).set(current, offsetOf(slot));
    return slot;
  }

  private addPage(): number {
    const first = this.pages.length * SLOTS_PER_PAGE;
    this.pages.push(new Uint8Array(SLOTS_PER_PAGE * BRICK_BYTES));
    for (let slot = first + 1; slot < first + SLOTS_PER_PAGE; slot++) this.freeSlots.push(slot);
    return first;
  }

  private pageOf(slot: number): Uint8Array {
    return this.pages[(slot / SLOTS_PER_PAGE) | 0];
  }

  private forget(steps: Step[], count: number): void {
    for (const step of steps.splice(0, count)) {
      for (let at = 1; at < step.length; at += 2) if (step[at] >= 0) this.freeSlots.push(step[at]);
    }
  }
}

function offsetOf(slot: number): number {
  return (slot % SLOTS_PER_PAGE) * BRICK_BYTES;
}
