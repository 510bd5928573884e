// Keeps a brush that changes the shape of paint from wearing a small thing away altogether.
import { DisjointSets } from "../../../core/disjoint-sets";
import { CHANNELS, type Flows, OPACITY } from "./flows";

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
  /** For each slot, its part, which is named by one of its slots. The arrays below are by that name. */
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
    { pairs }: Flows,
    private readonly sizes: number[],
  ) {
    const opacities = Float32Array.from(sizes, (_, slot) => values[CHANNELS * slot + OPACITY]);
    const parts = labelParts(opacities, pairs);
    this.opacities = opacities;
    this.parts = parts;
    this.peaks = new Float32Array(sizes.length);
    this.volumes = new Float64Array(sizes.length);
    this.steps = new Uint8Array(sizes.length);
    opacities.forEach((opacity, slot) => {
      if (opacity > 0) this.peaks[parts[slot]] = Math.max(this.peaks[parts[slot]], opacity);
    });
    opacities.forEach((opacity, slot) => {
      if (opacity === 0 || 2 * opacity < this.peakAt(slot)) return;
      this.inner.push(slot);
      this.volumes[parts[slot]] += sizes[slot];
    });
  }

  peakAt(slot: number): number {
    return this.peaks[this.parts[slot]];
  }

  hasMoved(slot: number): boolean {
    return this.parts[slot] !== NO_PART && this.steps[this.parts[slot]] > 0;
  }

  /** Call it after each step. Says whether any part has taken it. */
  follow(values: Float32Array): boolean {
    const { parts, steps, sizes, volumes } = this;
    const lost = new Float64Array(sizes.length);
    for (const slot of this.inner) {
      if (2 * values[CHANNELS * slot + OPACITY] < this.peakAt(slot)) lost[parts[slot]] += sizes[slot];
    }
    for (let part = 0; part < sizes.length; part++) {
      if (steps[part] === this.step && lost[part] < MOST_LOST * volumes[part]) steps[part]++;
    }
    this.step++;
    for (let slot = 0; slot < sizes.length; slot++) {
      if (parts[slot] === NO_PART || steps[parts[slot]] !== this.step) continue;
      this.opacities[slot] = values[CHANNELS * slot + OPACITY];
    }
    return steps.includes(this.step);
  }
}

/** Joins painted slots that touch, by union-find, and then gives each slot of air to the nearest part. */
function labelParts(opacities: Float32Array, pairs: number[]): Int32Array {
  const sets = new DisjointSets(opacities.length);
  for (let i = 0; i < pairs.length; i += 2) {
    if (opacities[pairs[i]] > 0 && opacities[pairs[i + 1]] > 0) sets.join(pairs[i], pairs[i + 1]);
  }
  const parts = Int32Array.from(opacities, (opacity, slot) => (opacity > 0 ? sets.rootOf(slot) : NO_PART));
  for (let ring = 0; ring < AIR_CELLS; ring++) {
    const before = parts.slice();
    for (let i = 0; i < pairs.length; i += 2) if (parts[pairs[i]] === NO_PART) parts[pairs[i]] = before[pairs[i + 1]];
  }
  return parts;
}
