// The octree that holds a painting's colours. It is the source of truth for all paint.
import { CANVAS_SHIFT, CANVAS_UNITS, MAX_CELLS, type Region, ROOT_SHIFT } from "../canvas";

/** Cell 0 is the whole canvas. Its seven siblings stand for all that is outside, and are always empty. */
export const FIRST_CELL = 8;
export const OUTSIDE = 1;
/** Blocks beyond the budget, for what balance and undo cannot do without. */
const SPARE_BLOCKS = 2048;
const SPARE_SHARE = 0.06;

export function blockCapacity(budgetCells: number): number {
  return Math.ceil((budgetCells / 8) * (1 + SPARE_SHARE)) + SPARE_BLOCKS;
}

/**
 * A 2:1 balanced octree in pools (Kim, Kim and Kim, "Dynamic Deep Octree for High-resolution Volumetric Painting in
 * Virtual Reality").
 *
 * Layout. There are no node objects: a cell is an index into the typed arrays below. Cells come eight to a block. Cell
 * 8b + o is octant o of block b, with x, y and z in bits 0, 1 and 2 of o, so `cell ^ (1 << axis)` is its sibling along
 * an axis. A cell's side is 2^shift units. The two levels above the 4³ roots are never merged.
 *
 * Balance. Two leaves that share a face differ by at most one level. Put another way, a cell may have children only
 * if all six of its face neighbours exist at its own size. Three of those are its siblings. `split` creates the other
 * three where they are missing, by splitting the larger leaf there, which may in turn split still larger ones.
 * `canMerge` guards the same rule from the other side: a block stays while a split cell beside it needs its cells.
 *
 * This is what makes `neighbour` take constant time in a tree 27 levels deep. A cell's neighbour is a sibling, or lies
 * in its parent's neighbour, and that cannot go away while the parent has children, so each block stores it in `links`.
 */
export class Octree {
  // For each cell: the block of its children or 0, and if it is a leaf its paint.
  child = new Int32Array(0);
  colour = new Int32Array(0);
  scale = new Uint8Array(0);
  // For each cell: the last edit that wrote it, its paint before that edit, and how far that edit has covered it.
  edit = new Int32Array(0);
  baseColour = new Int32Array(0);
  baseScale = new Uint8Array(0);
  cover = new Uint8Array(0);
  /**
   * Four for each block: its parent cell, and that cell's three neighbours which are not its siblings. Balance keeps
   * those at the parent's own size and in place, so they are worked out only once. A free block holds the next one.
   */
  links = new Int32Array(0);
  /** Four for each block: its lowest corner, and its cells' shift or −1 if it is free. */
  places = new Int32Array(0);
  /** For each block, a bit for each octant that changed since a reader last looked. */
  changed = new Uint8Array(0);
  readonly changedBlocks: number[] = [];
  /** All blocks in use are below this. */
  blockEnd = 1;
  private usedBlocks = 0;
  private firstFree = 0;
  /** The block in which `find` ended. The next point is mostly near, and the root is over twenty levels away. */
  private lastFound = 0;

  constructor(public budgetCells = MAX_CELLS) {
    // Growing would stall a stroke, and memory that is never touched costs nothing.
    this.grow(budgetCells < MAX_CELLS ? blockCapacity(budgetCells) : 256);
    this.links.fill(OUTSIDE, 1, 4);
    this.places[3] = CANVAS_SHIFT;
    this.split(0);
    for (let cell = 8; cell < 16; cell++) this.split(cell);
  }

  /** The roots and all below them. */
  get cells(): number {
    return 8 * (this.usedBlocks - 1);
  }

  get isFull(): boolean {
    return this.cells >= this.budgetCells;
  }

  /** Whether even the spare blocks are nearly gone. */
  get isExhausted(): boolean {
    return this.usedBlocks >= blockCapacity(this.budgetCells) - SPARE_BLOCKS / 2;
  }

  /** Levels below the roots. */
  get depth(): number {
    let least = ROOT_SHIFT;
    for (let block = 0; block < this.blockEnd; block++)
      if (this.places[4 * block + 3] >= 0) least = Math.min(least, this.places[4 * block + 3]);
    return ROOT_SHIFT - least;
  }

  shift(cell: number): number {
    return this.places[4 * (cell >> 3) + 3];
  }

  corner(cell: number, axis: number): number {
    return this.places[4 * (cell >> 3) + axis] + (((cell >> axis) & 1) << this.shift(cell));
  }

