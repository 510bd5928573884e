// What a brush's file says about it. The code in engine/ and the studio's scene read only this, never a brush's name.
import type { SketchLine } from "../marks";

interface BrushTraits {
  /** The word for it in a stroke file. Its label is the text `${name}Brush`. */
  name: string;
  /** The name of its picture in assets/symbols.ts. */
  icon: string;
  /** It uses the chosen colour. For other brushes the opacity is just a strength. */
  usesColour?: boolean;
  /** With a mouse it draws on the easel's plane. Other brushes land on the paint behind the pointer. */
  drawsInAir?: boolean;
  /** It leaves the paint's opacity as it is, so it is offered for colouring a sculpture. */
  keepsShape?: boolean;
  /** It only takes paint away, so it never widens the painting's bounds and is not refused at the cell limit. */
  onlyRemoves?: boolean;
  /** The hand's jitter is smoothed out of its path before it paints. */
  isSteadied?: boolean;
}

/** A brush that changes each cell under its stamp by itself. See engine/blending.ts. */
export interface BlendingBrush extends BrushTraits {
  kind: "blending";
  /**
   * A cell's new colour, from its colour before the stroke, the brush's colour, and a strength from 0 to 1. Colours are
   * packed as in colour.ts. It runs for every cell of a stroke, so it must be pure and allocate nothing.
   */
  blend(base: number, tint: number, strength: number): number;
  /** It can put paint in empty cells, which then take the brush's scale. */
  addsPaint?: boolean;
  /** For a brush that carries paint along. It is called once for each stroke. */
  createReservoir?(): Reservoir;
}

/** The paint that a brush has picked up during one stroke. */
export interface Reservoir {
  /** The brush has moved this many radii, and is now over the colour `under`. */
  pickUp(under: number, radii: number): void;
  /** What the chosen colour becomes with the picked-up paint in it. */
  tint(chosen: number): number;
}

/** A brush that moves paint between neighbouring cells. See engine/spreading.ts. */
export interface SpreadingBrush extends BrushTraits {
  kind: "spreading";
  /** The steps of one dab. Paint moves at most one cell in each. */
  steps: number;
  /**
   * How far a cell goes towards a neighbour's paint in one step. Anything but a positive number means not at all, and
   * a cell's six uptakes must not add up to more than 1. The weights are the brush's strength at the two cells.
   * `downstream` is 1 if the stroke runs straight from the neighbour to the cell, and −1 if the other way.
   */
  uptake(weight: number, neighbourWeight: number, downstream: number): number;
  /** The factor on the uptake of a cell from each of the four smaller neighbours on one of its faces. */
  uptakeFromSmaller: number;
  /**
   * For a brush that changes only the shape, so that painted cells keep their colour: a cell's final opacity, from
   * that before and after the steps. `peak` is the highest in its piece of paint. All three run up to 255.
   * `threshold` is the artist's, from 0 to 1.
   */
  finalOpacity?: (before: number, after: number, weight: number, peak: number, threshold: number) => number;
}

/** A brush that adds a solid line to the sketch layer, and leaves the paint alone. */
export interface SketchBrush extends BrushTraits {
  kind: "sketch";
  shape: SketchLine["shape"];
}

export type Brush = BlendingBrush | SpreadingBrush | SketchBrush;
