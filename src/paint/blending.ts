import { clamp } from "../volume/field";
import { alpha, between, blue, green, pack, red } from "./colour";
import { type Edit, FULL_COVER } from "./edit";
import type { BLENDING_BRUSHES } from "./marks";
import type { Sweep } from "./stamps";

const WHITE = -1;
/** How far one stroke brightens or darkens. */
const TONE = 0.45;
/** In a mix the brush counts this much more than the canvas, since it has picked some of the canvas up already. */
const DEPOSIT = 2;
/** A hard edge is this many cells wide, which is enough to look round. */
const EDGE_CELLS = 3;
const HALF_DIAGONAL = Math.sqrt(3) / 2;

/** What a brush makes of the paint from before the stroke, at a strength from 0 to 1. */
const BLENDS: Record<(typeof BLENDING_BRUSHES)[number], (base: number, tint: number, strength: number) => number> = {
  paint(base, tint, strength) {
    const opacity = strength + (1 - strength) * (alpha(base) / 255);
    return between(base, tint, strength / opacity || 0, 255 * opacity);
  },
  erase: (base, _, strength) => between(base, base, 0, alpha(base) * (1 - strength)),
  recolor: (base, tint, strength) => between(base, tint, strength, alpha(base)),
  mix: (base, tint, strength) =>
    between(
      base,
      tint,
      (DEPOSIT * strength) / (DEPOSIT * strength + alpha(base) / 255) || 0,
      Math.max(alpha(base), 255 * strength),
    ),
  dodge(base, _, strength) {
    // Value rises as far as it can. What is left of the gain goes towards white, which keeps the hue too.
    const gain = Math.min(1 + TONE * strength, 255 / Math.max(red(base), green(base), blue(base), 1));
    const brighter = pack(gain * red(base), gain * green(base), gain * blue(base), alpha(base));
    return between(brighter, WHITE, 0.15 * strength + 0.6 * (1 + TONE * strength - gain), alpha(base));
  },
  burn: (base, _, strength) => between(base, 0, TONE * strength, alpha(base)),
};

export interface Blending {
  brush: keyof typeof BLENDS;
  sweep: Sweep;
  /** At the sweep's two ends. */
  tints: number[];
  opacities: number[];
  scale: number;
  /** The shift of the cells to refine to, and how far in from its edge the brush reaches full strength, in units. */
  shift: number;
  softness: number;
}

/**
 * Paints the tree as it is, then refines it a level a step. A cell keeps the most cover that the stroke has given it,
 * so overlapping sweeps don't build up. A cell that is still too large takes the least cover anywhere in it.
 */
export function* blend(
  edit: Edit,
  { brush, sweep, tints, opacities, scale, shift: finest, softness }: Blending,
): Generator<void, void> {
  const { tree } = edit;
  const rule = BLENDS[brush];
  const laysPaint = brush === "paint" || brush === "mix";
  const edge = (EDGE_CELLS / 2) * 2 ** finest;
  const slope = FULL_COVER / Math.max(2 * edge, softness + edge);
  const coverAt = (distance: number) => clamp(Math.round((edge - distance) * slope), 0, FULL_COVER);
  let tooLarge: number[] = [];

  const visit = (cell: number): boolean => {
    const shift = tree.shift(cell);
    const distance = sweep.distance(tree.centre(cell, 0), tree.centre(cell, 1), tree.centre(cell, 2));
    const spread = HALF_DIAGONAL * sweep.steepest * (1 << shift);
    const most = coverAt(distance - spread);
    if (most === 0 || tree.child[cell] !== 0) return most > 0;
    const had = edit.coverOf(cell);
    if (most <= had) return false;

    // At the budget, a stroke makes do with cells that are a little too large.
    const isFinal = shift <= finest + (tree.isFull ? 2 : 0);
    const cover = coverAt(isFinal ? distance : distance + spread);
    const base = edit.baseColour(cell);
    const tint = tints[0] === tints[1] ? tints[0] : between(tints[0], tints[1], sweep.along, 255);
    const perCover = (opacities[0] + sweep.along * (opacities[1] - opacities[0])) / FULL_COVER;
    if (cover > had) {
      // The finer scale wins unless it is painted right over, or a cloud would make a small thing in it see-through.
      const baseScale = edit.baseScale(cell);
      const kept = !laysPaint ? baseScale : base === 0 || cover * perCover > 0.999 ? scale : Math.min(scale, baseScale);
      edit.write(cell, rule(base, tint, cover * perCover), kept, cover);
    }
    if (!isFinal && most > cover && rule(base, tint, most * perCover) !== tree.colour[cell]) tooLarge.push(cell);
    return false;
  };

  yield* tree.walkInSteps(visit);
  while (tooLarge.length > 0) {
    const cells = tooLarge;
    tooLarge = [];
    for (let i = 0; i < cells.length; i++) {
      if (tree.child[cells[i]] === 0 && !tree.isFull) edit.split(cells[i]);
      if (tree.child[cells[i]] !== 0)
        for (let octant = 0; octant < 8; octant++) tree.walk(visit, 8 * tree.child[cells[i]] + octant);
      if (i % 128 === 127) yield;
    }
    yield;
  }
}
