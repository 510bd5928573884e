// Resamples paint into a distance field, so that a painting can be meshed and printed.
import { clamp } from "../../core/math";
import { densityAt, Field, SOLID } from "../../volume/field";
import { BARE_STONE } from "../../core/mesh";
import { redistance } from "../../volume/modelling/redistance";
import { Refusal } from "../../core/refusal";
import { length } from "../../core/vec3";
import { alpha, blue, green, red } from "../colour";
import { Lattice } from "../octree/lattice";
import type { Painting } from "../painting";
import { regionOf } from "../rooms";

export interface SolidOptions {
  /** Paint at least this opaque becomes solid. */
  threshold?: number;
  /** Counted from 1. Without it, the whole painting. */
  room?: number;
}

const SIZE = 192;
/** Voxels of air around the paint. */
const MARGIN = 6;
/** A brush's edge goes from clear to opaque over about this many cells. */
const EDGE_CELLS = 3;
/** Paint too fine for the grid is kept as a thread of this radius, in voxels. */
const THREAD_VOXELS = 1.3;

/** Makes stone of paint, for the same export as a sculpture's. */
export function solidify(painting: Painting, { threshold = 0.5, room }: SolidOptions = {}) {
  const { tree, rooms } = painting;
  if (room && !rooms[room - 1]) throw new Refusal(`The painting has no room ${room}: it has ${rooms.length}.`);
  const within = room ? regionOf(rooms[room - 1]) : painting.bounds;
  const level = Math.max(1, Math.floor(255 * threshold));
  const box = painting.boxAround(level, within);
  if (!box)
    throw new Refusal(
      `There is nothing to print: no paint${room ? ` in room ${room}` : ""} has an opacity of ${threshold} or more.`,
    );
  const voxel = Math.max(...box.max.map((high, axis) => high - box.min[axis])) / (SIZE - 2 * MARGIN);
  const origin = box.min.map((low) => low - (MARGIN - 0.5) * voxel);
  const toGrid = (units: number, axis: number) => (units - origin[axis]) / voxel;
  const field = new Field(SIZE);
  const colours = new Int32Array(SIZE ** 3);
  const lattice = Lattice.of(tree);
  const rgba = new Float64Array(4);
  const fine = new Map<number, number>();

  tree.walk((cell) => {
    if (lattice.scaleIn(cell) === 0 || !tree.overlaps(cell, within)) return false;
    if (tree.child[cell] !== 0) return true;
    const size = 1 << tree.shift(cell);
    const low = [0, 1, 2].map((axis) =>
      Math.max(1, Math.ceil(toGrid(Math.max(tree.corner(cell, axis), within.min[axis]), axis))),
    );
    const high = [0, 1, 2].map((axis) =>
      Math.min(SIZE - 1, toGrid(Math.min(tree.corner(cell, axis) + size, within.max[axis]), axis)),
    );
    for (let z = low[2]; z < high[2]; z++) {
      for (let y = low[1]; y < high[1]; y++) {
        for (let x = low[0]; x < high[0]; x++) {
          lattice.sample(cell, origin[0] + x * voxel, origin[1] + y * voxel, origin[2] + z * voxel, rgba);
          const i = field.index(x, y, z);
          field.data[i] = densityAt(((level - 0.5 - rgba[3]) / 255) * Math.max(1, (EDGE_CELLS * size) / voxel));
          if (rgba[3] > 0) colours[i] = rgba[0] | (rgba[1] << 8) | (rgba[2] << 16) | (255 << 24);
        }
      }
    }
    if (size > voxel || alpha(tree.colour[cell]) < level) return false;
    const [x, y, z] = [0, 1, 2].map((axis) => clamp(Math.round(toGrid(tree.centre(cell, axis), axis)), 3, SIZE - 4));
    fine.set(field.index(x, y, z), tree.colour[cell]);
    return false;
  });
  keepThreads(field, colours, fine);
  redistance(field);

  const colourAt = (x: number, y: number, z: number) => {
    const sum = [0, 0, 0, 0];
    for (let corner = 0; corner < 8; corner++) {
      const colour =
        colours[
          field.index(Math.floor(x) + (corner & 1), Math.floor(y) + ((corner >> 1) & 1), Math.floor(z) + (corner >> 2))
        ];
      if (colour === 0) continue;
      sum[0] += red(colour);
      sum[1] += green(colour);
      sum[2] += blue(colour);
      sum[3]++;
    }
    return sum[3] > 0 ? sum.slice(0, 3).map((value) => value / sum[3]) : BARE_STONE;
  };
  return { field, colourAt };
}

/** `fine` has the voxels in which there is solid paint of smaller cells. Those with no body nearby get one. */
function keepThreads({ data }: Field, colours: Int32Array, fine: Map<number, number>): void {
  const offsets = Array.from({ length: 125 }, (_, i) => [
    (i % 5) - 2,
    (Math.floor(i / 5) % 5) - 2,
    Math.floor(i / 25) - 2,
  ]);
  const steps = offsets.map(([x, y, z]) => ({ step: x + SIZE * (y + SIZE * z), away: length(x, y, z) }));
  const isBody = (i: number) =>
    [0, 1, -1, SIZE, -SIZE, SIZE * SIZE, -SIZE * SIZE].every((step) => data[i + step] >= SOLID);
  const threads = [...fine].filter(([i]) => !steps.some(({ step }) => data[i + step] >= SOLID && isBody(i + step)));
  for (const [i, colour] of threads) {
    for (const { step, away } of steps) {
      data[i + step] = Math.max(data[i + step], densityAt(away - THREAD_VOXELS));
      colours[i + step] ||= colour;
    }
  }
}
