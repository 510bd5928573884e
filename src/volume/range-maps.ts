import { Box } from "./box";
import { type Field, SOLID } from "./field";
import { WorkQueue } from "./work-queue";

/** Lines along one side of a coarse texel. */
export const COARSE_LINES = 8;
/** A line with no stone has its first voxel after its last. Both ends are inclusive, so 256³ fits a byte. */
const NO_FIRST = 255;
const NO_LAST = 0;

/**
 * For each axis, the first and last solid voxel of every line along it (Evangelou, Gkaravelis and Papaioannou,
 * "Real-time Volume Editing on Low-power Virtual Reality Devices").
 *
 * Both levels are three square layers of (first, last) pairs. Layer `axis` is addressed by the two axes that follow
 * it in turn: (y, z) for x, (z, x) for y, (x, y) for z.
 */
export class RangeMaps {
  readonly fine: Uint8Array;
  /** Each texel covers its lines and one more on every side, so it encloses the interpolated surface too. */
  readonly coarse: Uint8Array;
  readonly coarseSize: number;
  /** For each layer, the fine texels changed since a reader last cleared the box; z is the layer. */
  readonly changed = [new Box(), new Box(), new Box()];
  /** A box around all stone with a voxel to spare, as of the last `refreshCoarse`. */
  readonly bounds = new Box();
  private readonly size: number;
  private readonly stale: WorkQueue;

  constructor(private readonly field: Field) {
    const size = (this.size = field.size);
    this.coarseSize = Math.ceil(size / COARSE_LINES);
    this.fine = new Uint8Array(3 * size * size * 2);
    this.coarse = new Uint8Array(3 * this.coarseSize ** 2 * 2);
    this.stale = new WorkQueue(3 * this.coarseSize ** 2);
    for (let at = 0; at < this.fine.length; at += 2) this.fine[at] = NO_FIRST;
    for (let z = 0, i = 0; z < size; z++) {
      for (let y = 0; y < size; y++) for (let x = 0; x < size; x++) if (field.data[i++] >= SOLID) this.added(x, y, z);
    }
    for (let texel = 0; texel < 3 * this.coarseSize ** 2; texel++) this.stale.push(texel);
    this.refreshCoarse();
  }

  added(x: number, y: number, z: number): void {
    this.widen(0, y, z, x);
    this.widen(1, z, x, y);
    this.widen(2, x, y, z);
  }

  /** Call it once the field has the voxel as empty. */
  removed(x: number, y: number, z: number): void {
    const { size } = this;
    const index = this.field.index(x, y, z);
    this.narrow(0, y, z, x, index - x, 1);
    this.narrow(1, z, x, y, index - y * size, size);
    this.narrow(2, x, y, z, index - z * size * size, size * size);
  }

  /** Brings the coarse level and the bounds up to date, and says whether there was anything to do. */
  refreshCoarse(): boolean {
    if (this.stale.length === 0) return false;
    while (this.stale.length > 0) this.gather(this.stale.shift());
    this.measureBounds();
    return true;
  }

  private widen(axis: number, u: number, v: number, along: number): void {
    const { fine } = this;
    const at = this.fineAt(axis, u, v);
    if (along >= fine[at] && along <= fine[at + 1]) return;
    if (along < fine[at]) fine[at] = along;
    if (along > fine[at + 1]) fine[at + 1] = along;
    this.touch(axis, u, v);
  }

  private narrow(axis: number, u: number, v: number, along: number, lineStart: number, stride: number): void {
    const { fine } = this;
    const { data } = this.field;
    const at = this.fineAt(axis, u, v);
    let first = fine[at];
    let last = fine[at + 1];
    if (along !== first && along !== last) return;
    while (first <= last && data[lineStart + first * stride] < SOLID) first++;
    while (first <= last && data[lineStart + last * stride] < SOLID) last--;
    fine[at] = first <= last ? first : NO_FIRST;
    fine[at + 1] = first <= last ? last : NO_LAST;
    this.touch(axis, u, v);
  }

  private fineAt(axis: number, u: number, v: number): number {
    return 2 * (u + this.size * (v + this.size * axis));
  }

  private touch(axis: number, u: number, v: number): void {
    const { coarseSize } = this;
    this.changed[axis].include(u, v, axis);
    for (let row = ((v - 1) / COARSE_LINES) | 0; row * COARSE_LINES <= v + 1; row++) {
      for (let column = ((u - 1) / COARSE_LINES) | 0; column * COARSE_LINES <= u + 1; column++) {
        this.stale.push(column + coarseSize * (row + coarseSize * axis));
      }
    }
  }

  private gather(texel: number): void {
    const { fine, coarseSize, size } = this;
    const axis = (texel / (coarseSize * coarseSize)) | 0;
    const u0 = (texel % coarseSize) * COARSE_LINES;
    const v0 = (((texel / coarseSize) | 0) % coarseSize) * COARSE_LINES;
    let first = NO_FIRST;
    let last = NO_LAST;
    for (let v = Math.max(v0 - 1, 0); v <= Math.min(v0 + COARSE_LINES, size - 1); v++) {
      const end = this.fineAt(axis, Math.min(u0 + COARSE_LINES, size - 1), v);
      for (let at = this.fineAt(axis, Math.max(u0 - 1, 0), v); at <= end; at += 2) {
        if (fine[at] < first) first = fine[at];
        if (fine[at + 1] > last) last = fine[at + 1];
      }
    }
    this.coarse[2 * texel] = first <= last ? first - 1 : NO_FIRST;
    this.coarse[2 * texel + 1] = first <= last ? last + 1 : NO_LAST;
  }

  private measureBounds(): void {
    this.bounds.set(this.lowest(0), this.lowest(1), this.lowest(2), this.highest(0), this.highest(1), this.highest(2));
  }

  private lowest(axis: number): number {
    const layer = this.coarse.length / 3;
    let first = NO_FIRST;
    for (let at = axis * layer; at < (axis + 1) * layer; at += 2) first = Math.min(first, this.coarse[at]);
    return first;
  }

  private highest(axis: number): number {
    const layer = this.coarse.length / 3;
    let last = NO_LAST;
    for (let at = axis * layer; at < (axis + 1) * layer; at += 2) last = Math.max(last, this.coarse[at + 1]);
    return last;
  }
}
