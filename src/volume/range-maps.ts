import { type BitGrid, lowestBit } from "./bit-grid";
import { Box } from "./box";
import { WorkQueue } from "./work-queue";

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
  /** Lines along one side of a coarse texel. At 256³ it covers as much stone as at 128³, so rays jump as far. */
  private readonly coarseLines: number;
  private readonly stale: WorkQueue;

  constructor(private readonly solid: BitGrid) {
    const size = (this.size = solid.nx);
    this.coarseLines = Math.max(8, size / 16);
    this.coarseSize = Math.ceil(size / this.coarseLines);
    this.fine = new Uint8Array(3 * size * size * 2);
    this.coarse = new Uint8Array(3 * this.coarseSize ** 2 * 2);
    this.stale = new WorkQueue(3 * this.coarseSize ** 2);
    this.update(new Box().set(0, 0, 0, size - 1, size - 1, size - 1));
    this.refreshCoarse();
  }

  /** Works out again the lines through a box in which voxels have changed sides. */
  update({ x0, y0, z0, x1, y1, z1 }: Box): void {
    const { fine, size } = this;
    const { words, wordsPerRow } = this.solid;
    for (let z = z0; z <= z1; z++) {
      for (let y = y0; y <= y1; y++) {
        const row = (y + size * z) * wordsPerRow;
        let low = 0;
        let high = wordsPerRow - 1;
        while (low <= high && words[row + low] === 0) low++;
        while (low <= high && words[row + high] === 0) high--;
        const at = this.fineAt(0, y, z);
        fine[at] = low <= high ? 32 * low + lowestBit(words[row + low]) : NO_FIRST;
        fine[at + 1] = low <= high ? 32 * high + 31 - Math.clz32(words[row + high]) : NO_LAST;
      }
    }
    for (let x = x0 & ~31; x <= x1; x += 32) {
      const lines = (x < x0 ? -1 << (x0 - x) : -1) & (x1 - x < 31 ? ~(-2 << (x1 - x)) : -1);
      for (let z = z0; z <= z1; z++)
        this.scan(lines, this.solid.wordAt(x, 0, z), wordsPerRow, this.fineAt(1, z, x), 2 * size);
      for (let y = y0; y <= y1; y++)
        this.scan(lines, this.solid.wordAt(x, y, 0), size * wordsPerRow, this.fineAt(2, x, y), 2);
    }
    this.touch(0, y0, z0, y1, z1);
    this.touch(1, z0, x0, z1, x1);
    this.touch(2, x0, y0, x1, y1);
  }

  /** Brings the coarse level and the bounds up to date, and says whether there was anything to do. */
  refreshCoarse(): boolean {
    if (this.stale.length === 0) return false;
    while (this.stale.length > 0) this.gather(this.stale.shift());
    this.measureBounds();
    return true;
  }

  /** Finds both ends of up to 32 lines that lie side by side, one to each bit of `lines`. */
  private scan(lines: number, firstWord: number, wordStride: number, firstTexel: number, texelStride: number): void {
    const { fine, size } = this;
    const { words } = this.solid;
    for (let end = 0; end < 2; end++) {
      let open = lines;
      for (let step = 0; step < size && open !== 0; step++) {
        const along = end === 0 ? step : size - 1 - step;
        let met = words[firstWord + along * wordStride] & open;
        for (open ^= met; met !== 0; met &= met - 1) fine[firstTexel + texelStride * lowestBit(met) + end] = along;
      }
      for (lines ^= open; open !== 0; open &= open - 1) {
        fine[firstTexel + texelStride * lowestBit(open)] = NO_FIRST;
        fine[firstTexel + texelStride * lowestBit(open) + 1] = NO_LAST;
      }
    }
  }

  private fineAt(axis: number, u: number, v: number): number {
    return 2 * (u + this.size * (v + this.size * axis));
  }

  private touch(axis: number, u0: number, v0: number, u1: number, v1: number): void {
    const { coarseSize } = this;
    this.changed[axis].include(u0, v0, axis).include(u1, v1, axis);
    for (let row = ((v0 - 1) / this.coarseLines) | 0; row * this.coarseLines <= v1 + 1 && row < coarseSize; row++) {
      for (
        let column = ((u0 - 1) / this.coarseLines) | 0;
        column * this.coarseLines <= u1 + 1 && column < coarseSize;
        column++
      ) {
        this.stale.push(column + coarseSize * (row + coarseSize * axis));
      }
    }
  }

  private gather(texel: number): void {
    const { fine, coarseSize, size } = this;
    const axis = (texel / (coarseSize * coarseSize)) | 0;
    const u0 = (texel % coarseSize) * this.coarseLines;
    const v0 = (((texel / coarseSize) | 0) % coarseSize) * this.coarseLines;
    let first = NO_FIRST;
    let last = NO_LAST;
    for (let v = Math.max(v0 - 1, 0); v <= Math.min(v0 + this.coarseLines, size - 1); v++) {
      const end = this.fineAt(axis, Math.min(u0 + this.coarseLines, size - 1), v);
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
