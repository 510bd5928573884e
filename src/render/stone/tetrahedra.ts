import { Box } from "../../core/box";
import { type Field, viewOf } from "../../volume/field";

/** The first and the third byte of a word. */
const EVEN_BYTES = 0x00ff00ff;

/**
 * The field again, laid out so that one filtered fetch gives a normal where the field itself needs four. The texel at
 * (x, y, z) holds the densities at the corners of a tetrahedron: one voxel further in x, in y, in z, and in all three.
 */
export class Tetrahedra {
  /** Four bytes a texel, in the field's order. */
  readonly data: Uint8Array;
  private readonly texels: Int32Array;
  private readonly voxels: DataView;
  private readonly changed = new Box();

  constructor(private readonly field: Field) {
    const last = field.size - 1;
    this.texels = new Int32Array(field.data.length);
    this.voxels = viewOf(field);
    this.data = new Uint8Array(this.texels.buffer);
    this.update(new Box().set(0, 0, 0, last, last, last));
  }

  /** Follows a change of the field's voxels in a box, and returns the texels that this changed. */
  update({ x0, y0, z0, x1, y1, z1 }: Box): Box {
    const changed = this.changed.set(Math.max(x0 - 1, 0), Math.max(y0 - 1, 0), Math.max(z0 - 1, 0), x1, y1, z1);
    for (let z = changed.z0; z <= z1; z++) {
      for (let y = changed.y0; y <= y1; y++) this.updateRow(changed.x0, x1, y, z);
    }
    return changed;
  }

  /** Every processor that runs a browser puts a word's lowest byte first. */
  private updateRow(firstX: number, lastX: number, y: number, z: number): void {
    const { texels, voxels, field } = this;
    const { data, size } = field;
    const last = size - 1;
    // Past the grid's end a corner takes the last voxel, as a texture's edge does.
    const row = field.index(0, y, z);
    const above = row + (y < last ? size : 0);
    const behind = row + (z < last ? size * size : 0);
    const beyond = above + behind - row;
    let x = firstX;
    // Four texels at a time: a word of each corner's voxels, transposed. A texel too many is as right as the others.
    for (; x <= lastX && x + 4 <= last; x += 4) {
      const red = voxels.getInt32(row + x + 1, true);
      const green = voxels.getInt32(above + x, true);
      const blue = voxels.getInt32(behind + x, true);
      const alpha = voxels.getInt32(beyond + x + 1, true);
      const evenLow = (red & EVEN_BYTES) | ((green & EVEN_BYTES) << 8);
      const evenHigh = (blue & EVEN_BYTES) | ((alpha & EVEN_BYTES) << 8);
      const oddLow = ((red >>> 8) & EVEN_BYTES) | (green & ~EVEN_BYTES);
      const oddHigh = ((blue >>> 8) & EVEN_BYTES) | (alpha & ~EVEN_BYTES);
      texels[row + x] = (evenLow & 0xffff) | (evenHigh << 16);
      texels[row + x + 1] = (oddLow & 0xffff) | (oddHigh << 16);
      texels[row + x + 2] = (evenLow >>> 16) | (evenHigh & ~0xffff);
      texels[row + x + 3] = (oddLow >>> 16) | (oddHigh & ~0xffff);
    }
    for (; x <= lastX; x++) {
      const next = Math.min(x + 1, last);
      texels[row + x] =
        data[row + next] | (data[above + x] << 8) | (data[behind + x] << 16) | (data[beyond + next] << 24);
    }
  }
}
