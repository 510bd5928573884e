// Writing to the octree in a way that can be undone.
import { alpha, isSolid, withOpacity } from "../colour";
import { edgeSlope } from "./edge-slope";
import { lengthened, type Octree } from "./octree";

/** The numbers in a leaf's undo record: its corner's x, y and z, its shift plus 32 times its scale, and its colour. */
const RECORD = 5;
/** Cover that no later part of the same edit can add to. */
export const FULL_COVER = 255;
const MERGES_PER_STEP = 512;
/** Fresh memory is slow to touch, so an edit hands its record buffer on to the next, up to this many numbers. */
const MOST_SPARE = 2 ** 21;
const NO_RECORDS = new Int32Array(0);
let spare = NO_RECORDS;
let edits = 0;

/**
 * One undoable change to the tree. It records each leaf before its first write, and merges the blocks that it has made
 * uniform. Records name leaves by place and size, since a cell's number changes with splits and merges.
 */
export class Edit {
  cellsWritten = 0;
  private id = ++edits;
  private records = NO_RECORDS;
  private length = 0;
  /** Blocks that may have become uniform, and those that will be once this edit's own marks no longer count. */
  private candidates: number[] = [];
  private readonly deferred: number[] = [];
  /** The last of each, kept apart since reading before an array's start is slow. */
  private lastCandidate = -1;
  private lastDeferred = -1;
  private readonly steps = new Int32Array(3);

  /** With `onlyRemoves` an empty cell stays empty, so empty blocks merge at once and not only when the edit ends. */
  constructor(
    readonly tree: Octree,
    private readonly onlyRemoves = false,
  ) {}

  coverOf(cell: number): number {
    return this.tree.edit[cell] === this.id ? this.tree.cover[cell] : 0;
  }

  /** The leaf's paint before this edit. */
  baseColour(cell: number): number {
    return this.tree.edit[cell] === this.id ? this.tree.baseColour[cell] : this.tree.colour[cell];
  }

  baseScale(cell: number): number {
    return this.tree.edit[cell] === this.id ? this.tree.baseScale[cell] : this.tree.scale[cell];
  }

  write(cell: number, colour: number, scale: number, cover = FULL_COVER): void {
    const { tree } = this;
    if (alpha(colour) === 0) {
      colour = 0;
      scale = 0;
    }
    if (tree.edit[cell] !== this.id) {
      if (colour === tree.colour[cell] && scale === tree.scale[cell]) return;
      this.record(cell);
      this.queueMergeAtClose(cell >> 3);
    }
    tree.cover[cell] = cover;
    // A block on the stroke's edge will be written again, so it waits until the end.
    if (cover === FULL_COVER || (this.onlyRemoves && colour === 0)) this.queueMerge(cell >> 3);
    if (colour === tree.colour[cell] && scale === tree.scale[cell]) return;
    tree.colour[cell] = colour;
    tree.scale[cell] = scale;
    tree.touch(cell);
    this.cellsWritten++;
  }

  /** With `keepsSlope`, the children of a cell on the edge of solid paint follow that edge, and make no step in it. */
  split(cell: number, keepsSlope = false): void {
    this.tree.split(cell, keepsSlope ? this.slopeChildren : undefined);
    this.queueMerge(this.tree.child[cell]);
    this.queueMergeAtClose(this.tree.child[cell]);
  }

  /** Gives all leaves at and under a cell the same paint. */
  *fill(cell: number, colour: number, scale: number): Generator<void, void> {
    const { tree } = this;
    yield* tree.walkInSteps(
      (inner) => {
        if (tree.child[inner] === 0) this.write(inner, colour, scale);
        return true;
      },
      [cell],
    );
  }

  /** Merges uniform blocks, one level a step. */
  *mergeUniform(): Generator<void, void> {
    while (this.candidates.length > 0) {
      const blocks = this.candidates;
      this.candidates = [];
      this.lastCandidate = -1;
      for (let i = 0; i < blocks.length; i++) {
        this.tryMerge(blocks[i]);
        if (i % MERGES_PER_STEP === MERGES_PER_STEP - 1) yield;
      }
      yield;
    }
  }

  /** Ends the edit, and returns what `restore` needs to take it back. */
  *close(): Generator<void, Int32Array> {
    this.id = -1;
    for (const block of this.deferred) this.queueMerge(block);
    yield* this.mergeUniform();
    const { records } = this;
    if (records.length > spare.length && records.length <= MOST_SPARE) spare = records;
    this.records = NO_RECORDS;
    return records.slice(0, this.length);
  }

