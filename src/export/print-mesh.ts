// Turns a distance field into a printable mesh, in these steps:
// 1. one-solid.ts copies the stone into a grid, joins its parts and fills its voids.
// 2. marching-cubes.ts and smoothing.ts make the mesh.
// 3. thin-walls.ts measures it. Thickening and engraving change the grid, so each is followed by step 2 again.
// 4. The mesh gets its colours, and is scaled to millimetres with Z up.
import type { Field } from "../volume/field";
import { boundsOf, type Mesh } from "../core/mesh";
import { DEFAULT_PRINT_MM, MAX_PRINT_MM, MIN_PRINT_MM } from "../core/print-size";
import { Refusal } from "../core/refusal";
import { marchingCubes } from "./marching-cubes";
import { fillVoids, makeOneSolid, type Repairs, type SolidOptions } from "./one-solid";
import type { PrintGrid } from "./print-grid";
import { smooth } from "./smoothing";
import { findThinWalls, thicken } from "./thin-walls";

/** The sRGB colour at a point in the field's grid coordinates. */
type ColourAt = (x: number, y: number, z: number) => ArrayLike<number>;

export interface PrintOptions extends SolidOptions {
  /** The longest side, in millimetres. */
  sizeMm?: number;
  /** Walls are measured only if this limit is given. */
  minWallMm?: number;
  thicken?: boolean;
  colourAt?: ColourAt;
}

export interface PrintMesh {
  /** One closed solid in millimetres, Z-up, centred in x and y and resting on z = 0. */
  mesh: Mesh;
  repairs: Repairs & { thickenedPlaces: number };
  /** What is still under the wall limit. `marks` has a 1 for each such point of the mesh. */
  thin: { places: number; thinnestMm: number | null; marks: Uint8Array };
}

/** Thickening makes the piece a little larger, and so its walls a little thinner at the same size. */
const THICKENING_ROUNDS = 4;
/** A larger share of the piece's size would turn it into a blob. */
const THICKEST_WALL = 1 / 8;

export function printMesh(field: Field, options: PrintOptions = {}): PrintMesh {
  const { sizeMm = DEFAULT_PRINT_MM, minWallMm = 0, colourAt } = options;
  if (!(sizeMm >= MIN_PRINT_MM && sizeMm <= MAX_PRINT_MM)) {
    throw new Refusal(`The print size must be from ${MIN_PRINT_MM} to ${MAX_PRINT_MM} mm.`);
  }
  if (options.thicken && minWallMm > THICKEST_WALL * sizeMm) {
    throw new Refusal(`Walls of ${minWallMm} mm need a print of at least ${minWallMm / THICKEST_WALL} mm.`);
  }
  const { engraving, repairs, ...solid } = makeOneSolid(field, options);
  let { grid } = solid;
  let mesh = smooth(marchingCubes(grid));
  const mmPerVoxel = () => {
    const { min, max } = boundsOf(mesh);
    return sizeMm / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  };
  const measure = () => (minWallMm > 0 ? findThinWalls(grid, mesh, minWallMm / mmPerVoxel()) : undefined);

  let walls = measure();
  const thickenedPlaces = (options.thicken && walls?.places) || 0;
  for (let round = 0; options.thicken && walls?.places && round < THICKENING_ROUNDS; round++) {
    grid = thicken(grid, mesh, walls, minWallMm / mmPerVoxel());
    repairs.filledVoxels += fillVoids(grid);
    mesh = smooth(marchingCubes(grid));
    walls = measure();
  }
  let marks = Uint8Array.from(walls?.thickness ?? [], Math.sign);
  if (engraving) {
    // The ridges between letters must not count as thin walls, so the marks are copied by position, not measured again.
    const placeOf = (point: number) => mesh.positions.subarray(3 * point, 3 * point + 3).join();
    const thinPlaces = new Set([...marks.keys()].filter((point) => marks[point]).map(placeOf));
    engraving.cutInto(grid);
    mesh = smooth(marchingCubes(grid));
    marks = new Uint8Array(mesh.positions.length / 3).map((_, point) =>
      Number(thinPlaces.size > 0 && thinPlaces.has(placeOf(point))),
    );
  }

  const colours = colourAt && sampleColours(mesh, grid, colourAt);
  const scale = mmPerVoxel();
  const thinnestMm = walls?.places
    ? scale * walls.thickness.reduce((least, thin) => Math.min(least, thin || least), Infinity)
    : null;
  toPrintSpace(mesh, scale);
  return {
    mesh: { ...mesh, colours },
    repairs: { ...repairs, thickenedPlaces },
    thin: { places: walls?.places ?? 0, thinnestMm, marks },
  };
}

function sampleColours({ positions }: Mesh, { origin, step }: PrintGrid, colourAt: ColourAt): Uint8Array {
  const colours = new Uint8Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const x = origin.x + step * positions[at];
    const y = origin.y + step * positions[at + 1];
    const z = origin.z + step * positions[at + 2];
    colours.set(colourAt(x, y, z), at);
  }
  return colours;
}

/** From Y-up grid coordinates to Z-up millimetres, centred on the printer's bed. */
function toPrintSpace({ positions }: Mesh, scale: number): void {
  const { min, max } = boundsOf({ positions });
  const middleX = (min[0] + max[0]) / 2;
  const middleZ = (min[2] + max[2]) / 2;
  for (let at = 0; at < positions.length; at += 3) {
    const height = positions[at + 1] - min[1];
    positions[at] = (positions[at] - middleX) * scale;
    // (x, y, z) becomes (x, −z, y): a turn, not a mirror.
    positions[at + 1] = (middleZ - positions[at + 2]) * scale;
    positions[at + 2] = height * scale;
  }
}
