// The flat arrays on which a spreading brush's steps run.
import { clamp } from "../../../core/math";
import { alpha, blue, green, isSolid, red, widthScale } from "../../colour";
import { FIRST_CELL, type Octree } from "../../octree/octree";
import type { SpreadingBrush } from "../brush";

/** A slot holds red, green, blue, scale and solidity, each times the opacity, and then the opacity. */
export const CHANNELS = 6;
export const SCALE = 3;
export const SOLIDITY = 4;
export const OPACITY = 5;

/** Adds a share of the mean paint in a cell to a slot. */
export function addToSlot(tree: Octree, cell: number, share: number, values: Float32Array, slot: number): void {
  const block = tree.child[cell];
  for (let octant = 0; octant < 8 && block !== 0; octant++)
    addToSlot(tree, 8 * block + octant, share / 8, values, slot);
  const colour = tree.colour[cell];
  if (block !== 0 || colour === 0) return;
  const opacity = share * alpha(colour);
  const at = CHANNELS * slot;
  values[at] += opacity * red(colour);
  values[at + 1] += opacity * green(colour);
  values[at + 2] += opacity * blue(colour);
  values[at + SCALE] += opacity * widthScale(tree.scale[cell], tree.shift(cell));
  values[at + SOLIDITY] += isSolid(tree.scale[cell]) ? opacity : 0;
  values[at + OPACITY] += opacity;
}

/** One channel of a slot, no longer premultiplied. */
export function meanOf(values: Float32Array, slot: number, channel: number): number {
  return clamp(values[CHANNELS * slot + channel] / values[CHANNELS * slot + OPACITY] || 0, 0, 255);
}

/** The sparse matrix of one step. Each entry moves one slot a share of the way to another's paint. */
export class Flows {
  /** Two slots for each entry: the one that changes, and the one that it takes from. */
  readonly pairs: number[] = [];
  private readonly shares: number[] = [];

  /** Asks the brush about both sides of every face that two of the cells share. */
  constructor(tree: Octree, cells: number[], weights: number[], brush: SpreadingBrush, direction: number[]) {
    const slots = new Map(cells.map((cell, slot) => [cell, slot]));
    // Dividing by this makes the flows into a cell along the three axes add up to one.
    const manhattan = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
    cells.forEach((cell, slot) => {
      for (let face = 0; face < 6; face++) {
        const axis = face >> 1;
        const side = face & 1;
        const neighbour = tree.neighbour(cell, axis, side);
        const isLarger = tree.shift(neighbour) > tree.shift(cell);
        // Each pair is taken once: from the smaller cell, or from the lower of two alike.
        const other = neighbour < FIRST_CELL || (!isLarger && side === 0) ? undefined : slots.get(neighbour);
        if (other === undefined) continue;
        const towardsOther = (direction[axis] * (side ? 1 : -1)) / manhattan || 0;
        const ownUptake = brush.uptake(weights[slot], weights[other], -towardsOther);
        const otherUptake = brush.uptake(weights[other], weights[slot], towardsOther);
        if (ownUptake > 0) this.add(slot, other, ownUptake);
        if (otherUptake > 0) this.add(other, slot, isLarger ? otherUptake * brush.uptakeFromSmaller : otherUptake);
      }
    });
  }

  apply(values: Float32Array, next: Float32Array): void {
    const { pairs, shares } = this;
    next.set(values);
    for (let i = 0; i < shares.length; i++) {
      const own = CHANNELS * pairs[2 * i];
      const source = CHANNELS * pairs[2 * i + 1];
      if (values[own + OPACITY] === 0 && values[source + OPACITY] === 0) continue;
      for (let channel = 0; channel < CHANNELS; channel++)
        next[own + channel] += shares[i] * (values[source + channel] - values[own + channel]);
    }
  }

  private add(slot: number, source: number, share: number): void {
    this.pairs.push(slot, source);
    this.shares.push(share);
  }
}
