// The see-through part of a painting, in a tree of its own for the ray caster.
import { emptyRegion, MAX_CELLS, type Region } from "../canvas";
import { alpha, blue, CRISP, green, pack, red, widthScale } from "../colour";
import { runToEnd } from "../painting";
import { Edit } from "./edit";
import { Octree } from "./octree";

/**
 * A copy of all paint but the crisp, which is drawn as a mesh. Rays therefore cross solid strokes as they cross air.
 * Eight leaves that are siblings become one, which halves a ray's steps, and leaves an eighth of the bricks to bake.
 */
export class Haze {
  readonly tree: Octree;
  /** All haze lies within it. It never shrinks. */
  readonly bounds: Region = emptyRegion();
  /** What to write, in the form of an edit's records. */
  private readonly records: number[] = [];

  constructor(private readonly source: Octree) {
    // A tree without a budget grows as it needs to, and takes no memory in advance.
    this.tree = new Octree(source.budgetCells < MAX_CELLS ? source.budgetCells / 2 : MAX_CELLS);
    this.update(Array.from({ length: source.blockEnd }, (_, block) => block));
  }

  /** Catches up with the source's changed blocks. */
  update(blocks: readonly number[]): void {
    const { child, places, links } = this.source;
    for (const block of blocks) {
      if (block === 0 || places[4 * block + 3] < 0) continue;
      let children = 0;
      for (let cell = 8 * block; cell < 8 * block + 8; cell++) children |= child[cell];
      if (children === 0) this.copy(links[4 * block], 8 * block, 8);
      else for (let cell = 8 * block; cell < 8 * block + 8; cell++) if (child[cell] === 0) this.copy(cell, cell, 1);
    }
    if (this.records.length === 0) return;
    const edit = new Edit(this.tree);
    runToEnd(edit.restore(new Int32Array(this.records.splice(0))));
    runToEnd(edit.close());
  }

  /** Gives the place of a source's cell the mean haze of some of its leaves. */
  private copy(place: number, first: number, count: number): void {
    const { source, tree, bounds } = this;
    let r = 0;
    let g = 0;
    let b = 0;
    let amount = 0;
    let finest = CRISP;
    for (let leaf = first; leaf < first + count; leaf++) {
      const paint = source.colour[leaf];
      if (paint === 0 || source.scale[leaf] === CRISP) continue;
      r += alpha(paint) * red(paint);
      g += alpha(paint) * green(paint);
      b += alpha(paint) * blue(paint);
      amount += alpha(paint);
      finest = Math.min(finest, widthScale(source.scale[leaf], source.shift(leaf)));
    }
    const colour = amount === 0 ? 0 : pack(r / amount, g / amount, b / amount, amount / count);
    const scale = colour === 0 ? 0 : finest;
    const shift = source.shift(place);
    const x = source.corner(place, 0);
    const y = source.corner(place, 1);
    const z = source.corner(place, 2);
    const cell = tree.find(x, y, z, shift);
    if (tree.child[cell] === 0 && tree.colour[cell] === colour && tree.scale[cell] === scale) return;
    this.records.push(x, y, z, shift | (scale << 5), colour);
    // A cell's paint fades out over its neighbours, which may be twice its size.
    for (let axis = 0; axis < 3 && colour !== 0; axis++) {
      bounds.min[axis] = Math.min(bounds.min[axis], source.centre(place, axis) - 2.5 * (1 << shift));
      bounds.max[axis] = Math.max(bounds.max[axis], source.centre(place, axis) + 2.5 * (1 << shift));
    }
  }
}
