// Places the surface's vertex for one corner of the octree.
import { clamp } from "../../core/math";
import { length } from "../../core/vec3";
import { CANVAS_SHIFT } from "../canvas";
import { blue, green, pack, red } from "../colour";
import { FIRST_CELL } from "../octree/octree";
import { type Samples, SURFACE_LEVEL } from "./samples";

/** A vertex is five words: x, y and z in sixteenths of a unit, then the normal with the openness, and the colour, in a byte a channel. */
export const VERTEX_WORDS = 5;
export const STEPS_PER_UNIT = 16;
/** Makes the steps between samples count about as much towards the normal as one sample's own slope. */
const STEP_WEIGHT = 1 / 8;
/** Between these steps of level from leaf to leaf, a surface goes from round to square. */
const ROUND_STEP = SURFACE_LEVEL;
const SQUARE_STEP = 1.9 * SURFACE_LEVEL;
/** In samples: how far a vertex may be moved for the surface's curve. More is asked only where slopes disagree. */
const MOST_LIFT = 0.15;
/** How well the slopes around a corner agree, from 0 to 1: in a slit between strokes, and on the thinnest stroke. */
const SLIT = 0.2;
const OPEN = 0.85;

/** For each set of octants and each octant: the part of the set that is joined to it by faces. A set is eight bits. */
const JOINED = Uint8Array.from({ length: 256 * 8 }, (_, at) => {
  const set = at >> 3;
  let part = (1 << (at & 7)) & set;
  for (let round = 0; round < 8; round++) {
    for (let octant = 0; octant < 8; octant++) {
      const beside = (1 << (octant ^ 1)) | (1 << (octant ^ 2)) | (1 << (octant ^ 4));
      if (part & beside) part |= (1 << octant) & set;
    }
  }
  return part;
});

/**
 * The vertex is the mean of the points at which the surface passes between the eight samples around the corner, as in
 * surface nets. It depends on the corner alone, so chunks that share it meet without a crack.
 * A mean would shrink a mosaic's blocks, so where all steps are sheer it stays on the corner. Two
 * strokes that pass one corner without touching get a vertex each, since a shared one would pull a spike from both.
 */
export class CornerVertex {
  /** From the last `gather`: the shift of the smallest sample at the corner. */
  finestShift = 0;
  /** From the last `gather`: a bit for each octant that is inside the paint. */
  private inside = 0;
  private readonly corner = new Int32Array(3);
  private readonly around = new Int32Array(8);
  private readonly levels = new Int32Array(8);
  /** Three for each octant: from the corner to its sample's centre, and that sample's slope. */
  private readonly offsets = new Float64Array(24);
  private readonly slopes = new Int32Array(24);
  /** The sums of the place from the corner, of the outward normal, and of the colour. */
  private readonly sums = new Float64Array(9);
  /** The sum of each crossing's place times its normal. */
  private heights = 0;

  constructor(private readonly samples: Samples) {}

  /** Finds the samples around a corner. `block` is one nearby that is no twig. */
  gather(x: number, y: number, z: number, block: number): void {
    const { samples, around, levels, corner } = this;
    corner[0] = x;
    corner[1] = y;
    corner[2] = z;
    let finest = CANVAS_SHIFT;
    let inside = 0;
    for (let octant = 0; octant < 8; octant++) {
      const sample = samples.find(x - 1 + (octant & 1), y - 1 + ((octant >> 1) & 1), z - 1 + (octant >> 2), block);
      const shift = samples.tree.shift(sample);
      around[octant] = sample;
      levels[octant] = samples.level(sample);
      if (levels[octant] >= SURFACE_LEVEL) inside |= 1 << octant;
      if (shift < finest) finest = shift;
    }
    this.inside = inside;
    this.finestShift = finest;
  }

  /** Whether the corner that was gathered last has more than one vertex. */
  get isParted(): boolean {
    return JOINED[8 * this.inside + 31 - Math.clz32(this.inside)] !== this.inside;
  }

  /** Writes that corner's vertex on the paint that has this sample inside it. */
  write(out: Int32Array, at: number, sample: number): void {
    const part = this.isParted ? JOINED[8 * this.inside + this.around.indexOf(sample)] : this.inside;
    const { levels, sums, corner, around } = this;
    const { child } = this.samples.tree;
    const openness = this.readSamples();
    for (let i = 0; i < sums.length; i++) sums[i] = 0;
    this.heights = 0;
    let crossings = 0;
    let hasLeaf = false;
    let leastStep = 2 * SURFACE_LEVEL;
    for (let inner = 0; inner < 8; inner++) {
      if (!((part >> inner) & 1)) continue;
      for (let axis = 0; axis < 3; axis++) {
        const outer = inner ^ (1 << axis);
        if (levels[outer] >= SURFACE_LEVEL) continue;
        this.addCrossing(inner, axis);
        crossings++;
        const isByLeaf = child[around[inner]] === 0 || child[around[outer]] === 0;
        hasLeaf ||= isByLeaf;
        leastStep = isByLeaf ? Math.min(leastStep, levels[inner] - levels[outer]) : 0;
      }
    }
    if (hasLeaf) this.addSteps();
    else this.liftToSurface(crossings);
    const toByte = 127 / (Math.sqrt(sums[3] * sums[3] + sums[4] * sums[4] + sums[5] * sums[5]) || 1);
    const roundness = clamp((SQUARE_STEP - leastStep) / (SQUARE_STEP - ROUND_STEP), 0, 1);
    let normal = Math.round(127 * openness) << 24;
    for (let axis = 0; axis < 3; axis++) {
      const steps = Math.round(STEPS_PER_UNIT * (corner[axis] + (roundness * sums[axis]) / crossings));
      out[at + axis] = Math.max(0, Math.min(steps, 2 ** 31 - 1));
      normal |= (Math.round(toByte * sums[3 + axis]) & 255) << (8 * axis);
    }
    out[at + 3] = normal;
    out[at + 4] = pack(sums[6] / crossings, sums[7] / crossings, sums[8] / crossings, 255);
  }

