// Predicts the cells of a small subtree from their neighbours, for drafts. Its rules are part of the file's format, so
// none of them may change.
import { CUBE_CELLS, CUBE_SIDE, ORIGIN, RAMP_CONTEXTS, RampModel, X, Y, Z } from "../../core/ramp-model";
import { DIFFERENCE_CONTEXTS, type RangeCoder } from "../../core/range-coder";

/** The most levels of blocks whose finest cells fit the model's cube. */
export const MAX_HEIGHT = Math.log2(CUBE_SIDE);
const OCTANT_STEPS = Int32Array.from({ length: 8 }, (_, o) => (o & 1) * X + ((o >> 1) & 1) * Y + (o >> 2) * Z);
const ERROR_LEVELS = 5;

// Where each group of contexts starts.
const IS_INNER = RAMP_CONTEXTS;
const IS_SAME = IS_INNER + 2 * MAX_HEIGHT;
const IS_OTHER = IS_SAME + 4;
const SCALE = IS_OTHER + 2;
const CHANNELS = SCALE + DIFFERENCE_CONTEXTS;
export const SUBTREE_CONTEXTS = CHANNELS + (ERROR_LEVELS + 1) * DIFFERENCE_CONTEXTS;

/** A place in the tree and the planes of a flattened painting, which a walk in depth-first order moves on. */
export class FlatCursor {
  /** The next block's byte, and the next leaf's byte in the first plane. */
  block = 0;
  leaf: number;
  /** The length of a plane. */
  readonly leaves: number;

  constructor(
    readonly flat: Uint8Array,
    readonly blocks: number,
  ) {
    this.leaf = blocks;
    this.leaves = 7 * blocks + 1;
  }
}

/** Each level's cells lie in a cube of their own. A leaf's tint is its red, green, blue and scale in one word. */
export class SubtreeModel {
  private readonly opacities = Array.from({ length: MAX_HEIGHT }, () => new RampModel());
  /** Zero where there is no paint, or the cell has not come yet. */
  private readonly tints = Array.from({ length: MAX_HEIGHT }, () => new Int32Array(CUBE_CELLS));
  private lastTint = 0;
  private height = 0;

  constructor(
    private readonly coder: RangeCoder,
    private readonly cursor: FlatCursor,
  ) {}

  /** Codes the subtree at the cursor, and moves past it. A decoder fills it in. */
  code(height: number): void {
    this.height = height;
    this.lastTint = 0;
    for (let level = 0; level < height; level++) {
      this.opacities[level].clear(2 << level);
      this.tints[level].fill(0, 0, ORIGIN + (2 << level) * Z);
    }
    this.codeBlock(0, 0);
  }

  /** `corner` is the way from the cube's origin to the block's first cell. */
  private codeBlock(level: number, corner: number): void {
    const { coder, cursor } = this;
    const block = cursor.block++;
    const mayHaveInner = level + 1 < this.height;
    let wasInner = false;
    for (let octant = 0; octant < 8; octant++) {
      const place = corner + OCTANT_STEPS[octant];
      const context: number = IS_INNER + 2 * level + (wasInner ? 1 : 0);
      wasInner = mayHaveInner && coder.flag(context, (cursor.flat[block] & (1 << octant)) !== 0);
      if (wasInner) {
        cursor.flat[block] |= 1 << octant;
        this.codeBlock(level + 1, 2 * place);
      } else {
        this.codeLeaf(level, ORIGIN + place);
      }
    }
  }

  private codeLeaf(level: number, cell: number): void {
    const { flat, leaves } = this.cursor;
    const red = this.cursor.leaf++;
    const opacity = this.opacities[level].code(this.coder, cell, flat[red + 3 * leaves]);
    if (opacity === 0) return;
    const given =
      flat[red] | (flat[red + leaves] << 8) | (flat[red + 2 * leaves] << 16) | (flat[red + 4 * leaves] << 24);
    const tint = this.codeTint(this.tints[level], cell, given);
    this.tints[level][cell] = tint;
    this.lastTint = tint;
    flat[red] = tint;
    flat[red + leaves] = tint >> 8;
    flat[red + 2 * leaves] = tint >> 16;
    flat[red + 3 * leaves] = opacity;
    flat[red + 4 * leaves] = tint >> 24;
  }

  private codeTint(tints: Int32Array, cell: number, tint: number): number {
    const { coder } = this;
    const left = tints[cell - X];
    const below = tints[cell - Y];
    const behind = tints[cell - Z];
    const first = left || below || behind || this.lastTint;
    const second = behind || below || first;
    const isEven = first === second && (below === 0 || below === first);
    const context = IS_SAME + (isEven ? 0 : 1) + (first === this.lastTint ? 0 : 2);
    if (coder.flag(context, tint === first)) return first;
    if (second !== first && coder.flag(IS_OTHER, tint === second)) return second;
    return this.codeNewTint(tints, cell, first, tint);
  }

  /** Where two paints blend, the channels rise and fall together, so each one's error hints at the next one's. */
  private codeNewTint(tints: Int32Array, cell: number, nearest: number, tint: number): number {
    const { coder } = this;
    const one = tints[cell - X] !== 0 ? X : Y;
    const other = one === X && tints[cell - X - Y] !== 0 && tints[cell - Y] !== 0 ? Y : Z;
    const a = tints[cell - one];
    const b = tints[cell - other];
    const opposite = tints[cell - one - other];
    const hasSlope = a !== 0 && b !== 0 && opposite !== 0;
    let coded = ((nearest >>> 24) + coder.difference(SCALE, (tint >>> 24) - (nearest >>> 24))) << 24;
    let level = ERROR_LEVELS;
    for (let shift = 0; shift < 24; shift += 8) {
      const sloped = ((a >> shift) & 255) + ((b >> shift) & 255) - ((opposite >> shift) & 255);
      const guess = hasSlope ? Math.max(0, Math.min(255, sloped)) : (nearest >> shift) & 255;
      const error = coder.difference(CHANNELS + level * DIFFERENCE_CONTEXTS, ((tint >> shift) & 255) - guess);
      level = Math.min(32 - Math.clz32(Math.abs(error)), ERROR_LEVELS - 1);
      coded |= ((guess + error) & 255) << shift;
    }
    return coded;
  }
}
