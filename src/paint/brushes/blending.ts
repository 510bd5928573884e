import { alpha, between, blue, green, pack, red } from "../colour";
import { type Edit, FULL_COVER } from "../octree/edit";
import type { BLENDING_BRUSHES } from "../marks";
import type { BrushSweep } from "./stamps";

const WHITE = -1;
/** How far one stroke brightens or darkens. */
const TONE = 0.45;
/** In a mix the brush counts this much more than the canvas, since it has picked some of the canvas up already. */
const DEPOSIT = 2;
/** A hard edge is this many cells wide, which is enough to look round. */
const EDGE_CELLS = 3;
const BLOCKS_PER_STEP = 128;
const HALF_DIAGONAL = Math.sqrt(3) / 2;

/** What a brush makes of the paint from before the stroke, at a strength from 0 to 1. */
const BLENDS: Record<(typeof BLENDING_BRUSHES)[number], (base: number, tint: number, strength: number) => number> = {
  paint(base, tint, strength) {
    if (base === 0) return (tint & 0xffffff) | ((255 * strength + 0.5) << 24);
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
  sweep: BrushSweep;
  /** At the sweep's two ends. */
  tints: number[];
  opacities: number[];
  scale: number;
  /** The shift of the cells to refine to, and how far in from its edge the brush reaches full strength, in units. */
  shift: number;
  softness: number;
  radius: number;
  /** Whether all around the sweep's start has just been painted in the same way. */
  continues: boolean;
}

/**
 * Paints the tree as it is, then refines it a level a step. A cell keeps the most cover that the stroke has given it,
 * so overlapping sweeps don't build up. A cell that is still too large takes the least cover anywhere in it.
 */
export function* blend(edit: Edit, blending: Blending): Generator<void, void> {
  const pass = new Pass(edit, blending);
  pass.blocks.push(edit.tree.child[0]);
  for (;;) {
    while (!pass.paintSome()) yield;
    if (pass.tooLarge.length === 0) return;
    yield;
    pass.refine();
  }
}

class Pass {
  /** Blocks to paint, as a stack. A number below zero stands for a leaf, −1 − that number, to split first. */
  readonly blocks: number[] = [];
  readonly tooLarge: number[] = [];
  private readonly rule: (typeof BLENDS)["paint"];
  private readonly edge: number = 0;
  private readonly slope: number = 0;

  constructor(
    private readonly edit: Edit,
    private readonly blending: Blending,
  ) {
    this.rule = BLENDS[blending.brush];
    // A brush of only a few of the finest cells must still be opaque in its middle.
    this.edge = Math.min((EDGE_CELLS / 2) * 2 ** blending.shift, blending.radius / 2);
    this.slope = FULL_COVER / Math.max(2 * this.edge, blending.softness + this.edge);
  }

  refine(): void {
    for (const cell of this.tooLarge.splice(0).reverse()) this.blocks.push(-1 - cell);
  }

  /** Says whether the stack is empty. */
  paintSome(): boolean {
    const { blocks, edit } = this;
    for (let done = 0; done < BLOCKS_PER_STEP && blocks.length > 0; done++) {
      const entry = blocks.pop() as number;
      if (entry < 0 && edit.tree.child[-1 - entry] === 0 && !edit.tree.isFull) edit.split(-1 - entry);
      const block = entry < 0 ? edit.tree.child[-1 - entry] : entry;
      if (block !== 0) this.paintBlock(block);
    }
    return blocks.length === 0;
  }

  private paintBlock(block: number): void {
    const { edit, edge, slope } = this;
    const { tree } = edit;
    const { places, child } = tree;
    const { sweep, shift: finest, continues } = this.blending;
    const size = 1 << places[4 * block + 3];
    const spread = HALF_DIAGONAL * sweep.steepest * size;
    // At the budget, a stroke makes do with cells that are a little too large.
    const isFinal = places[4 * block + 3] <= finest + (tree.isFull ? 2 : 0);
    const lowX = places[4 * block] + size / 2;
    const lowY = places[4 * block + 1] + size / 2;
    const lowZ = places[4 * block + 2] + size / 2;
    for (let octant = 0, cell = 8 * block; octant < 8; octant++, cell++) {
      const had = child[cell] === 0 ? edit.coverOf(cell) : 0;
      if (had === FULL_COVER) continue;
      const x = octant & 1 ? lowX + size : lowX;
      const y = octant & 2 ? lowY + size : lowY;
      const z = octant & 4 ? lowZ + size : lowZ;
      const level = (edge - sweep.distance(x, y, z)) * slope + 0.5;
      const most = level + (isFinal && child[cell] === 0 ? 0 : spread * slope);
      if (most < had + 1 || (continues && sweep.behind > spread)) continue;
      if (child[cell] !== 0) this.blocks.push(child[cell]);
      else this.paintLeaf(cell, had, toCover(isFinal ? level : level - spread * slope), toCover(most));
    }
  }

  private paintLeaf(cell: number, had: number, cover: number, most: number): void {
    const { edit, rule } = this;
    const { brush, sweep, tints, opacities, scale } = this.blending;
    const base = edit.baseColour(cell);
    const tint = tints[0] === tints[1] ? tints[0] : between(tints[0], tints[1], sweep.along, 255);
    const perCover = (opacities[0] + sweep.along * (opacities[1] - opacities[0])) / FULL_COVER;
    if (cover > had) {
      // The finer scale wins unless it is painted right over, or a cloud would make a small thing in it see-through.
      const baseScale = edit.baseScale(cell);
      const laysPaint = brush === "paint" || brush === "mix";
      const kept = !laysPaint ? baseScale : base === 0 || cover * perCover > 0.999 ? scale : Math.min(scale, baseScale);
      edit.write(cell, rule(base, tint, cover * perCover), kept, cover);
    }
    if (most > cover && rule(base, tint, most * perCover) !== edit.tree.colour[cell]) this.tooLarge.push(cell);
  }
}

function toCover(level: number): number {
  return level <= 0 ? 0 : level >= FULL_COVER ? FULL_COVER : level | 0;
}
