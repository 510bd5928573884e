import { Box } from "../../core/box";
import { type Field, viewOf } from "../../volume/field";

/** The first and the third byte of a word. */
const EVEN_BYTES = 0x00ff00ff;
/** The most texels that are worked out at once: a layer at 256³. They stay in the processor's cache until they are sent. */
const PART_TEXELS = 256 * 256;
/** Rows are worked out four texels at a time, so the last may run over by this many. */
const SPARE_TEXELS = 3;

/**
 * The field again, laid out so that one filtered fetch gives a normal where the field itself needs four. The texel at
 * (x, y, z) holds the densities at the corners of a tetrahedron: one voxel further in x, in y, in z, and in all three.
 * Only the GPU keeps them.
 */
export class Tetrahedra {
  private readonly texels: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly voxels: DataView;
  private readonly part = new Box();

  /** `send` gets a box, and an array that starts with its texels: four bytes each, x fastest. */
  constructor(
    private readonly field: Field,
    private readonly send: (box: Box, bytes: Uint8Array) => void,
  ) {
    this.texels = new Int32Array(Math.max(PART_TEXELS, field.size ** 2) + SPARE_TEXELS);
    this.bytes = new Uint8Array(this.texels.buffer);
    this.voxels = viewOf(field);
  }

  sendAll(): void {
    const last = this.field.size - 1;
    this.update(new Box().set(0, 0, 0, last, last, last));
  }

  /** Sends the texels that a change of the field's voxels in a box has changed. */
  update(changed: Box): void {
    const { x1, y1, z1 } = changed;
    const x0 = Math.max(changed.x0 - 1, 0);
    const y0 = Math.max(changed.y0 - 1, 0);
    const width = x1 - x0 + 1;
    const layers = Math.max(1, Math.floor(PART_TEXELS / (width * (y1 - y0 + 1))));
    for (let z0 = Math.max(changed.z0 - 1, 0); z0 <= z1; z0 += layers) {
      const part = this.part.set(x0, y0, z0, x1, y1, Math.min(z0 + layers - 1, z1));
      let rowStart = 0;
      for (let z = z0; z <= part.z1; z++) {
        for (let y = y0; y <= y1; y++, rowStart += width) this.fillRow(rowStart - x0, x0, x1, y, z);
      }
      this.send(part, this.bytes);
    }
  }

  /** Texel x goes to `origin + x`. Every processor that runs a browser puts a word's lowest byte first. */
  private fillRow(origin: number, firstX: number, lastX: number, y: number, z: number): void {
    const { texels, voxels, field } = this;
    const { data, size } = field;
    const last = size - 1;
    // Past the grid's end a corner takes the last voxel, as a texture's edge does.
    const row = field.index(0, y, z);
    const above = row + (y < last ? size : 0);
    const behind = row + (z < last ? size * size : 0);
    const beyond = above + behind - row;
    let x = firstX;
    // Four texels at a time: a word of each corner's voxels, transposed. The next row overwrites any too many.
    for (; x <= lastX && x + 4 <= last; x += 4) {
      const red = voxels.getInt32(row + x + 1, true);
      const green = voxels.getInt32(above + x, true);
      const blue = voxels.getInt32(behind + x, true);
      const alpha = voxels.getInt32(beyond + x + 1, true);
      const evenLow = (red & EVEN_BYTES) | ((green & EVEN_BYTES) << 8);
      const evenHigh = (blue & EVEN_BYTES) | ((alpha & EVEN_BYTES) << 8);
      const oddLow = ((red >>> 8) & EVEN_BYTES) | (green & ~EVEN_BYTES);
      const oddHigh = ((blue >>> 8) & EVEN_BYTES) | (alpha & ~EVEN_BYTES);
      texels[origin + x] = (evenLow & 0xffff) | (evenHigh << 16);
      texels[origin + x + 1] = (oddLow & 0xffff) | (oddHigh << 16);
      texels[origin + x + 2] = (evenLow >>> 16) | (evenHigh & ~0xffff);
      texels[origin + x + 3] = (oddLow >>> 16) | (oddHigh & ~0xffff);
    }
    for (; x <= lastX; x++) {
      const next = Math.min(x + 1, last);
      texels[origin + x] =
        data[row + next] | (data[above + x] << 8) | (data[behind + x] << 16) | (data[beyond + next] << 24);
    }
  }
}
