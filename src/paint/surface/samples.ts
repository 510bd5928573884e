// The values from which the surface of solid paint is meshed.
import { CANVAS_UNITS, ROOT_SHIFT } from "../canvas";
import { alpha, blue, green, isSolid, pack, red } from "../colour";
import { lengthened, type Octree, OUTSIDE } from "../octree/octree";

/** A level is the sum of eight opacities. From this level up, a sample is inside the paint. */
export const SURFACE_LEVEL = 4 * 255;
/** Leaves that differ by this much have no smooth edge between them, as after a mosaic, and are each a sample. */
const SHARP_STEP = 250;
/** So are leaves that the surface bends between, as in a crease or a thing too thin for a twig. Out of 255. */
const MOST_BEND = 40;
const NO_TWIG = -1;

/**
 * A sample is a leaf, or a twig: a cell whose eight leaves count as one. A brush's edge is three leaves wide, so twigs
 * place it as exactly as leaves would, in a quarter of the triangles, and their leaves tell which way it faces.
 */
export class Samples {
  /** For each block that is a twig: its level, the rise of its level along each axis, and its mean colour. */
  private levels = new Int32Array(0);
  private slopes = new Int32Array(0);
  private colours = new Int32Array(0);

  constructor(readonly tree: Octree) {}

  /** Call it before `update`, whenever the tree may have grown. */
  fit(): void {
    const blocks = this.tree.changed.length;
    if (this.levels.length === blocks) return;
    this.levels = lengthened(this.levels, blocks);
    this.slopes = lengthened(this.slopes, 3 * blocks);
    this.colours = lengthened(this.colours, blocks);
  }

  isTwig(block: number): boolean {
    return this.levels[block] !== NO_TWIG;
  }

  /** For a cell that is no leaf of a twig. */
  isSample(cell: number): boolean {
    const block = this.tree.child[cell];
    return block === 0 || this.levels[block] !== NO_TWIG;
  }

  level(sample: number): number {
    const { child, colour, scale } = this.tree;
    if (child[sample] !== 0) return this.levels[child[sample]];
    return isSolid(scale[sample]) ? 8 * alpha(colour[sample]) : 0;
  }

  slope(sample: number, axis: number): number {
    const block = this.tree.child[sample];
    return block === 0 ? 0 : this.slopes[3 * block + axis];
  }

  colour(sample: number): number {
    const block = this.tree.child[sample];
    return block === 0 ? this.tree.colour[sample] : this.colours[block];
  }

  /** The sample beyond a face if it is as large or larger, and otherwise −1. */
  beyond(sample: number, axis: number, side: number): number {
    const cell = this.tree.neighbour(sample, axis, side);
    if (this.levels[cell >> 3] !== NO_TWIG) return this.tree.links[4 * (cell >> 3)];
    return this.isSample(cell) ? cell : -1;
  }

  /** The sample that holds a unit of the canvas. The search starts at a block nearby that is no twig. */
  find(x: number, y: number, z: number, block: number): number {
    if ((x | y | z) >>> 0 >= CANVAS_UNITS) return OUTSIDE;
    const { places, links, child } = this.tree;
    let at = 4 * block;
    while (((x ^ places[at]) | (y ^ places[at + 1]) | (z ^ places[at + 2])) >> (places[at + 3] + 1) !== 0) {
      at = 4 * (links[at] >> 3);
    }
    for (let shift = places[at + 3], first = 2 * at; ; shift--) {
      const cell = first + ((x >> shift) & 1) + 2 * ((y >> shift) & 1) + 4 * ((z >> shift) & 1);
      if (child[cell] === 0 || this.levels[child[cell]] !== NO_TWIG) return cell;
      first = 8 * child[cell];
    }
  }

  /** Catches up with a block that has changed. */
  update(block: number): void {
    const { child, colour, scale, places } = this.tree;
    this.levels[block] = NO_TWIG;
    if (places[4 * block + 3] >= ROOT_SHIFT) return;
    let level = 0;
    let least = 255;
    let most = 0;
    let alongX = 0;
    let alongY = 0;
    let alongZ = 0;
    let r = 0;
    let g = 0;
    let b = 0;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
      if (child[cell] !== 0) return;
      const opacity = isSolid(scale[cell]) ? alpha(colour[cell]) : 0;
      level += opacity;
      least = Math.min(least, opacity);
      most = Math.max(most, opacity);
      alongX += cell & 1 ? opacity : -opacity;
      alongY += cell & 2 ? opacity : -opacity;
      alongZ += cell & 4 ? opacity : -opacity;
      r += opacity * red(colour[cell]);
      g += opacity * green(colour[cell]);
      b += opacity * blue(colour[cell]);
    }
    if (most - least >= SHARP_STEP) return;
    if (most >= 128 && least < 128 && this.bend(block, level, alongX, alongY, alongZ) > MOST_BEND) return;
    this.levels[block] = level;
    this.slopes[3 * block] = alongX;
    this.slopes[3 * block + 1] = alongY;
    this.slopes[3 * block + 2] = alongZ;
    this.colours[block] = level === 0 ? 0 : pack(r / level, g / level, b / level, 255);
  }

  /** How far a block's opacities are from an even slope, at the most. The arguments are their sum, and its rises. */
  private bend(block: number, level: number, alongX: number, alongY: number, alongZ: number): number {
    const { colour, scale } = this.tree;
    let most = 0;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
      const even =
        level + (cell & 1 ? alongX : -alongX) + (cell & 2 ? alongY : -alongY) + (cell & 4 ? alongZ : -alongZ);
      most = Math.max(most, Math.abs((isSolid(scale[cell]) ? alpha(colour[cell]) : 0) - even / 8));
    }
    return most;
  }
}
