// Runs the brushes that change each cell by itself, such as paint and erase.
//
// A cell's cover, from 0 to FULL_COVER, is how far inside the swept stamp it lies. Its new colour is the brush's blend
// of its colour from before the stroke, at the highest cover that the stroke has given it. The edit remembers both, so
// a stroke that crosses itself does not build up.
//
// The work goes from coarse to fine. The stamp's signed distance at a cell's centre bounds the cover anywhere in the
// cell. A leaf takes the lower bound at once, and is split only if the upper bound would give it another colour. So
// the inside of a stroke stays in large cells, only its edge is refined, and every pause leaves a tree fit to draw.
import { clamp } from "../../../core/math";
import { alpha, between, CRISP, fuzzyScale, isSolid, widthScale, withOpacity } from "../../colour";
import { type Edit, FULL_COVER } from "../../octree/edit";
import type { BlendingBrush } from "../brush";
import type { BrushSweep } from "./stamps";

/** A hard edge is this many cells wide, which is enough to look round. */
const EDGE_CELLS = 3;
/** Out of 255. Solid paint that is fainter lies too far outside its surface to move it, so haze may take the cell. */
const FAINTEST_SOLID = 24;
/** How much two solids add up, from 0 to 1. It rounds the crease between them, which would otherwise be jagged. */
const FILLET = 0.9;
/** Out of 255: the difference in opacity over which one solid colour gives way to another. */
const COLOUR_EDGE = 64;
const BLOCKS_PER_STEP = 128;
const HALF_DIAGONAL = Math.sqrt(3) / 2;

/** One straight segment of a stroke with a blending brush. */
export interface BlendingSegment {
  brush: BlendingBrush;
  sweep: BrushSweep;
  /** At the sweep's two ends. */
  tints: number[];
  opacities: number[];
  /** The scale of new paint, as colour.ts defines it. */
  scale: number;
  /** The brush is hard and opaque, so what it adds is solid, and what it erases leaves a crisp surface. */
  isCrisp: boolean;
  /** The shift of the cells to refine to. */
  shift: number;
  /** How far in from its edge the brush reaches full strength, in units. */
  softness: number;
  radius: number;
  /** Whether all around the sweep's start has just been painted in the same way. */
  continues: boolean;
}

/** Paints the tree as it is, and then refines it one level at a time. */
export function* blend(edit: Edit, segment: BlendingSegment): Generator<void, void> {
  const pass = new BlendPass(edit, segment);
  pass.blocks.push(edit.tree.child[0]);
  for (;;) {
    while (!pass.paintSome()) yield;
    if (pass.tooLarge.length === 0) return;
    yield;
    pass.refine();
  }
}

/** The state of one segment between pauses. */
class BlendPass {
  /** Blocks to paint, as a stack. A number below zero stands for a leaf, −1 − that number, to split first. */
  readonly blocks: number[] = [];
  /** The leaves to split for the next level. */
  readonly tooLarge: number[] = [];
  private readonly rule: BlendingBrush["blend"];
  private readonly addsPaint: boolean;
  private readonly onlyRemoves: boolean;
  /** How far outside the stamp's surface the cover starts, in units. */
  private readonly edge: number = 0;
  /** The cover gained with each unit inwards. */
  private readonly slope: number = 0;

  constructor(
    private readonly edit: Edit,
    private readonly segment: BlendingSegment,
  ) {
    this.rule = segment.brush.blend;
    this.addsPaint = segment.brush.addsPaint ?? false;
    this.onlyRemoves = segment.brush.onlyRemoves ?? false;
    // A brush of only a few of the finest cells must still be opaque in its middle.
    this.edge = Math.min((EDGE_CELLS / 2) * 2 ** segment.shift, segment.radius / 2);
    this.slope = FULL_COVER / Math.max(2 * this.edge, segment.softness + this.edge);
  }

  /** An eraser may borrow spare cells, since it cannot empty a part of a cell without splitting it. */
  private get isOutOfCells(): boolean {
    return this.onlyRemoves ? this.edit.tree.isExhausted : this.edit.tree.isFull;
  }

  refine(): void {
    for (const cell of this.tooLarge.splice(0).reverse()) this.blocks.push(-1 - cell);
  }

  /** Says whether the stack is empty. */
  paintSome(): boolean {
    const { blocks, edit } = this;
    for (let done = 0; done < BLOCKS_PER_STEP && blocks.length > 0; done++) {
      const entry = blocks.pop() as number;
      if (entry < 0 && edit.tree.child[-1 - entry] === 0 && !this.isOutOfCells) edit.split(-1 - entry, true);
      const block = entry < 0 ? edit.tree.child[-1 - entry] : entry;
      if (block !== 0) this.paintBlock(block);
    }
    return blocks.length === 0;
  }

