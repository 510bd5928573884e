// What the simple studio's palette offers.
import type { BrushChoice } from "./brushes";

export const PALETTE_COLOURS = {
  red: [0.93, 0.16, 0.16],
  orange: [1, 0.54, 0.08],
  yellow: [1, 0.86, 0.12],
  green: [0.2, 0.74, 0.24],
  turquoise: [0.1, 0.8, 0.8],
  blue: [0.14, 0.42, 0.98],
  purple: [0.6, 0.26, 0.92],
  pink: [1, 0.48, 0.74],
  brown: [0.55, 0.33, 0.17],
  black: [0.13, 0.13, 0.16],
  grey: [0.6, 0.62, 0.66],
  white: [1, 1, 1],
} as const;

/** In metres. Each is a little over five cells of some size, so that no stroke has more cells than it needs. */
export const PALETTE_RADII = { thin: 0.012, medium: 0.024, thick: 0.048 } as const;

export interface PaletteBrush {
  choice: BrushChoice;
  /** Its radius ÷ the chosen one. */
  width: number;
  /** Its colour goes once round the hues in this many radii of its path. */
  rainbowRadii?: number;
}

/** Half the usual cells to a radius: a mesh is smooth without them, and a visit's strokes then fit the budget. */
const PLAIN: BrushChoice = { name: "paint", stamp: "sphere", hardness: 1, cellsPerRadius: 5, makesRoom: true };
/** A wider brush works with the same cells as the plain one. */
const WIDE = { ...PLAIN, cellsPerRadius: 7.5 };

/** By the names of their labels. */
export const PALETTE_BRUSHES = {
  paintBrush: { choice: PLAIN, width: 1 },
  rainbow: { choice: PLAIN, width: 1, rainbowRadii: 30 },
  glow: { choice: { ...WIDE, hardness: 0 }, width: 1.5 },
  noise: { choice: { ...WIDE, stamp: "noise" }, width: 1.5 },
  eraseBrush: { choice: { ...WIDE, name: "erase" }, width: 1.5 },
} as const satisfies Record<string, PaletteBrush>;

export type PaletteBrushName = keyof typeof PALETTE_BRUSHES;
