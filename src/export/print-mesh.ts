import type { Field } from "../volume/field";
import { boundsOf, type Mesh } from "../volume/mesh";
import { DEFAULT_PRINT_MM, MAX_PRINT_MM, MIN_PRINT_MM } from "../volume/print-size";
import { Refusal } from "../volume/refusal";
import { marchingCubes } from "./marching-cubes";
import { makeOneSolid, type Repairs } from "./one-solid";
import { smooth } from "./smoothing";

export interface PrintOptions {
  /** The longest side, in millimetres. */
  sizeMm?: number;
  /** Adds a plinth even where none is needed to join parts. */
  plinth?: boolean;
}

/** One closed solid in millimetres, Z-up, centred in x and y and resting on z = 0. */
export function printMesh(field: Field, options: PrintOptions = {}): { mesh: Mesh; repairs: Repairs } {
  const { sizeMm = DEFAULT_PRINT_MM, plinth = false } = options;
  if (!(sizeMm >= MIN_PRINT_MM && sizeMm <= MAX_PRINT_MM)) {
    throw new Refusal(`The print size must be from ${MIN_PRINT_MM} to ${MAX_PRINT_MM} mm.`);
  }
  const { slab, repairs } = makeOneSolid(field, plinth);
  const mesh = smooth(marchingCubes(slab));
  const { min, max } = boundsOf(mesh);
  const scale = sizeMm / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const { positions } = mesh;
  for (let at = 0; at < positions.length; at += 3) {
    const height = positions[at + 1] - min[1];
    positions[at] = (positions[at] - (min[0] + max[0]) / 2) * scale;
    // (x, y, z) becomes (x, −z, y): a turn, not a mirror.
    positions[at + 1] = ((min[2] + max[2]) / 2 - positions[at + 2]) * scale;
    positions[at + 2] = height * scale;
  }
  return { mesh, repairs };
}