  centre(cell: number, axis: number): number {
    return this.corner(cell, axis) + (1 << this.shift(cell)) / 2;
  }

  overlaps(cell: number, { min, max }: Region): boolean {
    const size = 1 << this.shift(cell);
    for (let axis = 0; axis < 3; axis++) {
      if (this.corner(cell, axis) >= max[axis] || this.corner(cell, axis) + size <= min[axis]) return false;
    }
    return true;
  }

  isInside(cell: number, { min, max }: Region): boolean {
    const size = 1 << this.shift(cell);
    for (let axis = 0; axis < 3; axis++) {
      if (this.corner(cell, axis) < min[axis] || this.corner(cell, axis) + size > max[axis]) return false;
    }
    return true;
  }

  /** The leaf at a point, or the cell of shift `least` if the tree goes deeper there. */
  find(x: number, y: number, z: number, least = 0): number {
    if (!(Math.min(x, y, z) >= 0 && Math.max(x, y, z) < CANVAS_UNITS)) return OUTSIDE;
    const { child, links, places } = this;
    let block = places[4 * this.lastFound + 3] < 0 ? 0 : this.lastFound;
    for (let at = 4 * block; block !== 0; at = 4 * block) {
      const apart = (x ^ places[at]) | (y ^ places[at + 1]) | (z ^ places[at + 2]);
      if (apart >> (places[at + 3] + 1) === 0 && places[at + 3] >= least) break;
      block = links[at] >> 3;
    }
    for (let shift = places[4 * block + 3]; ; shift--) {
      const cell = 8 * block + ((x >> shift) & 1) + 2 * ((y >> shift) & 1) + 4 * ((z >> shift) & 1);
      this.lastFound = block;
      if (child[cell] === 0 || shift <= least) return cell;
      block = child[cell];
    }
  }

  /** The cell beyond a face, of the same size or else the larger leaf. `side` is 1 for up the axis, or 0. */
  neighbour(cell: number, axis: number, side: number): number {
    if (((cell >> axis) & 1) !== side) return cell ^ (1 << axis);
    const at = 4 * (cell >> 3);
    const parent = this.links[at];
    const beyond = ((parent >> axis) & 1) !== side ? parent ^ (1 << axis) : this.links[at + 1 + axis];
    return this.child[beyond] === 0 ? beyond : 8 * this.child[beyond] + ((cell & 7) ^ (1 << axis));
  }

  /**
   * Gives a leaf eight children like itself, and its neighbours what balance then asks for. It may replace the pools.
   * `onSplit` is told of each cell that it has split.
   */
  split(cell: number, onSplit?: (cell: number) => void): void {
    const shift = this.shift(cell);
    const x = this.balancedNeighbour(cell, 0, onSplit);
    const y = this.balancedNeighbour(cell, 1, onSplit);
    const z = this.balancedNeighbour(cell, 2, onSplit);
    const block = this.allocate();
    const { links, places } = this;
    links[4 * block] = cell;
    links[4 * block + 1] = x;
    links[4 * block + 2] = y;
    links[4 * block + 3] = z;
    for (let axis = 0; axis < 3; axis++)
      places[4 * block + axis] = places[4 * (cell >> 3) + axis] + (((cell >> axis) & 1) << shift);
    places[4 * block + 3] = shift - 1;
    this.copy(cell, 8 * block, 8);
    this.child[cell] = block;
    this.touch(cell);
    this.touchAll(block);
    onSplit?.(cell);
  }

