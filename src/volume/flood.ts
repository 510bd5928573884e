// Finds what is connected to what in a grid of bits.
import { BitGrid } from "./bit-grid";
import { WorkQueue } from "../core/work-queue";

/**
 * A 6-connected flood fill that can stop and go on. It fills whole runs of a row, 32 voxels to an operation.
 *
 * Its queue holds rows, not voxels. Filling a row takes as seeds what is reached in it and in the four rows beside it,
 * spreads them both ways along their runs of open bits, and queues each neighbouring row that would gain by it.
 *
 * It reads `open` live. Voxels may close at any time, which only leaves too much marked as reached. Whoever opens
 * a voxel must call `revisit` for its row; then what is unreached when the queue empties is truly cut off.
 */
export class Flood {
  readonly reached: BitGrid;
  /** How many rows the last `advance` worked on. */
  rowsFilled = 0;
  private readonly rows: WorkQueue;
  /** The row in hand, after its seeds have spread towards higher x. */
  private readonly filled: Int32Array;

  constructor(private readonly open: BitGrid) {
    this.reached = new BitGrid(open.nx, open.ny, open.nz);
    this.rows = new WorkQueue(open.ny * open.nz);
    this.filled = new Int32Array(open.wordsPerRow);
  }

  seed(x: number, y: number, z: number): void {
    this.seedWord(this.open.wordAt(x, y, z), 1 << (x & 31));
  }

  /** Seeds the open voxels among `bits` of one word of the grid. */
  seedWord(word: number, bits: number): void {
    const fresh = bits & this.open.words[word] & ~this.reached.words[word];
    if (fresh === 0) return;
    this.reached.words[word] |= fresh;
    const row = (word / this.open.wordsPerRow) | 0;
    this.rows.push(row);
    this.queueNeighbours(row);
  }

  seedLayer(y: number): void {
    const { open } = this;
    for (let z = 0; z < open.nz; z++) {
      for (let x = 0; x < open.nx; x += 32) this.seedWord(open.wordAt(x, y, z), -1);
    }
  }

  /** Takes note that the voxel has just opened. */
  revisit(x: number, y: number, z: number): void {
    // A mark left from before the voxel closed would hide it as news from its neighbours.
    if (this.reached.has(x, y, z)) this.reached.flip(x, y, z);
    this.rows.push(y + this.open.ny * z);
  }

  /** Works on up to `rowBudget` rows, and says whether the fill is complete. */
  advance(rowBudget = Infinity): boolean {
    let done = 0;
    for (; done < rowBudget && this.rows.length > 0; done++) this.fillRow(this.rows.shift());
    this.rowsFilled = done;
    return this.rows.length === 0;
  }

  private fillRow(row: number): void {
    const { wordsPerRow, ny, nz, words: open } = this.open;
    const { filled } = this;
    const reached = this.reached.words;
    const start = row * wordsPerRow;
    const y = row % ny;
    // These are offsets in words to the four neighbouring rows. At the edge of the grid a row is its own neighbour.
    const below = y > 0 ? -wordsPerRow : 0;
    const above = y < ny - 1 ? wordsPerRow : 0;
    const before = row >= ny ? -ny * wordsPerRow : 0;
    const behind = row < ny * (nz - 1) ? ny * wordsPerRow : 0;

    for (let w = 0, carry = 0; w < wordsPerRow; w++) {
      const at = start + w;
      const seeds =
        reached[at] | reached[at + below] | reached[at + above] | reached[at + before] | reached[at + behind];
      filled[w] = spreadUp((seeds | carry) & open[at], open[at]);
      carry = filled[w] >>> 31;
    }
    let gained = 0;
    for (let w = wordsPerRow - 1, carry = 0; w >= 0; w--) {
      const at = start + w;
      const bits = spreadDown((filled[w] | carry) & open[at], open[at]);
      carry = bits << 31;
      gained |= bits & ~reached[at];
      reached[at] |= bits;
    }
    if (gained !== 0) this.queueNeighbours(row);
  }

  private queueNeighbours(row: number): void {
    const { ny, nz } = this.open;
    const y = row % ny;
    if (y > 0) this.queueIfItGains(row - 1, row);
    if (y < ny - 1) this.queueIfItGains(row + 1, row);
    if (row >= ny) this.queueIfItGains(row - ny, row);
    if (row < ny * (nz - 1)) this.queueIfItGains(row + ny, row);
  }

  private queueIfItGains(row: number, from: number): void {
    const { wordsPerRow, words: open } = this.open;
    const reached = this.reached.words;
    for (let w = 0, at = row * wordsPerRow; w < wordsPerRow; w++, at++) {
      if ((reached[from * wordsPerRow + w] & open[at] & ~reached[at]) !== 0) return this.rows.push(row);
    }
  }
}

/** Extends each seed to the high end of its run of open bits: adding it carries through the run. */
function spreadUp(seeds: number, open: number): number {
  return seeds | (open & ~((open + seeds) | 0));
}

/** Extends each seed to the low end of its run, doubling the distance each round. */
function spreadDown(seeds: number, open: number): number {
  if (seeds === 0 || seeds === open) return seeds;
  for (let shift = 1; shift < 32; shift *= 2) {
    seeds |= open & (seeds >>> shift);
    open &= open >>> shift;
  }
  return seeds;
}
