// Copies paint from the tree into the flat array on which a spreading brush's steps run, and back.
import { clamp } from "../../../core/math";
import { alpha, blue, CRISP, fuzzyScale, green, isSolid, pack, red, widthScale } from "../../colour";
import type { Edit } from "../../octree/edit";
import type { Octree } from "../../octree/octree";

/** A slot holds red, green, blue, scale and solidity, each times the opacity, and then the opacity. */
export const CHANNELS = 6;
export const SCALE = 3;
export const SOLIDITY = 4;
export const OPACITY = 5;

/** A slot for each cell, with the mean of the paint in it. */
export function readSlots(tree: Octree, cells: number[]): Float32Array {
  const values = new Float32Array(CHANNELS * cells.length);
  for (let slot = 0; slot < cells.length; slot++) {
    const cell = cells[slot];
    if (tree.child[cell] === 0) addLeaf(tree, cell, 1, values, CHANNELS * slot);
    else addBlock(tree, tree.child[cell], 8, values, CHANNELS * slot);
  }
  return values;
}

/** Each of the block's cells is one of `parts` equal parts of the slot at `at`. */
function addBlock(tree: Octree, block: number, parts: number, values: Float32Array, at: number): void {
  const { child, colour } = tree;
  const share = 1 / parts;
  for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
    if (child[cell] !== 0) addBlock(tree, child[cell], 8 * parts, values, at);
    else if (colour[cell] !== 0) addLeaf(tree, cell, share, values, at);
  }
}

function addLeaf(tree: Octree, leaf: number, share: number, values: Float32Array, at: number): void {
  const colour = tree.colour[leaf];
  const scale = tree.scale[leaf];
  const opacity = share * alpha(colour);
  values[at] += opacity * red(colour);
  values[at + 1] += opacity * green(colour);
  values[at + 2] += opacity * blue(colour);
  values[at + SCALE] += opacity * widthScale(scale, tree.shift(leaf));
  values[at + SOLIDITY] += isSolid(scale) ? opacity : 0;
  values[at + OPACITY] += opacity;
}

/** One channel of the slot at `at`, no longer premultiplied. */
function meanOf(values: Float32Array, at: number, channel: number): number {
  return values[at + OPACITY] === 0 ? 0 : clamp(values[at + channel] / values[at + OPACITY], 0, 255);
}

function colourOf(values: Float32Array, at: number, opacity: number): number {
  return pack(meanOf(values, at, 0), meanOf(values, at, 1), meanOf(values, at, 2), opacity);
}

/** Gives the leaves of each slot's cell the paint that the steps have left in it. */
export class PaintWriter {
  /** The slot in hand, times the brush's weight there, and the share of its own paint that a leaf keeps. */
  private readonly given = new Float32Array(CHANNELS);
  private kept = 0;
  private readonly mixed = new Float32Array(CHANNELS);
  /** What a leaf that keeps nothing becomes. Most under a dab are empty or at full strength, so it is worked out once. */
  private plainColour = 0;
  private plainScale = 0;

  constructor(
    private readonly edit: Edit,
    private readonly values: Float32Array,
  ) {}

  write(cell: number, slot: number, weight: number): void {
    const { given, values, edit } = this;
    const block = edit.tree.child[cell];
    // A leaf that had no slot of its own keeps some of its paint towards the brush's rim.
    const share = block === 0 ? 1 : weight;
    for (let channel = 0; channel < CHANNELS; channel++) given[channel] = share * values[CHANNELS * slot + channel];
    this.kept = 1 - share;
    this.plainColour = colourOf(given, 0, given[OPACITY]);
    this.plainScale = spreadScale(given);
    if (block !== 0) this.writeBlock(block);
    else if (this.plainColour !== edit.tree.colour[cell]) edit.write(cell, this.plainColour, this.plainScale);
  }

  private writeBlock(block: number): void {
    const { edit, given, mixed, kept, plainColour, plainScale } = this;
    const { tree } = edit;
    const { child, colour } = tree;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
      if (child[cell] !== 0) {
        this.writeBlock(child[cell]);
      } else if (kept === 0 || colour[cell] === 0) {
        if (plainColour !== colour[cell]) edit.write(cell, plainColour, plainScale);
      } else {
        for (let channel = 0; channel < CHANNELS; channel++) mixed[channel] = given[channel];
        addLeaf(tree, cell, kept, mixed, 0);
        const mixture = colourOf(mixed, 0, mixed[OPACITY]);
        if (mixture !== colour[cell]) edit.write(cell, mixture, spreadScale(mixed));
      }
    }
  }
}

/** Solid paint that has spread keeps a surface, and gains a haze. */
function spreadScale(paint: Float32Array): number {
  const width = Math.round(meanOf(paint, 0, SCALE));
  return meanOf(paint, 0, SOLIDITY) < 0.5 ? width : fuzzyScale(width);
}

/** For a brush that changes only the shape. A painted leaf keeps its colour, and solid paint stays crisp. */
export class ShapeWriter {
  private slot = 0;
  /** What an empty leaf of the slot in hand becomes. It takes the colour that has spread to it. */
  private newColour = 0;
  private newScale = 0;

  /** `opacityOf` gives a leaf's new opacity, from its slot and its old opacity. */
  constructor(
    private readonly edit: Edit,
    private readonly values: Float32Array,
    private readonly opacityOf: (slot: number, before: number) => number,
  ) {}

  write(cell: number, slot: number): void {
    const { values } = this;
    const at = CHANNELS * slot;
    this.slot = slot;
    this.newColour = colourOf(values, at, this.opacityOf(slot, 0));
    this.newScale = meanOf(values, at, SOLIDITY) < 0.5 ? Math.round(meanOf(values, at, SCALE)) : CRISP;
    this.writeCells(cell, 1);
  }

  private writeCells(first: number, count: number): void {
    const { edit, slot, newColour, newScale } = this;
    const { child, colour, scale } = edit.tree;
    for (let cell = first; cell < first + count; cell++) {
      const before = colour[cell];
      if (child[cell] !== 0) this.writeCells(8 * child[cell], 8);
      else if (before === 0) edit.write(cell, newColour, newScale);
      else
        edit.write(
          cell,
          pack(red(before), green(before), blue(before), this.opacityOf(slot, alpha(before))),
          scale[cell],
        );
    }
  }
}