  /** Puts recorded leaves back. They never overlap, so their order is free. */
  *restore(records: Int32Array): Generator<void, void> {
    const { tree } = this;
    for (let at = 0; at < records.length; at += RECORD) {
      if (tree.isExhausted) yield* this.mergeUniform();
      const cell = this.splitDownTo(records[at], records[at + 1], records[at + 2], records[at + 3] & 31);
      if (tree.child[cell] === 0) this.write(cell, records[at + 4], records[at + 3] >> 5);
      else yield* this.fill(cell, records[at + 4], records[at + 3] >> 5);
      if (at % (512 * RECORD) === 0) yield;
    }
  }

  /** The cell of this shift at a point, or a larger one if the tree has no room for it. */
  private splitDownTo(x: number, y: number, z: number, shift: number): number {
    const { tree } = this;
    for (;;) {
      const cell = tree.find(x, y, z, shift);
      if (tree.shift(cell) <= shift || tree.isExhausted) return cell;
      this.split(cell);
    }
  }

  private readonly slopeChildren = (parent: number): void => {
    const { tree, steps } = this;
    const base = this.baseColour(parent);
    if (base === 0 || alpha(base) === 255 || !isSolid(this.baseScale(parent))) return;
    edgeSlope(this, parent, steps);
    const cover = this.coverOf(parent);
    if (tree.edit[parent] !== this.id) this.record(parent);
    for (let cell = 8 * tree.child[parent], octant = 0; octant < 8; cell++, octant++) {
      let opacity = alpha(base);
      for (let axis = 0; axis < 3; axis++) opacity += (octant >> axis) & 1 ? steps[axis] : -steps[axis];
      tree.edit[cell] = this.id;
      tree.cover[cell] = cover;
      tree.baseColour[cell] = withOpacity(base, opacity);
      tree.baseScale[cell] = tree.baseScale[parent];
      if (alpha(tree.colour[cell]) === alpha(base)) tree.colour[cell] = withOpacity(tree.colour[cell], opacity);
    }
  };

  private queueMerge(block: number): void {
    if (this.lastCandidate === block) return;
    this.lastCandidate = block;
    this.candidates.push(block);
  }

  private queueMergeAtClose(block: number): void {
    if (this.lastDeferred === block) return;
    this.lastDeferred = block;
    this.deferred.push(block);
  }

  private growRecords(): void {
    if (this.length === 0 && spare.length > 0) {
      this.records = spare;
      spare = NO_RECORDS;
    } else {
      this.records = lengthened(this.records, Math.max(1024 * RECORD, 2 * this.length));
    }
  }

  private record(cell: number): void {
    const { tree } = this;
    if (this.length === this.records.length) this.growRecords();
    const { records, length } = this;
    const { places } = tree;
    const place = 4 * (cell >> 3);
    const shift = places[place + 3];
    records[length] = places[place] + ((cell & 1) << shift);
    records[length + 1] = places[place + 1] + (((cell >> 1) & 1) << shift);
    records[length + 2] = places[place + 2] + (((cell >> 2) & 1) << shift);
    records[length + 3] = shift | (tree.scale[cell] << 5);
    records[length + 4] = tree.colour[cell];
    this.length += RECORD;
    tree.baseColour[cell] = tree.colour[cell];
    tree.baseScale[cell] = tree.scale[cell];
    tree.edit[cell] = this.id;
  }

  private tryMerge(block: number): void {
    const { tree } = this;
    const { colour, scale, links } = tree;
    const first = 8 * block;
    for (let cell = first + 1; cell < first + 8; cell++)
      if (colour[cell] !== colour[first] || scale[cell] !== scale[first]) return;
    if (!tree.canMerge(block)) return;
    // Cells that look alike now may still differ after the rest of the stroke, if their cover or their past differs.
    const cover = this.coverOf(first);
    const isSettled = this.onlyRemoves && colour[first] === 0;
    for (let cell = first + 1; cell < first + 8 && !isSettled; cell++) {
      const hasSamePast =
        cover === FULL_COVER ||
        (this.baseColour(cell) === this.baseColour(first) && this.baseScale(cell) === this.baseScale(first));
      if (this.coverOf(cell) !== cover || !hasSamePast) return this.queueMergeAtClose(block);
    }
    // The blocks around its parent may have been waiting for it.
    for (let link = 0; link < 4; link++) this.queueMerge(links[4 * block + link] >> 3);
    tree.merge(block);
  }
}
