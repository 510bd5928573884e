import { BitGrid } from "../volume/bit-grid";
import { Box } from "../volume/box";
import { type Field, GROUND_LAYER } from "../volume/field";
import { Flood } from "../volume/flood";
import { Refusal } from "../volume/refusal";
import { boxDistance, length } from "../volume/vec3";
import { Slab } from "./slab";

// As shares of the piece's longest side, so that they print the same at any resolution.
const PLINTH_HEIGHT = 0.045;
const PLINTH_BORDER = 0.04;
const STRUT_RADIUS = 0.014;

export interface Repairs {
  /** Parts in mid-air, each of which got a strut. */
  struts: number;
  plinth: boolean;
  filledVoxels: number;
}

/** Makes the stone one 6-connected body with no sealed voids. The field itself is not changed. */
export function makeOneSolid(field: Field, wantsPlinth: boolean): { slab: Slab; repairs: Repairs } {
  const bounds = new BitGrid(field.size, field.size, field.size).readSolid(field.data).bounds();
  if (bounds.isEmpty) throw new Refusal("The sculpture is empty: there is no stone left to print.");
  const longest = 1 + Math.max(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0, bounds.z1 - bounds.z0);
  const border = Math.max(2, Math.round(PLINTH_BORDER * longest));

  let slab = crop(field, bounds, border + 2);
  const struts = propUpFloatingParts(slab, Math.max(1.2, STRUT_RADIUS * longest));
  const plinth = wantsPlinth || !isOneBody(slab);
  if (plinth) slab = onPlinth(slab, Math.max(2, Math.round(PLINTH_HEIGHT * longest)), border);
  return { slab, repairs: { struts, plinth, filledVoxels: fillVoids(slab) } };
}

/** Copies the stone with a margin at the sides. Its lowest layer becomes the ground layer. */
function crop(field: Field, bounds: Box, margin: number): Slab {
  const { x0, y0, z0, x1, y1, z1 } = bounds;
  const slab = new Slab(x1 - x0 + 1 + 2 * margin, y1 - y0 + 3, z1 - z0 + 1 + 2 * margin);
  for (let z = z0 - 1; z <= z1 + 1; z++) {
    for (let y = y0 - 1; y <= y1 + 1; y++) {
      const row = field.data.subarray(field.index(x0 - 1, y, z), field.index(x1 + 2, y, z));
      slab.data.set(row, slab.index(margin - 1, y - y0 + 1, z - z0 + margin));
    }
  }
  slab.solid.readSolid(slab.data);
  return slab;
}

/** Drops a strut from the lowest voxel of each part in mid-air to whatever is below it. */
function propUpFloatingParts(slab: Slab, radius: number): number {
  const { solid } = slab;
  const flood = new Flood(solid);
  flood.seedLayer(GROUND_LAYER);
  flood.advance();
  const feet: Box[] = [];
  // Layer by layer, so each part is first met at its lowest voxel and its strut ends on something lower still.
  for (let y = GROUND_LAYER + 1; y < slab.ny; y++) {
    for (let z = 0; z < slab.nz; z++) {
      for (let x = 0; x < slab.nx; x++) {
        const word = solid.wordAt(x, y, z);
        if ((solid.words[word] & ~flood.reached.words[word]) === 0) x |= 31;
        else if (solid.has(x, y, z) && !flood.reached.has(x, y, z)) {
          flood.seed(x, y, z);
          flood.advance();
          let foot = y - 1;
          while (foot > GROUND_LAYER && !solid.has(x, foot, z)) foot--;
          feet.push(new Box().set(x, foot, z, x, y, z));
        }
      }
    }
  }
  for (const strut of feet) {
    const { x0, y0, y1, z0 } = strut;
    slab.add(strut, Math.ceil(radius) + 1, (x, y, z) => length(x - x0, Math.max(y0 - y, y - y1, 0), z - z0) - radius);
  }
  return feet.length;
}

function isOneBody({ solid }: Slab): boolean {
  const flood = new Flood(solid);
  const word = solid.words.findIndex((bits) => bits !== 0);
  flood.seedWord(word, solid.words[word] & -solid.words[word]);
  flood.advance();
  return solid.words.every((bits, i) => bits === flood.reached.words[i]);
}

/** A plate with rounded corners under all that touches the ground, and under the middle of the piece. */
function onPlinth(piece: Slab, height: number, border: number): Slab {
  const { nx, ny, nz } = piece;
  const slab = new Slab(nx, ny + height, nz);
  const plate = new Box().include((3 * nx) >> 3, 1, (3 * nz) >> 3).include((5 * nx) >> 3, height, (5 * nz) >> 3);
  for (let z = 0; z < nz; z++) {
    slab.data.set(piece.data.subarray(piece.index(0, 0, z), piece.index(0, ny, z)), slab.index(0, height, z));
    for (let x = 0; x < nx; x++) if (piece.solid.has(x, GROUND_LAYER, z)) plate.include(x, 1, z);
  }
  slab.solid.readSolid(slab.data);
  slab.add(plate, border + 1, (x, y, z) => {
    const aside = length(Math.max(plate.x0 - x, x - plate.x1, 0), 0, Math.max(plate.z0 - z, z - plate.z1, 0));
    return boxDistance(aside - border, y - height - 0.5, -Infinity);
  });
  return slab;
}

function fillVoids(slab: Slab): number {
  const air = new BitGrid(slab.nx, slab.ny, slab.nz);
  const lastWordBits = ~(-2 << ((slab.nx - 1) & 31));
  for (let word = 0; word < air.words.length; word++) {
    air.words[word] = ~slab.solid.words[word] & ((word + 1) % air.wordsPerRow === 0 ? lastWordBits : -1);
  }
  const outside = new Flood(air);
  outside.seedLayer(0);
  outside.advance();
  let filled = 0;
  air.forEachOutside(outside.reached, (x, y, z) => {
    slab.raise(x, y, z, 255);
    filled++;
  });
  return filled;
}
