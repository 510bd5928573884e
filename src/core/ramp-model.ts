// Predicts the bytes of a small cube in which a ramp leads from 0 to 255: a stone's distances, or the opacity at the
// edge of a stroke. Its rules are part of the files' format, so none of them may change.
import { DIFFERENCE_CONTEXTS, type RangeCoder } from "./range-coder";

export const CUBE_SIDE = 16;
/** A margin around the cube, which stays unknown, spares the tests for its faces. */
const MARGIN = 2;
/** The steps from a cell to its neighbours. */
export const X = 1;
export const Y = CUBE_SIDE + MARGIN;
export const Z = Y * Y;
/** The index of the cell at (0, 0, 0), and the length of an array for the cube. */
export const ORIGIN = MARGIN * (X + Y + Z);
export const CUBE_CELLS = ORIGIN + CUBE_SIDE * Z + Z;

/** Each pair of steps spans a parallelogram, or a line, whose other corners predict the cell. The best come first. */
const SPANS = Int32Array.from(
  [
    [-X, -Y],
    [-X, -Z],
    [-Y, -Z],
    [-X, X - Y],
    [-X, X - Z],
    [-Y, Y - Z],
    [-X, -X],
    [-Y, -Y],
    [-Z, -Z],
    [-Y, X - Y],
    [-Z, X - Z],
    [-Z, Y - Z],
  ].flat(),
);

/** A cell's kind is such that the sum for three neighbours tells how many there are of each. */
const EMPTY = 1;
const FULL = 4;
const RAMP = 16;
const KIND_SUMS = 3 * RAMP + 1;
/** How far beyond the ramp's ends a prediction is still trusted to predict others. */
const OVERSHOOT = 64;
const ERROR_LEVELS = 6;

// Where each group of contexts starts.
const IS_RAMP = 0;
const IS_FULL = IS_RAMP + KIND_SUMS;
const ENDS = IS_FULL + KIND_SUMS;
const UNPREDICTED = ENDS + 4;
const PREDICTED = UNPREDICTED + 2 * DIFFERENCE_CONTEXTS;
export const RAMP_CONTEXTS = PREDICTED + ERROR_LEVELS * DIFFERENCE_CONTEXTS;

/** Cells may come in any order, and some may never come. Each is predicted from the neighbours that came before it. */
export class RampModel {
  /** For each cell, its height on the ramp, or NaN, which spoils every prediction that uses it. */
  private readonly heights = new Float32Array(CUBE_CELLS);
  /** For each cell, its kind or 0 if it has not come, and by how much its prediction missed. */
  private readonly kinds = new Uint8Array(CUBE_CELLS);
  private readonly errors = new Uint8Array(CUBE_CELLS);

  /** Forgets the cells of a cube of this side. */
  clear(side: number): void {
    const end = ORIGIN + side * Z + Z;
    this.heights.fill(NaN, 0, end);
    this.kinds.fill(0, 0, end);
    this.errors.fill(0, 0, end);
  }

  /** It uses the coder's first `RAMP_CONTEXTS` contexts. */
  code(coder: RangeCoder, cell: number, value: number): number {
    const { kinds, errors } = this;
    const around = kinds[cell - X] + kinds[cell - Y] + kinds[cell - Z];
    const guess = around >= RAMP ? this.predict(cell) : NaN;
    if (Number.isNaN(guess)) return this.keep(cell, this.codeUnpredicted(coder, cell, around, value));

    const nearest = Math.max(0, Math.min(255, guess)) | 0;
    if (nearest === 0 || nearest === 255) {
      const context = ENDS + Math.min(Math.abs(guess - nearest) >> 2, 3);
      if (coder.flag(context, value === nearest)) {
        if (Math.abs(guess - nearest) < OVERSHOOT) this.heights[cell] = guess;
        return this.keep(cell, nearest);
      }
    }
    const errorsAround = errors[cell - X] + errors[cell - Y] + errors[cell - Z];
    const level = Math.min(32 - Math.clz32(errorsAround >> 1), ERROR_LEVELS - 1);
    const error = coder.difference(PREDICTED + level * DIFFERENCE_CONTEXTS, value - nearest);
    errors[cell] = Math.abs(error);
    return this.keep(cell, (nearest + error) & 255);
  }

  private predict(cell: number): number {
    const { heights: h } = this;
    // The other seven corners of a cube (Ibarria and others, "Out-of-core compression and decompression of large
    // n-dimensional scalar fields").
    const faces = h[cell - X] + h[cell - Y] + h[cell - Z];
    let guess = faces - h[cell - X - Y] - h[cell - X - Z] - h[cell - Y - Z] + h[cell - X - Y - Z];
    for (let span = 0; span < SPANS.length && Number.isNaN(guess); span += 2) {
      const first = cell + SPANS[span];
      const second = SPANS[span + 1];
      guess = h[first] + h[cell + second] - h[first + second];
    }
    return guess;
  }

  private codeUnpredicted(coder: RangeCoder, cell: number, around: number, value: number): number {
    if (!coder.flag(IS_RAMP + around, value > 0 && value < 255)) {
      return coder.flag(IS_FULL + around, value === 255) ? 255 : 0;
    }
    const { kinds } = this;
    const step = kinds[cell - X] === RAMP ? X : kinds[cell - Y] === RAMP ? Y : Z;
    if (kinds[cell - step] === RAMP) {
      const beside = this.heights[cell - step] | 0;
      return (beside + coder.difference(UNPREDICTED, value - beside)) & 255;
    }
    const end = around >= FULL ? 255 : 0;
    return (end + coder.difference(UNPREDICTED + DIFFERENCE_CONTEXTS, value - end)) & 255;
  }

  private keep(cell: number, value: number): number {
    const kind = value === 0 ? EMPTY : value === 255 ? FULL : RAMP;
    this.kinds[cell] = kind;
    if (kind === RAMP) this.heights[cell] = value;
    return value;
  }
}
