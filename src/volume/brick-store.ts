// The undo history's memory of the field.
import { BRICK, BRICK_VOXELS, brickX, brickY, brickZ, firstVoxelOf } from "./brick";
import { type Field, viewOf } from "./field";
import { SlotPool } from "./slot-pool";

const BRICK_WORDS = BRICK_VOXELS / 4;

export interface RowWriter {
  /** Writes a brick's row of eight densities from (x, y, z) on, given as two words with the first in the lowest byte. */
  storeRow(x: number, y: number, z: number, low: number, high: number): void;
}

/** Keeps copies of the bricks of one grid. A copy is known by its handle, which is negative if it takes no memory. */
export interface BrickCopies<Writer> {
  /** What any other copy takes. */
  readonly slotBytes: number;
  /** Copies a brick as it is now, and returns the copy's handle. */
  save(brick: number): number;
  /** Passes that in which a copy differs from its brick to `writer`. The brick as it was takes the copy's place. */
  swap(brick: number, handle: number, writer: Writer): number;
  /** Frees the copies. The store keeps the array, so the caller must not use it again. */
  free(handles: number[]): void;
}

/** Copies of a field's bricks. A handle is the number of a slot or, for a brick of one density, −1 − that density. */
export class BrickStore implements BrickCopies<RowWriter> {
  readonly slotBytes = BRICK_VOXELS;
  readonly bricksPerSide: number;
  private readonly view: DataView;
  private readonly pool: SlotPool;
  /** Four voxels to a word, x fastest and in the lowest byte. */
  private readonly current = new Int32Array(BRICK_WORDS);
  private readonly other = new Int32Array(BRICK_WORDS);

  constructor(private readonly field: Field) {
    this.bricksPerSide = field.size / BRICK;
    this.pool = new SlotPool(BRICK_WORDS, this.bricksPerSide ** 3);
    this.view = viewOf(field);
  }

  save(brick: number): number {
    const { field, view, current } = this;
    const first = firstVoxelOf(brick, field.size);
    const density = field.data[first];
    const uniform = Math.imul(density, 0x01010101);
    let differences = 0;
    for (let i = 0; i < BRICK_WORDS; i++) {
      current[i] = view.getInt32(first + field.index(4 * (i & 1), (i >> 1) & 7, i >> 4), true);
      differences |= current[i] ^ uniform;
    }
    return differences === 0 ? -1 - density : this.pool.save(current);
  }

  swap(brick: number, handle: number, writer: RowWriter): number {
    const { other, current, bricksPerSide: n } = this;
    if (handle < 0) other.fill(Math.imul(-1 - handle, 0x01010101));
    else this.pool.takeBack(handle, other);
    const swapped = this.save(brick);
    const x0 = brickX(brick, n);
    const y0 = brickY(brick, n);
    const z0 = brickZ(brick, n);
    for (let i = 0; i < BRICK_WORDS; i += 2) {
      if (other[i] === current[i] && other[i + 1] === current[i + 1]) continue;
      writer.storeRow(x0, y0 + ((i >> 1) & 7), z0 + (i >> 4), other[i], other[i + 1]);
    }
    return swapped;
  }

  free(handles: number[]): void {
    this.pool.free(handles);
  }
}
