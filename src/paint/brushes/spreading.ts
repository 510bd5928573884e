// The brushes that move paint between cells (Yeojin Kim, "High-Resolution 3D Painting in Virtual Reality with
// Volumetric Brush Models", chapter VI).
import { clamp } from "../../core/math";
import { length } from "../../core/vec3";
import { alpha, blue, green, pack, red } from "../colour";
import type { Edit } from "../octree/edit";
import type { SPREADING_BRUSHES } from "../marks";
import { FIRST_CELL } from "../octree/octree";

/** Steps of one dab. Paint moves at most a cell in each. */
const STEPS = { blur: 16, smudge: 5, melt: 24 };
/** The most that is stable with six neighbours, less a little. */
const DIFFUSION = 1 / 7;
/** How much steeper melt makes the edge that it has spread. */
const SHARPENING = 2.6;

export interface Spreading {
  brush: (typeof SPREADING_BRUSHES)[number];
  /** In units. */
  centre: number[];
  radius: number;
  shift: number;
  strength: number;
  /** Of length one, or zero at the start of a stroke. */
  direction: number[];
}

export function* spread(edit: Edit, dab: Spreading): Generator<void, void> {
  const { tree } = edit;
  const { brush, centre, radius, strength, direction } = dab;
  const away = (cell: number) =>
    length(tree.centre(cell, 0) - centre[0], tree.centre(cell, 1) - centre[1], tree.centre(cell, 2) - centre[2]);
  const meets = (cell: number) => away(cell) < radius + 0.87 * (1 << tree.shift(cell));
  const kinds = new Set<number>();
  tree.walk((cell) => kinds.size < 2 && meets(cell) && (tree.child[cell] !== 0 || !kinds.add(tree.colour[cell])));
  if (kinds.size < 2) return;

  yield* tree.walkInSteps((cell) => {
    if (meets(cell) && tree.child[cell] === 0 && tree.shift(cell) > dab.shift && !tree.isFull) edit.split(cell);
    return meets(cell);
  });
  const cells: number[] = [];
  yield* tree.walkInSteps(
    (cell) => meets(cell) && (tree.child[cell] !== 0 || (away(cell) < radius && cells.push(cell) < 0)),
  );
  const weights = cells.map((cell) => strength * clamp(2.5 * (1 - away(cell) / radius), 0, 1));
  const pull = new Pulls();
  const slots = new Map(cells.map((cell, slot) => [cell, slot]));
  cells.forEach((cell, slot) => {
    for (let face = 0; face < 6; face++) {
      const beyond = tree.neighbour(cell, face >> 1, face & 1);
      const other = beyond < FIRST_CELL ? undefined : slots.get(beyond);
      const isLarger = tree.shift(beyond) > tree.shift(cell);
      // Each pair once: from the smaller cell, or from the lower of two alike.
      if (other === undefined || (!isLarger && (face & 1) === 0)) continue;
      if (brush === "smudge") {
        const flow =
          (direction[face >> 1] * (face & 1 ? 1 : -1)) /
          (Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]));
        if (flow > 0) pull.add(other, slot, flow * weights[other] * (isLarger ? 1 / 4 : 1));
        if (flow < 0) pull.add(slot, other, -flow * weights[slot]);
        continue;
      }
      // What one gives the other gets, so a cell of eight times the volume changes an eighth as much.
      const rate = DIFFUSION * (brush === "melt" ? 1 : Math.min(weights[slot], weights[other]));
      pull.add(slot, other, rate);
      pull.add(other, slot, isLarger ? rate / 8 : rate);
    }
  });

  // Red, green, blue and scale are each weighted by the opacity, which comes last.
  let values = new Float32Array(5 * cells.length);
  let next = new Float32Array(values.length);
  let peak = 0;
  cells.forEach((cell, slot) => {
    const colour = tree.colour[cell];
    const opacity = alpha(colour);
    values.set(
      [opacity * red(colour), opacity * green(colour), opacity * blue(colour), opacity * tree.scale[cell], opacity],
      5 * slot,
    );
    peak = Math.max(peak, opacity);
  });
  for (let step = 0; step < STEPS[brush]; step++) {
    pull.apply(values, next);
    [values, next] = [next, values];
    yield;
  }
  for (let slot = 0; slot < cells.length; slot++) {
    const mean = (channel: number) => clamp(values[5 * slot + channel] / values[5 * slot + 4] || 0, 0, 255);
    const [before, spreadOut] = [tree.colour[cells[slot]], values[5 * slot + 4]];
    const sharpened = clamp(peak / 2 + SHARPENING * (spreadOut - peak / 2), 0, peak);
    const opacity = brush === "melt" ? alpha(before) + weights[slot] * (sharpened - alpha(before)) : spreadOut;
    // Melt changes the shape, and leaves the colours of what was there.
    const keeps = brush === "melt" && before !== 0;
    const colour = keeps
      ? pack(red(before), green(before), blue(before), opacity)
      : pack(mean(0), mean(1), mean(2), opacity);
    edit.write(cells[slot], colour, keeps ? tree.scale[cells[slot]] : Math.round(mean(3)));
    if (slot % 1024 === 1023) yield;
  }
}

/** In each step, one cell goes a share of the way to another's paint. */
class Pulls {
  private readonly pairs: number[] = [];
  private readonly shares: number[] = [];

  add(slot: number, towards: number, share: number): void {
    this.pairs.push(5 * slot, 5 * towards);
    this.shares.push(share);
  }

  apply(values: Float32Array, next: Float32Array): void {
    const { pairs, shares } = this;
    next.set(values);
    for (let i = 0; i < shares.length; i++) {
      const own = pairs[2 * i];
      const other = pairs[2 * i + 1];
      if (values[own + 4] === 0 && values[other + 4] === 0) continue;
      for (let channel = 0; channel < 5; channel++)
        next[own + channel] += shares[i] * (values[other + channel] - values[own + channel]);
    }
  }
}
