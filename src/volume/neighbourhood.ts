// The quick test that comes before a search for islands.
import { BitGrid } from "./bit-grid";
import type { Box } from "../core/box";
import { Effort, MICROS } from "./effort";
import { GROUND_LAYER } from "./field";
import { Flood } from "./flood";

/** One word wide, which holds the largest tip's bite at 128³. */
const SIDE = 32;
/** The voxels next to an edit may be joined by a way that strays this far from it. */
const MARGIN = 3;

/**
 * A quick look around an edit, which spares most edits the search of the whole sculpture.
 *
 * The solid bits of the edited box and a margin are copied into a small window, in which row (y, z) is the single word
 * y + 32 × z. The window is flood-filled from one voxel on the rim, which is the layer just outside the box.
 */
export class Neighbourhood {
  private readonly window = new BitGrid(SIDE, SIDE, SIDE);
  private readonly flood = new Flood(this.window);

  constructor(
    private readonly solid: BitGrid,
    private readonly effort = new Effort(),
  ) {}

  /**
   * Whether all stone in and next to the box is joined, nearby, to stone that the edit left alone. Any way to the
   * ground that led through the box then has a way round, so nothing has come loose. False if that cannot be told.
   */
  isStillConnected({ x0, y0, z0, x1, y1, z1 }: Box): boolean {
    const { solid, flood } = this;
    const nx = x1 - x0 + 1 + 2 * MARGIN;
    const ny = y1 - y0 + 1 + 2 * MARGIN;
    const nz = z1 - z0 + 1 + 2 * MARGIN;
    const isAtWall = Math.min(x0, y0 - GROUND_LAYER, z0) < MARGIN || Math.max(x1, y1, z1) + MARGIN >= solid.nx;
    if (Math.max(nx, ny, nz) > SIDE || isAtWall) return false;

    const words = this.window.words.fill(0);
    const reached = flood.reached.words.fill(0);
    const shift = (x0 - MARGIN) & 31;
    // These mask a row of the window: the box with its rim, and the box alone.
    const nearMask = ~(-1 << (nx - 2 * MARGIN + 2)) << (MARGIN - 1);
    const editedMask = nearMask & (nearMask << 1) & (nearMask >>> 1);
    for (let z = 0; z < nz; z++) {
      for (let y = 0; y < ny; y++) {
        const word = solid.wordAt(x0 - MARGIN, y0 - MARGIN + y, z0 - MARGIN + z);
        const bits = (solid.words[word] >>> shift) | (shift + nx > 32 ? solid.words[word + 1] << (32 - shift) : 0);
        words[y + SIDE * z] = bits & (-1 >>> (32 - nx));
      }
    }
    // The seed is the first solid voxel on the rim.
    let hasSeed = false;
    for (let z = MARGIN - 1; z <= nz - MARGIN; z++) {
      for (let y = MARGIN - 1; y <= ny - MARGIN && !hasSeed; y++) {
        const isOnRim = z < MARGIN || z === nz - MARGIN || y < MARGIN || y === ny - MARGIN;
        const unedited = words[y + SIDE * z] & (isOnRim ? nearMask : nearMask & ~editedMask);
        hasSeed = unedited !== 0;
        if (hasSeed) flood.seedWord(y + SIDE * z, unedited & -unedited);
      }
    }
    flood.advance();
    this.effort.spent += flood.rowsFilled * MICROS.windowRow;
    for (let z = MARGIN - 1; z <= nz - MARGIN; z++) {
      for (let y = MARGIN - 1; y <= ny - MARGIN; y++)
        if ((words[y + SIDE * z] & nearMask & ~reached[y + SIDE * z]) !== 0) return false;
    }
    return true;
  }
}
