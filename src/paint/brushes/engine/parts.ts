// Keeps a brush that changes the shape of paint from wearing a small thing away altogether.
import { DisjointSets } from "../../../core/disjoint-sets";
import type { Flows } from "./flows";
import { CHANNELS, OPACITY } from "./slots";

/** A part takes no step that would leave it without this share of its volume. */
const MOST_LOST = 0.25;
/** Air belongs to a part that is within this many cells of it. */
const AIR_CELLS = 8;
const NO_PART = -1;

/**
 * The separate pieces of paint under a dab. Diffusion reaches as far from a small piece as from a large one, and would
 * thin it to nothing. So each piece stops at its own step, and is judged by its own highest opacity.
 */
export class Parts {
  /** For each slot: its opacity at the last step that its part took. */
  readonly opacities: Float32Array;
  /** For each slot, the number of its part. The arrays below are by that number. */
  private readonly parts: Int32Array;
  private readonly peaks: Float32Array;
  private readonly volumes: Float64Array;
  private readonly steps: Uint8Array;
  /** The slots that were inside their part's surface at the start. */
  private readonly inner: number[] = [];
  private step = 0;

  /** `sizes` has each slot's volume. */
  constructor(
    values: Float32Array,
    flows: Flows,
    private readonly sizes: Float64Array,
  ) {
    const opacities = new Float32Array(sizes.length);
    for (let slot = 0; slot < sizes.length; slot++) opacities[slot] = values[CHANNELS * slot + OPACITY];
    const { parts, count } = labelPaint(opacities, flows);
    labelAir(parts, flows);
    this.opacities = opacities;
    this.parts = parts;
    this.peaks = new Float32Array(count);
    this.volumes = new Float64Array(count);
    this.steps = new Uint8Array(count);
    for (let slot = 0; slot < sizes.length; slot++) {
      if (opacities[slot] > 0) this.peaks[parts[slot]] = Math.max(this.peaks[parts[slot]], opacities[slot]);
    }
    for (let slot = 0; slot < sizes.length; slot++) {
      if (opacities[slot] === 0 || 2 * opacities[slot] < this.peakAt(slot)) continue;
      this.inner.push(slot);
      this.volumes[parts[slot]] += sizes[slot];
    }
  }

  peakAt(slot: number): number {
    return this.peaks[this.parts[slot]];
  }

  hasMoved(slot: number): boolean {
    return this.parts[slot] !== NO_PART && this.steps[this.parts[slot]] > 0;
  }

  /** Call it after each step. Says whether any part has taken it. */
  follow(values: Float32Array): boolean {
    const { parts, steps, sizes, volumes, opacities } = this;
    const lost = new Float64Array(steps.length);
    for (const slot of this.inner) {
      if (2 * values[CHANNELS * slot + OPACITY] < this.peakAt(slot)) lost[parts[slot]] += sizes[slot];
    }
    for (let part = 0; part < steps.length; part++) {
      if (steps[part] === this.step && lost[part] < MOST_LOST * volumes[part]) steps[part]++;
    }
    const step = ++this.step;
    for (let slot = 0; slot < sizes.length; slot++) {
      if (parts[slot] !== NO_PART && steps[parts[slot]] === step) opacities[slot] = values[CHANNELS * slot + OPACITY];
    }
    return steps.includes(step);
  }
}

/** Joins painted slots that touch, by union-find, and numbers the parts. */
function labelPaint(opacities: Float32Array, { starts, sources }: Flows): { parts: Int32Array; count: number } {
  const sets = new DisjointSets(opacities.length);
  for (let slot = 0; slot < opacities.length; slot++) {
    for (let entry = starts[slot]; entry < starts[slot + 1] && opacities[slot] > 0; entry++) {
      if (opacities[sources[entry]] > 0) sets.join(slot, sources[entry]);
    }
  }
  const parts = new Int32Array(opacities.length).fill(NO_PART);
  let count = 0;
  for (let slot = 0; slot < opacities.length; slot++) {
    if (!(opacities[slot] > 0)) continue;
    const root = sets.rootOf(slot);
    if (parts[root] === NO_PART) parts[root] = count++;
    parts[slot] = parts[root];
  }
  return { parts, count };
}

/** Gives each slot of air to the nearest part. */
function labelAir(parts: Int32Array, { starts, sources }: Flows): void {
  for (let ring = 0; ring < AIR_CELLS; ring++) {
    const before = parts.slice();
    for (let slot = 0; slot < parts.length; slot++) {
      for (let entry = starts[slot]; parts[slot] === NO_PART && entry < starts[slot + 1]; entry++) {
        parts[slot] = before[sources[entry]];
      }
    }
  }
}