  /** Whether a block is all leaves, and no neighbour needs it for balance. */
  canMerge(block: number): boolean {
    const { child, links } = this;
    const shift = this.places[4 * block + 3];
    if (shift < 0 || shift >= ROOT_SHIFT) return false;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) if (child[cell] !== 0) return false;
    const parent = links[4 * block];
    for (let axis = 0; axis < 3; axis++) {
      // On both sides of the parent, look at the neighbour's children that touch it.
      const side = parent & (1 << axis);
      if (this.isSplitAtFace(child[links[4 * block + 1 + axis]], axis, side ^ (1 << axis))) return false;
      if (this.isSplitAtFace(child[parent ^ (1 << axis)], axis, side)) return false;
    }
    return true;
  }

  /** Makes a block's parent a leaf like its first child. */
  merge(block: number): void {
    const parent = this.links[4 * block];
    this.copy(8 * block, parent, 1);
    this.touch(parent);
    this.places[4 * block + 3] = -1;
    this.links[4 * block] = this.firstFree;
    this.firstFree = block;
    this.usedBlocks--;
  }

  /** Notes a change for the lattice. */
  touch(cell: number): void {
    if (this.changed[cell >> 3] === 0) this.changedBlocks.push(cell >> 3);
    this.changed[cell >> 3] |= 1 << (cell & 7);
  }

  touchAll(block: number): void {
    this.touch(8 * block);
    this.changed[block] = 255;
  }

  /** Visits cells from the top. It goes into a cell's children only if `visit` says so, and it may split it first. */
  walk(visit: (cell: number) => boolean, cell = 0): void {
    if (!visit(cell) || this.child[cell] === 0) return;
    for (let octant = 0; octant < 8; octant++) this.walk(visit, 8 * this.child[cell] + octant);
  }

  /** The same, with a pause after every so many cells. */
  *walkInSteps(visit: (cell: number) => boolean, stack = [0]): Generator<void, void> {
    while (!this.walkSome(visit, stack)) yield;
  }

  private walkSome(visit: (cell: number) => boolean, stack: number[]): boolean {
    for (let visited = 0; stack.length > 0 && visited < 1024; visited++) {
      const cell = stack.pop() as number;
      if (!visit(cell) || this.child[cell] === 0) continue;
      for (let octant = 7; octant >= 0; octant--) stack.push(8 * this.child[cell] + octant);
    }
    return stack.length === 0;
  }

  /** The neighbour along an axis that is not a sibling, split down to the cell's own size. */
  private balancedNeighbour(cell: number, axis: number, onSplit?: (cell: number) => void): number {
    const at = 4 * (cell >> 3);
    const parent = this.links[at];
    // The outward face looks at the parent's sibling if the cell and its parent lie on opposite sides of their blocks.
    const beyond = ((parent ^ cell) >> axis) & 1 ? parent ^ (1 << axis) : this.links[at + 1 + axis];
    if (beyond < FIRST_CELL) return beyond;
    if (this.child[beyond] === 0) this.split(beyond, onSplit);
    return 8 * this.child[beyond] + ((cell & 7) ^ (1 << axis));
  }

  /** Whether any of a block's four cells on one face has children. `octant` is the lowest of them. */
  private isSplitAtFace(block: number, axis: number, octant: number): boolean {
    if (block === 0) return false;
    const { child } = this;
    const first = 8 * block + octant;
    const across = axis === 0 ? 2 : 1;
    const along = axis === 2 ? 2 : 4;
    return (child[first] | child[first + across] | child[first + along] | child[first + across + along]) !== 0;
  }

  private copy(from: number, first: number, count: number): void {
    const { child, colour, scale, edit, baseColour, baseScale, cover } = this;
    const paint = colour[from];
    const width = scale[from];
    const id = edit[from];
    const basePaint = baseColour[from];
    const baseWidth = baseScale[from];
    const covered = cover[from];
    for (let to = first; to < first + count; to++) {
      child[to] = 0;
      colour[to] = paint;
      scale[to] = width;
      edit[to] = id;
      baseColour[to] = basePaint;
      baseScale[to] = baseWidth;
      cover[to] = covered;
    }
  }

  private allocate(): number {
    this.usedBlocks++;
    const block = this.firstFree || this.blockEnd++;
    if (this.firstFree) this.firstFree = this.links[4 * block];
    if (block === this.changed.length)
      this.grow(Math.max(block + 256, Math.min(2 * block, blockCapacity(this.budgetCells))));
    return block;
  }

  private grow(blocks: number): void {
    for (const pool of ["child", "colour", "edit", "baseColour"] as const)
      this[pool] = lengthened(this[pool], 8 * blocks);
    for (const pool of ["scale", "baseScale", "cover"] as const) this[pool] = lengthened(this[pool], 8 * blocks);
    for (const pool of ["links", "places"] as const) this[pool] = lengthened(this[pool], 4 * blocks);
    this.changed = lengthened(this.changed, blocks);
  }
}

/** A longer copy of a typed array. */
export function lengthened<Pool extends Int32Array | Uint8Array>(pool: Pool, length: number): Pool {
  const longer = new (pool.constructor as new (length: number) => Pool)(length);
  longer.set(pool);
  return longer;
}
