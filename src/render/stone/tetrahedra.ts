import { Box } from "../../core/box";
import type { Field } from "../../volume/field";

/**
 * The field again, laid out so that one filtered fetch gives a normal where the field itself needs four. The texel at
 * (x, y, z) holds the densities at the corners of a tetrahedron: one voxel further in x, in y, in z, and in all three.
 */
export class Tetrahedra {
  /** Four bytes a texel, in the field's order. */
  readonly data: Uint8Array;
  private readonly texels: Uint32Array;
  private readonly changed = new Box();

  constructor(private readonly field: Field) {
    const last = field.size - 1;
    this.texels = new Uint32Array(field.data.length);
    this.data = new Uint8Array(this.texels.buffer);
    this.update(new Box().set(0, 0, 0, last, last, last));
  }

  /** Follows a change of the field's voxels in a box, and returns the texels that this changed. */
  update({ x0, y0, z0, x1, y1, z1 }: Box): Box {
    const { texels, field } = this;
    const { data, size } = field;
    const last = size - 1;
    const changed = this.changed.set(Math.max(x0 - 1, 0), Math.max(y0 - 1, 0), Math.max(z0 - 1, 0), x1, y1, z1);
    for (let z = changed.z0; z <= z1; z++) {
      for (let y = changed.y0; y <= y1; y++) {
        // Past the grid's end a corner takes the last voxel, as a texture's edge does.
        const row = field.index(0, y, z);
        const above = row + (y < last ? size : 0);
        const behind = row + (z < last ? size * size : 0);
        const beyond = above + behind - row;
        for (let x = changed.x0; x <= x1; x++) {
          const next = x < last ? x + 1 : x;
          // Every processor that runs a browser puts a word's lowest byte first.
          texels[row + x] =
            data[row + next] | (data[above + x] << 8) | (data[behind + x] << 16) | (data[beyond + next] << 24);
        }
      }
    }
    return changed;
  }
}
