import { BitGrid } from "../volume/bit-grid";
import { Box } from "../volume/box";
import { densityAt, SOLID } from "../volume/field";

/**
 * A working copy of part of a field, of any proportions, with room to grow past the cube.
 * As in a field, the outer layer is empty and the floor is halfway between layers 0 and 1.
 */
export class Slab {
  readonly data: Uint8Array;
  readonly solid: BitGrid;

  constructor(
    readonly nx: number,
    readonly ny: number,
    readonly nz: number,
  ) {
    this.data = new Uint8Array(nx * ny * nz);
    this.solid = new BitGrid(nx, ny, nz);
  }

  index(x: number, y: number, z: number): number {
    return x + this.nx * (y + this.ny * z);
  }

  /** Adds the shape within `reach` of a box, short of the outer layer. `distance` is in voxels. */
  add(around: Box, reach: number, distance: (x: number, y: number, z: number) => number): void {
    const { x0, y0, z0, x1, y1, z1 } = around;
    const box = new Box().set(x0 - reach, y0 - reach, z0 - reach, x1 + reach, y1 + reach, z1 + reach);
    for (let z = Math.max(box.z0, 1); z <= Math.min(box.z1, this.nz - 2); z++) {
      for (let y = Math.max(box.y0, 1); y <= Math.min(box.y1, this.ny - 2); y++) {
        for (let x = Math.max(box.x0, 1); x <= Math.min(box.x1, this.nx - 2); x++) {
          this.raise(x, y, z, densityAt(distance(x, y, z)));
        }
      }
    }
  }

  raise(x: number, y: number, z: number, density: number): void {
    const i = this.index(x, y, z);
    if (density <= this.data[i]) return;
    if (density >= SOLID && this.data[i] < SOLID) this.solid.flip(x, y, z);
    this.data[i] = density;
  }
}
