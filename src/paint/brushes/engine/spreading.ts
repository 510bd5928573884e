// Runs the brushes that move paint between cells (Yeojin Kim, "High-Resolution 3D Painting in Virtual Reality with
// Volumetric Brush Models", chapter VI).
//
// A dab is a small explicit simulation on the cells inside a ball:
// 1. Leaves that are too coarse for the brush are split. Finer ones stay, so the cells differ in size. If they are too
//    many, the finest count together as the cell above them.
// 2. Each cell gets a slot in a flat array, and its paint is copied there, premultiplied by its opacity so that empty
//    cells add no colour.
// 3. For each face between two slots, the brush says how far each side moves towards the other in a step. The tree is
//    searched for neighbours only this once.
// 4. The steps run on the flat array, and the result is written back to the tree.
import { clamp } from "../../../core/math";
import { length } from "../../../core/vec3";
import { CANVAS_SHIFT, emptyRegion, type Region, shiftFor } from "../../canvas";
import { alpha, blue, CRISP, fuzzyScale, green, pack, red } from "../../colour";
import type { Edit } from "../../octree/edit";
import type { Octree } from "../../octree/octree";
import type { SpreadingBrush } from "../brush";
import { addToSlot, CHANNELS, Flows, meanOf, OPACITY, SCALE, SOLIDITY } from "./flows";
import { Parts } from "./parts";

/** From a cell's centre to its corner, in sides, rounded up. */
const HALF_DIAGONAL = 0.87;
/** The brush is at full strength in its inner 60%, and fades from there to its rim. */
const FADE_SLOPE = 2.5;
const WRITES_PER_STEP = 1024;
/** This bounds the work of a dab over fine detail. The brush's own cells are at most a third as many. */
const MOST_SLOTS = 36_000;
/** A brush that changes the shape gives the paint under it at least this many cells, and a margin of the second. */
const SHAPE_CELLS = 20;
const MARGIN_CELLS = 5;

/** One dab of a spreading brush. Lengths are in units. */
export interface SpreadingDab {
  brush: SpreadingBrush;
  centre: number[];
  radius: number;
  /** The shift of the cells to refine to. */
  shift: number;
  strength: number;
  /** For a brush that changes only the shape. */
  threshold: number;
  /** Of length one, or zero at the start of a stroke. */
  direction: number[];
  /** It keeps to this part of its ball. */
  within?: Region;
}

export function* spread(edit: Edit, asked: SpreadingDab): Generator<void, void> {
  const { tree } = edit;
  const { brush } = asked;
  const { finalOpacity } = brush;
  if (isAllOneColour(tree, asked)) return;
  const dab = finalOpacity ? fittedToPaint(tree, asked) : asked;
  const cells = yield* collect(tree, dab, yield* refine(edit, dab));
  const weights = cells.map(
    (cell) => dab.strength * clamp(FADE_SLOPE * (1 - distanceTo(tree, cell, dab) / dab.radius), 0, 1),
  );
  const flows = new Flows(tree, cells, weights, brush, dab.direction);
  let values = new Float32Array(CHANNELS * cells.length);
  let next = new Float32Array(values.length);
  cells.forEach((cell, slot) => addToSlot(tree, cell, 1, values, slot));
  const sizes = cells.map((cell) => 8 ** tree.shift(cell));
  const parts = finalOpacity && new Parts(values, flows, sizes);
  for (let step = 0; step < brush.steps; step++) {
    flows.apply(values, next);
    const spent = values;
    values = next;
    next = spent;
    if (parts && !parts.follow(values)) break;
    yield;
  }
  const mixed = new Float32Array(CHANNELS);
  for (let slot = 0; slot < cells.length; slot++) {
    if (slot % WRITES_PER_STEP === WRITES_PER_STEP - 1) yield;
    const cell = cells[slot];
    const weight = weights[slot];
    if (parts && !parts.hasMoved(slot)) continue;
    tree.walk((leaf) => {
      if (tree.child[leaf] !== 0) return true;
      if (parts) {
        const before = alpha(tree.colour[leaf]);
        const opacity = finalOpacity(before, parts.opacities[slot], weight, parts.peakAt(slot), dab.threshold);
        writeShape(edit, leaf, opacity, values, slot);
        return false;
      }
      // A leaf that had no slot of its own keeps some of its paint towards the brush's rim.
      const share = leaf === cell ? 1 : weight;
      for (let channel = 0; channel < CHANNELS; channel++) mixed[channel] = share * values[CHANNELS * slot + channel];
      addToSlot(tree, leaf, 1 - share, mixed, 0);
      writePaint(edit, leaf, mixed);
      return false;
    }, cell);
  }
}