  private paintBlock(block: number): void {
    const { edit, edge, slope } = this;
    const { tree } = edit;
    const { places, child } = tree;
    const { sweep, shift: finest, continues } = this.segment;
    const size = 1 << places[4 * block + 3];
    // The distance anywhere in a cell is within this of the distance at its centre.
    const slack = HALF_DIAGONAL * sweep.steepest * size;
    // At the budget, a stroke makes do with cells that are a little too large.
    const isFinal = places[4 * block + 3] <= finest + (this.isOutOfCells ? 2 : 0);
    const lowX = places[4 * block] + size / 2;
    const lowY = places[4 * block + 1] + size / 2;
    const lowZ = places[4 * block + 2] + size / 2;
    for (let octant = 0, cell = 8 * block; octant < 8; octant++, cell++) {
      const oldCover = child[cell] === 0 ? edit.coverOf(cell) : 0;
      if (oldCover === FULL_COVER) continue;
      const x = octant & 1 ? lowX + size : lowX;
      const y = octant & 2 ? lowY + size : lowY;
      const z = octant & 4 ? lowZ + size : lowZ;
      const level = (edge - sweep.distance(x, y, z)) * slope + 0.5;
      const most = level + (isFinal && child[cell] === 0 ? 0 : slack * slope);
      // Skip a cell that can gain no cover, or that the last segment has dealt with.
      if (most < oldCover + 1 || (continues && sweep.behind > slack)) continue;
      if (child[cell] !== 0) this.blocks.push(child[cell]);
      else this.paintLeaf(cell, oldCover, toCover(isFinal ? level : level - slack * slope), toCover(most));
    }
  }

  /** `cover` holds for all of the leaf, and `most` is the highest that any part of it may deserve. */
  private paintLeaf(cell: number, oldCover: number, cover: number, most: number): void {
    const { edit } = this;
    const { sweep, tints, opacities } = this.segment;
    const base = edit.baseColour(cell);
    const baseScale = edit.baseScale(cell);
    const tint = tints[0] === tints[1] ? tints[0] : between(tints[0], tints[1], sweep.along, 255);
    const perCover = (opacities[0] + sweep.along * (opacities[1] - opacities[0])) / FULL_COVER;
    const fineness = 1 << Math.max(0, this.segment.shift - edit.tree.shift(cell));
    if (cover > oldCover) {
      const colour = this.colourAfter(base, baseScale, tint, cover * perCover, fineness);
      edit.write(cell, colour, this.scaleAfter(base, baseScale, cover * perCover), cover);
    }
    if (most > cover && this.colourAfter(base, baseScale, tint, most * perCover, fineness) !== edit.tree.colour[cell]) {
      this.tooLarge.push(cell);
    }
  }

  /**
   * The opacity of solid paint says where its surface is, so haze must not add to it. `fineness` is how many times
   * smaller the cell is than the brush's own.
   */
  private colourAfter(base: number, baseScale: number, tint: number, strength: number, fineness: number): number {
    if (!this.addsPaint || base === 0) return this.rule(base, tint, strength);
    const solidBefore = isSolid(baseScale) ? alpha(base) : 0;
    if (!this.segment.isCrisp) {
      if (solidBefore >= FAINTEST_SOLID) return withOpacity(this.rule(base, tint, strength), solidBefore);
      return this.rule(solidBefore > 0 ? 0 : base, tint, strength);
    }
    const solid = Math.round(255 * strength);
    if (solidBefore === 0 && solid < FAINTEST_SOLID) return base;
    // The edge as steep as this cell's own brush made it, or a large brush would swell and stain the detail beside it.
    const edge = clamp(128 + (solid - 128) * fineness, 0, 255);
    // Haze gives way. Between two solids the colour changes within a cell, where the one's surface meets the other's.
    const share = solidBefore === 0 ? 1 : clamp(0.5 + (edge - Math.min(solidBefore, 128)) / COLOUR_EDGE, 0, 1);
    const colour = share === 0 ? base : this.rule(solidBefore === 0 ? 0 : base, tint, share);
    const most = Math.max(solidBefore, solid);
    const fillet = (FILLET * Math.min(solidBefore, solid, edge) * (255 - most)) / 255;
    return withOpacity(colour, Math.round(most + fillet));
  }

  private scaleAfter(base: number, baseScale: number, strength: number): number {
    const { isCrisp, scale } = this.segment;
    if (!this.addsPaint) {
      const thinsSolid = this.onlyRemoves && !isCrisp && baseScale === CRISP;
      return thinsSolid ? fuzzyScale(widthScale(CRISP, this.segment.shift)) : baseScale;
    }
    if (isCrisp) return base === 0 || Math.round(255 * strength) >= FAINTEST_SOLID ? CRISP : baseScale;
    if (isSolid(baseScale)) return alpha(base) >= FAINTEST_SOLID ? baseScale : scale;
    // The finer scale wins unless it is painted right over, or a cloud would make a small thing in it see-through.
    return base === 0 || strength > 0.999 ? scale : Math.min(scale, baseScale);
  }
}

function toCover(level: number): number {
  return level <= 0 ? 0 : level >= FULL_COVER ? FULL_COVER : level | 0;
}
