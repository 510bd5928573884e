// What the scene needs to know to show falling stone.
/** Lumps along one side of the grid. */
export const LUMPS_PER_SIDE = 16;

/** Where stone has fallen since a reader last looked, coarsely, so that its fall can be shown. */
export class Rubble {
  /** Fallen voxels in each lump, x fastest. */
  readonly voxels = new Uint16Array(LUMPS_PER_SIDE ** 3);
  readonly voxelsPerLump: number;
  isEmpty = true;
  private readonly shift: number;

  constructor(size: number) {
    this.shift = Math.max(0, Math.ceil(Math.log2(size / LUMPS_PER_SIDE)));
    this.voxelsPerLump = 8 ** this.shift;
  }

  add(x: number, y: number, z: number, voxels = 1): void {
    const { shift } = this;
    this.voxels[(x >> shift) + LUMPS_PER_SIDE * ((y >> shift) + LUMPS_PER_SIDE * (z >> shift))] += voxels;
    this.isEmpty = false;
  }

  clear(): void {
    this.voxels.fill(0);
    this.isEmpty = true;
  }
}
