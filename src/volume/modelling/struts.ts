// Supports for the parts of a model that do not touch the ground.
import type { BitGrid } from "../bit-grid";
import { Box } from "../../core/box";
import { GROUND_LAYER } from "../field";
import { Flood } from "../flood";
import { length } from "../../core/vec3";

/** As a share of the piece's longest side, so that a strut prints the same at any resolution. */
export const STRUT_RADIUS = 0.014;

/** For each part in mid-air, the upright line from its lowest voxel down to whatever is below it. */
export function findStruts(solid: BitGrid): Box[] {
  const flood = new Flood(solid);
  flood.seedLayer(GROUND_LAYER);
  flood.advance();
  const struts: Box[] = [];
  // Layer by layer, so each part is first met at its lowest voxel and its strut ends on something lower still.
  for (let y = GROUND_LAYER + 1; y < solid.ny; y++) {
    for (let z = 0; z < solid.nz; z++) {
      for (let x = 0; x < solid.nx; x++) {
        const word = solid.wordAt(x, y, z);
        // A word with no loose voxel is skipped to its end.
        if ((solid.words[word] & ~flood.reached.words[word]) === 0) x |= 31;
        else if (solid.has(x, y, z) && !flood.reached.has(x, y, z)) {
          flood.seed(x, y, z);
          flood.advance();
          let foot = y - 1;
          while (foot > GROUND_LAYER && !solid.has(x, foot, z)) foot--;
          struts.push(new Box().set(x, foot, z, x, y, z));
        }
      }
    }
  }
  return struts;
}

export function strutDistance({ x0, y0, y1, z0 }: Box, x: number, y: number, z: number): number {
  return length(x - x0, Math.max(y0 - y, y - y1, 0), z - z0);
}
