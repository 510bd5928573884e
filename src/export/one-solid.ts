// Repairs the stone before it is meshed: struts hold floating parts, a plinth joins parts that stand apart, and sealed
// voids are filled.
import { BitGrid } from "../volume/bit-grid";
import { Box } from "../core/box";
import { type Field, GROUND_LAYER } from "../volume/field";
import { Flood } from "../volume/flood";
import { Refusal } from "../core/refusal";
import { findStruts, STRUT_RADIUS, strutDistance } from "../volume/modelling/struts";
import { boxDistance, length } from "../core/vec3";
import { Engraving } from "./engraving";
import { PrintGrid } from "./print-grid";

// As shares of the piece's longest side, so that they print the same at any resolution.
const PLINTH_HEIGHT = 0.045;
const PLINTH_BORDER = 0.04;
/** Letters need this many voxels along the piece's longest side. */
const ENGRAVED_VOXELS = 96;

export interface SolidOptions {
  /** Adds a plinth even where none is needed to join parts. */
  plinth?: boolean;
  /** Words to engrave in the plinth's underside. They imply a plinth. */
  words?: string;
}

export interface Repairs {
  /** Parts in mid-air, each of which got a strut. */
  struts: number;
  plinth: boolean;
  filledVoxels: number;
}

/** Makes the stone one 6-connected body with no sealed voids. The field itself is not changed. */
export function makeOneSolid(
  field: Field,
  options: SolidOptions,
): { grid: PrintGrid; repairs: Repairs; engraving?: Engraving } {
  const bounds = new BitGrid(field.size, field.size, field.size).readSolid(field.data).bounds();
  if (bounds.isEmpty) throw new Refusal("The sculpture is empty: there is no stone left to print.");
  let longest = 1 + Math.max(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0, bounds.z1 - bounds.z0);
  let grid = crop(field, bounds, Math.ceil(STRUT_RADIUS * longest) + 3);
  if (options.words && longest < ENGRAVED_VOXELS) {
    const factor = Math.ceil(ENGRAVED_VOXELS / longest);
    grid = grid.enlarged(factor);
    longest *= factor;
  }

  // Most pieces are one body, which the crop has put on the ground. That spares the search for floating parts.
  const wantsPlinth = Boolean(options.plinth || options.words);
  const needsNoSupport = !wantsPlinth && isOneBody(grid);
  const struts = needsNoSupport ? [] : findStruts(grid.solid);
  const radius = Math.max(1.2, STRUT_RADIUS * longest);
  for (const strut of struts)
    grid.add(strut, Math.ceil(radius) + 1, (x, y, z) => strutDistance(strut, x, y, z) - radius);
  const engraving = options.words ? new Engraving(options.words, longest) : undefined;
  const plinth = wantsPlinth || (!needsNoSupport && !isOneBody(grid));
  if (plinth) grid = onPlinth(grid, longest, engraving);
  const filledVoxels = fillVoids(grid);
  return { grid, engraving, repairs: { struts: struts.length, plinth, filledVoxels } };
}

/** Copies the stone with a margin at the sides. Its lowest layer becomes the ground layer. */
function crop(field: Field, bounds: Box, margin: number): PrintGrid {
  const { x0, y0, z0, x1, y1, z1 } = bounds;
  const grid = new PrintGrid(x1 - x0 + 1 + 2 * margin, y1 - y0 + 3, z1 - z0 + 1 + 2 * margin);
  for (let z = z0 - 1; z <= z1 + 1; z++) {
    for (let y = y0 - 1; y <= y1 + 1; y++) {
      const row = field.data.subarray(field.index(x0 - 1, y, z), field.index(x1 + 2, y, z));
      grid.data.set(row, grid.index(margin - 1, y - y0 + 1, z - z0 + margin));
    }
  }
  grid.solid.readSolid(grid.data);
  grid.origin.set(x0 - margin, y0 - 1, z0 - margin);
  return grid;
}

function isOneBody({ solid }: PrintGrid): boolean {
  const flood = new Flood(solid);
  const word = solid.words.findIndex((bits) => bits !== 0);
  flood.seedWord(word, solid.words[word] & -solid.words[word]);
  flood.advance();
  return solid.words.every((bits, i) => bits === flood.reached.words[i]);
}

/** A plate with rounded corners under all that touches the ground, the middle of the piece, and any words. */
function onPlinth(piece: PrintGrid, longest: number, engraving?: Engraving): PrintGrid {
  const [height, border] = [PLINTH_HEIGHT, PLINTH_BORDER].map((share) => Math.max(2, Math.round(share * longest)));
  const halfX = Math.ceil(Math.max(piece.nx / 4, (engraving?.width ?? 0) / 2));
  const halfZ = Math.ceil(Math.max(piece.nz / 4, (engraving?.height ?? 0) / 2));
  const grid = piece.padded(
    border + 3 + Math.max(0, halfX - (piece.nx >> 1)),
    border + 3 + Math.max(0, halfZ - (piece.nz >> 1)),
    height,
    0,
  );
  const middleX = grid.nx >> 1;
  const middleZ = grid.nz >> 1;
  const plate = new Box().set(middleX - halfX, 1, middleZ - halfZ, middleX + halfX, height, middleZ + halfZ);
  for (let z = 0; z < grid.nz; z++) {
    for (let x = 0; x < grid.nx; x++) if (grid.solid.has(x, GROUND_LAYER + height, z)) plate.include(x, 1, z);
  }
  grid.add(plate, border + 1, (x, y, z) => {
    const aside = length(Math.max(plate.x0 - x, x - plate.x1, 0), 0, Math.max(plate.z0 - z, z - plate.z1, 0));
    return boxDistance(aside - border, y - height - 0.5, -Infinity);
  });
  return grid;
}

/** Fills the air that a flood fill from outside cannot reach, and returns how many voxels that was. */
export function fillVoids(grid: PrintGrid): number {
  const air = new BitGrid(grid.nx, grid.ny, grid.nz);
  // A row's last word may reach past the grid, and those bits are not air.
  const lastWordBits = ~(-2 << ((grid.nx - 1) & 31));
  for (let word = 0; word < air.words.length; word++) {
    air.words[word] = ~grid.solid.words[word] & ((word + 1) % air.wordsPerRow === 0 ? lastWordBits : -1);
  }
  const outside = new Flood(air);
  outside.seedLayer(0);
  outside.advance();
  let filled = 0;
  air.forEachOutside(outside.reached, (x, y, z) => {
    grid.raise(x, y, z, 255);
    filled++;
  });
  return filled;
}
