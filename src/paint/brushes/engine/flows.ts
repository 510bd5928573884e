// The sparse matrix by which a spreading brush moves paint between slots.
import { FIRST_CELL, type Octree } from "../../octree/octree";
import type { SpreadingBrush } from "../brush";
import { CHANNELS, OPACITY, SCALE, SOLIDITY } from "./slots";

/** A slot names at most six faces, and paint may cross each both ways. */
const MOST_ENTRIES_PER_SLOT = 12;
/** Scatters numbers that follow each other over all 32 bits. It is 2³² ÷ the golden ratio. */
const SCATTER = 0x9e3779b1;

/** One step. Each entry moves a slot a share of the way to another's paint. A slot's entries lie together. */
export class Flows {
  /** For each slot, and one more: where its entries start. */
  readonly starts: Int32Array;
  /** For each entry: the slot that it takes from, and its share. */
  readonly sources: Int32Array;
  private readonly shares: Float64Array;

  /** Asks the brush about both sides of every face that two of the cells share. */
  constructor(tree: Octree, cells: number[], weights: Float64Array, brush: SpreadingBrush, direction: number[]) {
    const { count, owners, sources, shares } = listEntries(tree, cells, weights, brush, direction);
    const starts = new Int32Array(cells.length + 1);
    for (let i = 0; i < count; i++) starts[owners[i] + 1]++;
    for (let slot = 0; slot < cells.length; slot++) starts[slot + 1] += starts[slot];
    this.starts = starts;
    this.sources = new Int32Array(count);
    this.shares = new Float64Array(count);
    const ends = starts.slice();
    for (let i = 0; i < count; i++) {
      const entry = ends[owners[i]]++;
      this.sources[entry] = sources[i];
      this.shares[entry] = shares[i];
    }
  }

  /** Every sum is rounded to 32 bits as it grows. That and the entries' order decide the paint of a stroke file. */
  apply(values: Float32Array, next: Float32Array): void {
    const { starts, sources, shares } = this;
    for (let slot = 0, at = 0, entry = 0; at < values.length; slot++, at += CHANNELS) {
      const ownRed = values[at];
      const ownGreen = values[at + 1];
      const ownBlue = values[at + 2];
      const ownScale = values[at + SCALE];
      const ownSolidity = values[at + SOLIDITY];
      const ownOpacity = values[at + OPACITY];
      let red = ownRed;
      let green = ownGreen;
      let blue = ownBlue;
      let scale = ownScale;
      let solidity = ownSolidity;
      let opacity = ownOpacity;
      for (const end = starts[slot + 1]; entry < end; entry++) {
        const from = CHANNELS * sources[entry];
        const otherOpacity = values[from + OPACITY];
        if (ownOpacity === 0 && otherOpacity === 0) continue;
        const share = shares[entry];
        red = Math.fround(red + share * (values[from] - ownRed));
        green = Math.fround(green + share * (values[from + 1] - ownGreen));
        blue = Math.fround(blue + share * (values[from + 2] - ownBlue));
        scale = Math.fround(scale + share * (values[from + SCALE] - ownScale));
        solidity = Math.fround(solidity + share * (values[from + SOLIDITY] - ownSolidity));
        opacity = Math.fround(opacity + share * (otherOpacity - ownOpacity));
      }
      next[at] = red;
      next[at + 1] = green;
      next[at + 2] = blue;
      next[at + SCALE] = scale;
      next[at + SOLIDITY] = solidity;
      next[at + OPACITY] = opacity;
    }
  }
}

/** The entries face by face. `owners` has the slot that each changes. */
function listEntries(tree: Octree, cells: number[], weights: Float64Array, brush: SpreadingBrush, direction: number[]) {
  const slots = new SlotsOfCells(cells);
  const owners = new Int32Array(MOST_ENTRIES_PER_SLOT * cells.length);
  const sources = new Int32Array(owners.length);
  const shares = new Float64Array(owners.length);
  // Dividing by this makes the flows into a cell along the three axes add up to one.
  const manhattan = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
  const towards = Float64Array.from(
    { length: 6 },
    (_, face) => (direction[face >> 1] * (face & 1 ? 1 : -1)) / manhattan || 0,
  );
  let count = 0;
  for (let slot = 0; slot < cells.length; slot++) {
    const cell = cells[slot];
    const shift = tree.shift(cell);
    for (let face = 0; face < 6; face++) {
      const neighbour = tree.neighbour(cell, face >> 1, face & 1);
      const isLarger = tree.shift(neighbour) > shift;
      // Each pair is taken once: from the smaller cell, or from the lower of two alike.
      const other = neighbour < FIRST_CELL || (!isLarger && (face & 1) === 0) ? -1 : slots.get(neighbour);
      if (other < 0) continue;
      const ownUptake = brush.uptake(weights[slot], weights[other], -towards[face]);
      const otherUptake = brush.uptake(weights[other], weights[slot], towards[face]);
      if (ownUptake > 0) {
        owners[count] = slot;
        sources[count] = other;
        shares[count++] = ownUptake;
      }
      if (otherUptake > 0) {
        owners[count] = other;
        sources[count] = slot;
        shares[count++] = isLarger ? otherUptake * brush.uptakeFromSmaller : otherUptake;
      }
    }
  }
  return { count, owners, sources, shares };
}

/** A hash table, which is several times as fast as a Map. A place holds a slot plus one, or 0. */
class SlotsOfCells {
  private readonly places: Int32Array;
  private readonly spareBits: number;

  constructor(private readonly cells: number[]) {
    this.spareBits = Math.clz32(2 * cells.length + 1);
    this.places = new Int32Array(2 ** (32 - this.spareBits));
    for (let slot = 0; slot < cells.length; slot++) this.places[this.placeOf(cells[slot])] = slot + 1;
  }

  /** −1 for a cell without a slot. */
  get(cell: number): number {
    return this.places[this.placeOf(cell)] - 1;
  }

  /** Where a cell is, or would be put. */
  private placeOf(cell: number): number {
    const { places, cells } = this;
    let place = Math.imul(cell, SCATTER) >>> this.spareBits;
    while (places[place] !== 0 && cells[places[place] - 1] !== cell) place = (place + 1) & (places.length - 1);
    return place;
  }
}