/** A painted leaf keeps its colour, and an empty one takes that which has spread to it. Solid paint stays crisp. */
function writeShape(edit: Edit, leaf: number, opacity: number, values: Float32Array, slot: number): void {
  const before = edit.tree.colour[leaf];
  if (before !== 0) {
    edit.write(leaf, pack(red(before), green(before), blue(before), opacity), edit.tree.scale[leaf]);
    return;
  }
  const scale = meanOf(values, slot, SOLIDITY) < 0.5 ? Math.round(meanOf(values, slot, SCALE)) : CRISP;
  edit.write(leaf, colourOf(values, slot, opacity), scale);
}

/** Solid paint that has spread keeps a surface, and gains a haze. */
function writePaint(edit: Edit, leaf: number, paint: Float32Array): void {
  const colour = colourOf(paint, 0, paint[OPACITY]);
  const width = Math.round(meanOf(paint, 0, SCALE));
  if (colour !== edit.tree.colour[leaf])
    edit.write(leaf, colour, meanOf(paint, 0, SOLIDITY) < 0.5 ? width : fuzzyScale(width));
}

function colourOf(values: Float32Array, slot: number, opacity: number): number {
  return pack(meanOf(values, slot, 0), meanOf(values, slot, 1), meanOf(values, slot, 2), opacity);
}

function distanceTo(tree: Octree, cell: number, { centre }: SpreadingDab): number {
  return length(tree.centre(cell, 0) - centre[0], tree.centre(cell, 1) - centre[1], tree.centre(cell, 2) - centre[2]);
}

function mayTouch(tree: Octree, cell: number, dab: SpreadingDab): boolean {
  if (dab.within && !tree.overlaps(cell, dab.within)) return false;
  return distanceTo(tree, cell, dab) < dab.radius + HALF_DIAGONAL * (1 << tree.shift(cell));
}

/** In empty air, or deep in one paint, there is nothing to move and no cell need be split. */
function isAllOneColour(tree: Octree, dab: SpreadingDab): boolean {
  const colours = new Set<number>();
  tree.walk((cell) => {
    if (colours.size > 1 || !mayTouch(tree, cell, dab)) return false;
    if (tree.child[cell] === 0) colours.add(tree.colour[cell]);
    return true;
  });
  return colours.size < 2;
}

/** A block that is small beside the brush could not be rounded in the brush's own cells, so it gets finer ones. */
function fittedToPaint(tree: Octree, dab: SpreadingDab): SpreadingDab {
  const box = emptyRegion();
  // A brush that only grazes something large must not take it for small.
  const around = { ...dab, radius: 1.5 * dab.radius };
  tree.walk((cell) => {
    if (tree.isInside(cell, box) || !mayTouch(tree, cell, around)) return false;
    for (let axis = 0; axis < 3 && tree.child[cell] === 0 && tree.colour[cell] !== 0; axis++) {
      box.min[axis] = Math.min(box.min[axis], tree.corner(cell, axis));
      box.max[axis] = Math.max(box.max[axis], tree.corner(cell, axis) + (1 << tree.shift(cell)));
    }
    return true;
  });
  const longest = Math.max(...box.max.map((high, axis) => high - box.min[axis]));
  const shift = Math.min(dab.shift, shiftFor(longest / SHAPE_CELLS));
  const margin = MARGIN_CELLS * 2 ** shift;
  return {
    ...dab,
    shift,
    within: { min: box.min.map((low) => low - margin), max: box.max.map((high) => high + margin) },
  };
}

/** Splits the leaves that are too coarse, and returns the shift of the finest cells that can each have a slot. */
function* refine(edit: Edit, dab: SpreadingDab): Generator<void, number> {
  const { tree } = edit;
  const leaves = new Array<number>(CANVAS_SHIFT + 1).fill(0);
  const parents = [...leaves];
  yield* tree.walkInSteps((cell) => {
    if (!mayTouch(tree, cell, dab)) return false;
    if (tree.child[cell] === 0 && tree.shift(cell) > dab.shift && !tree.isFull) edit.split(cell, true);
    (tree.child[cell] === 0 ? leaves : parents)[tree.shift(cell)]++;
    return true;
  });
  let slots = leaves.reduce((sum, count) => sum + count);
  let finest = 0;
  for (; slots > MOST_SLOTS && finest < dab.shift; finest++) {
    slots += parents[finest + 1] - leaves[finest] - parents[finest];
  }
  return finest;
}

/** The cells whose centres are in the ball. That takes a second walk, since balancing splits visited cells. */
function* collect(tree: Octree, dab: SpreadingDab, finest: number): Generator<void, number[]> {
  const cells: number[] = [];
  yield* tree.walkInSteps((cell) => {
    if (!mayTouch(tree, cell, dab)) return false;
    if (tree.child[cell] !== 0 && tree.shift(cell) > finest) return true;
    if (distanceTo(tree, cell, dab) < dab.radius) cells.push(cell);
    return false;
  });
  return cells;
}