  /** Fills `offsets` and `slopes`. Returns the openness: from 1 on open ground to 0 in a slit, where slopes face each other. */
  private readSamples(): number {
    const { samples, around, offsets, slopes, corner } = this;
    const { places } = samples.tree;
    let x = 0;
    let y = 0;
    let z = 0;
    let steepness = 0;
    for (let octant = 0, at = 0; octant < 8; octant++, at += 3) {
      const sample = around[octant];
      const place = 4 * (sample >> 3);
      const half = (1 << places[place + 3]) / 2;
      for (let axis = 0; axis < 3; axis++) {
        // Beyond the canvas there is no sample, so its wall stands for the centre.
        const low = places[place + axis] - corner[axis];
        offsets[at + axis] = sample < FIRST_CELL ? 0 : low + half * (1 + 2 * ((sample >> axis) & 1));
        slopes[at + axis] = samples.slope(sample, axis);
      }
      x += slopes[at];
      y += slopes[at + 1];
      z += slopes[at + 2];
      steepness += length(slopes[at], slopes[at + 1], slopes[at + 2]);
    }
    return steepness === 0 ? 1 : clamp((length(x, y, z) / steepness - SLIT) / (OPEN - SLIT), 0, 1);
  }

  /** Adds the point between an octant that is inside the paint and the next along an axis, which is not. */
  private addCrossing(inner: number, along: number): void {
    const { samples, around, levels, offsets, slopes, sums } = this;
    const outer = inner ^ (1 << along);
    const share = (levels[inner] - SURFACE_LEVEL) / (levels[inner] - levels[outer]);
    for (let axis = 0; axis < 3; axis++) {
      const place = (1 - share) * offsets[3 * inner + axis] + share * offsets[3 * outer + axis];
      const slope = (1 - share) * slopes[3 * inner + axis] + share * slopes[3 * outer + axis];
      sums[axis] += place;
      sums[3 + axis] -= slope;
      this.heights -= place * slope;
    }
    // Colours count by their opacity, since a clear sample has none.
    const outerWeight = (share * levels[outer]) / SURFACE_LEVEL;
    const innerColour = samples.colour(around[inner]);
    const outerColour = samples.colour(around[outer]);
    sums[6] += red(innerColour) + outerWeight * (red(outerColour) - red(innerColour));
    sums[7] += green(innerColour) + outerWeight * (green(outerColour) - green(innerColour));
    sums[8] += blue(innerColour) + outerWeight * (blue(outerColour) - blue(innerColour));
  }

  /**
   * The mean of points on a curved surface lies under it, and deeper the further they are apart, which would make an
   * outline lumpy. On a parabola the surface is half way from that mean to the points' tangent planes.
   */
  private liftToSurface(crossings: number): void {
    const { sums } = this;
    const meanHeights = (sums[0] * sums[3] + sums[1] * sums[4] + sums[2] * sums[5]) / crossings;
    const squared = sums[3] * sums[3] + sums[4] * sums[4] + sums[5] * sums[5];
    if (squared === 0) return;
    const steepness = Math.sqrt(squared);
    const most = MOST_LIFT * (1 << this.finestShift);
    const lift = clamp((this.heights - meanHeights) / steepness / 2, -most, most);
    for (let axis = 0; axis < 3; axis++) sums[axis] += (crossings * lift * sums[3 + axis]) / steepness;
  }

  /** A leaf has no slope of its own, so the normal must come from the steps between all the samples. */
  private addSteps(): void {
    const { levels, offsets, sums } = this;
    for (let axis = 0; axis < 3; axis++) {
      for (let low = 0; low < 8; low++) {
        const high = low | (1 << axis);
        if (levels[low] === levels[high]) continue;
        const x = offsets[3 * high] - offsets[3 * low];
        const y = offsets[3 * high + 1] - offsets[3 * low + 1];
        const z = offsets[3 * high + 2] - offsets[3 * low + 2];
        const fall = (STEP_WEIGHT * (1 << this.finestShift) * (levels[low] - levels[high])) / (x * x + y * y + z * z);
        sums[3] += fall * x;
        sums[4] += fall * y;
        sums[5] += fall * z;
      }
    }
  }
}
