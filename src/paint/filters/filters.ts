// The filters that win memory back. Each finds cells whose whole inside may be one paint, and merging does the rest.
import { Refusal } from "../../core/refusal";
import { ROOT_SHIFT, toUnits, UNIT_METRES } from "../canvas";
import { alpha, blue, green, pack, red } from "../colour";
import type { Edit } from "../octree/edit";
import type { Filter } from "../marks";
import { FIRST_CELL, type Octree } from "../octree/octree";
import type { Painting } from "../painting";
import { finestNear } from "../rooms";

type Verdict = "look inside" | "leave" | "mean" | "max" | "clear";

/** Yields the share of the work that is done. */
export function* applyFilter(painting: Painting, edit: Edit, filter: Filter): Generator<number | void, void> {
  const { tree } = painting;
  const judge = filter.filter === "iso" ? byIsoValue(tree, filter.value) : bySize(painting, filter);
  const chosen: [number, Verdict][] = [];
  yield* tree.walkInSteps((cell) => {
    const verdict = tree.shift(cell) > ROOT_SHIFT ? "look inside" : judge(cell);
    if (verdict !== "look inside" && verdict !== "leave") chosen.push([cell, verdict]);
    return verdict === "look inside";
  });
  for (let i = 0; i < chosen.length; i++) {
    const [cell, verdict] = chosen[i];
    const { colour, scale } = verdict === "clear" ? { colour: 0, scale: 0 } : summarise(tree, cell, verdict === "max");
    if (colour !== 0) painting.includeCell(cell);
    yield* edit.fill(cell, colour, scale);
    if (i % 32 === 0) yield i / chosen.length;
  }
}

function bySize({ tree, rooms }: Painting, filter: Exclude<Filter, { filter: "iso" }>): (cell: number) => Verdict {
  if (filter.filter === "rooms" && rooms.length === 0)
    throw new Refusal("The painting has no rooms to measure distance from.");
  const box = filter.filter === "mosaic" && filter.region;
  const region = box && { min: box.min.map(toUnits), max: box.max.map(toUnits) };
  return (cell) => {
    if (tree.child[cell] === 0 || (region && !tree.overlaps(cell, region))) return "leave";
    const size = 1 << tree.shift(cell);
    const centre = [0, 1, 2].map((axis) => tree.centre(cell, axis));
    if (filter.filter === "rooms")
      return size <= 2 * finestNear(rooms, centre[0], centre[1], centre[2], size) ? "mean" : "look inside";
    const isWithin =
      !region ||
      centre.every((value, axis) => value - size / 2 >= region.min[axis] && value + size / 2 <= region.max[axis]);
    return isWithin && size / 2 < filter.cellSize / UNIT_METRES ? filter.opacity : "look inside";
  };
}

/** Paint fainter than the value is residue. Paint that is as near to opaque all around it cannot be seen. */
function byIsoValue(tree: Octree, value: number): (cell: number) => Verdict {
  const [least, most] = [0, 1].map(() => new Uint8Array(tree.child.length));
  const measure = (cell: number) => {
    least[cell] = tree.child[cell] === 0 ? (most[cell] = alpha(tree.colour[cell])) : 255;
    for (let octant = 0; octant < 8 && tree.child[cell] !== 0; octant++) {
      const inner = 8 * tree.child[cell] + octant;
      measure(inner);
      least[cell] = Math.min(least[cell], least[inner]);
      most[cell] = Math.max(most[cell], most[inner]);
    }
  };
  measure(0);
  const opaque = 255 * (1 - value);
  const hides = (beyond: number, axis: number, side: number) => {
    if (beyond < FIRST_CELL || tree.child[beyond] === 0) return least[beyond] >= opaque;
    return [0, 1, 2, 3, 4, 5, 6, 7].every(
      (octant) => ((octant >> axis) & 1) === side || least[8 * tree.child[beyond] + octant] >= opaque,
    );
  };
  return (cell) => {
    if (most[cell] <= 255 * value) return "clear";
    if (tree.child[cell] === 0) return "leave";
    const isHidden =
      least[cell] >= opaque &&
      [0, 1, 2, 3, 4, 5].every((face) => hides(tree.neighbour(cell, face >> 1, face & 1), face >> 1, face & 1));
    return isHidden ? "mean" : "look inside";
  };
}

/** The paint of all under a cell, with colours weighted by volume and opacity. */
function summarise(tree: Octree, top: number, takesMost: boolean): { colour: number; scale: number } {
  let [r, g, b, scale, amount, most] = [0, 0, 0, 0, 0, 0];
  tree.walk((cell) => {
    const colour = tree.colour[cell];
    if (tree.child[cell] !== 0 || colour === 0) return true;
    const weight = alpha(colour) * 8 ** (tree.shift(cell) - tree.shift(top));
    r += weight * red(colour);
    g += weight * green(colour);
    b += weight * blue(colour);
    scale += weight * tree.scale[cell];
    amount += weight;
    most = Math.max(most, alpha(colour));
    return false;
  }, top);
  return {
    colour: pack(r / amount, g / amount, b / amount, takesMost ? most : amount),
    scale: Math.round(scale / amount) || 0,
  };
}
