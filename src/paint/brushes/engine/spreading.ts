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
import type { Edit } from "../../octree/edit";
import type { Octree } from "../../octree/octree";
import type { SpreadingBrush } from "../brush";
import { Flows } from "./flows";
import { Parts } from "./parts";
import { PaintWriter, readSlots, ShapeWriter } from "./slots";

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
  const weights = weightsOf(tree, cells, dab);
  const flows = new Flows(tree, cells, weights, brush, dab.direction);
  let values = readSlots(tree, cells);
  let next: Float32Array = new Float32Array(values.length);
  const parts = finalOpacity && new Parts(values, flows, volumesOf(tree, cells));
  for (let step = 0; step < brush.steps; step++) {
    flows.apply(values, next);
    const spent = values;
    values = next;
    next = spent;
    if (parts && !parts.follow(values)) break;
    yield;
  }
  const writer = parts
    ? new ShapeWriter(edit, values, (slot, before) =>
        finalOpacity(before, parts.opacities[slot], weights[slot], parts.peakAt(slot), dab.threshold),
      )
    : new PaintWriter(edit, values);
  // A generator's own loops are seldom optimised, so the work is in a function.
  const writeSome = (first: number) => {
    for (let slot = first; slot < Math.min(first + WRITES_PER_STEP, cells.length); slot++) {
      if (!parts || parts.hasMoved(slot)) writer.write(cells[slot], slot, weights[slot]);
    }
  };
  for (let first = 0; first < cells.length; first += WRITES_PER_STEP) {
    writeSome(first);
    yield;
  }
}

/** The brush's strength at each cell. */
function weightsOf(tree: Octree, cells: number[], dab: SpreadingDab): Float64Array {
  const weights = new Float64Array(cells.length);
  for (let slot = 0; slot < cells.length; slot++)
    weights[slot] = dab.strength * clamp(FADE_SLOPE * (1 - distanceTo(tree, cells[slot], dab) / dab.radius), 0, 1);
  return weights;
}

function volumesOf(tree: Octree, cells: number[]): Float64Array {
  const volumes = new Float64Array(cells.length);
  for (let slot = 0; slot < cells.length; slot++) {
    const side = 1 << tree.shift(cells[slot]);
    volumes[slot] = side * side * side;
  }
  return volumes;
}

function distanceTo({ places }: Octree, cell: number, { centre }: SpreadingDab): number {
  const at = 4 * (cell >> 3);
  const side = 1 << places[at + 3];
  const x = places[at] + side * (0.5 + (cell & 1));
  const y = places[at + 1] + side * (0.5 + ((cell >> 1) & 1));
  const z = places[at + 2] + side * (0.5 + ((cell >> 2) & 1));
  return length(x - centre[0], y - centre[1], z - centre[2]);
}

function mayTouch(tree: Octree, cell: number, dab: SpreadingDab): boolean {
  if (dab.within && !tree.overlaps(cell, dab.within)) return false;
  return distanceTo(tree, cell, dab) < dab.radius + HALF_DIAGONAL * (1 << tree.shift(cell));
}

function isWhollyUnder(tree: Octree, cell: number, dab: SpreadingDab): boolean {
  if (dab.within && !tree.isInside(cell, dab.within)) return false;
  return distanceTo(tree, cell, dab) < dab.radius - HALF_DIAGONAL * (1 << tree.shift(cell));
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
  const leaves = new Int32Array(CANVAS_SHIFT + 1);
  const parents = new Int32Array(CANVAS_SHIFT + 1);
  // Most cells are finer than the brush's own and wholly under it, so they need only be counted.
  const countBlock = (block: number, shift: number) => {
    const { child } = tree;
    let split = 0;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
      if (child[cell] === 0) continue;
      split++;
      countBlock(child[cell], shift - 1);
    }
    parents[shift] += split;
    leaves[shift] += 8 - split;
  };
  yield* tree.walkInSteps((cell) => {
    if (!mayTouch(tree, cell, dab)) return false;
    const shift = tree.shift(cell);
    if (tree.child[cell] === 0 && shift > dab.shift && !tree.isFull) edit.split(cell, true);
    (tree.child[cell] === 0 ? leaves : parents)[shift]++;
    if (tree.child[cell] === 0 || shift > dab.shift + 1 || !isWhollyUnder(tree, cell, dab)) return true;
    countBlock(tree.child[cell], shift - 1);
    return false;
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
