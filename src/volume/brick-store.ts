// The undo history's memory.
import { type Field, viewOf } from "./field";

/** A brick is a cube of this many voxels a side. Bricks are numbered with x fastest, then y, then z. */
export const BRICK = 8;
export const BRICK_BYTES = BRICK ** 3;
const BRICK_WORDS = BRICK_BYTES / 4;
const SLOTS_PER_PAGE = 512;

export type PutVoxel = (x: number, y: number, z: number, density: number) => void;

/**
 * Copies of a field's bricks. A copy is known by its handle: the number of its slot or, for a brick of one density,
 * which needs no slot, −1 − that density.
 *
 * A slot is the 512 bytes of one brick. Slots are allocated a page at a time and used again once freed, so a stroke
 * rarely allocates.
 */
export class BrickStore {
  readonly bricksPerSide: number;
  private readonly view: DataView;
  private readonly pages: Int32Array[] = [];
  private slotsMade = 0;
  /** Lists of handles that nobody needs. Slots are taken back one at a time, so freeing many costs nothing. */
  private readonly freeLists: number[][] = [[]];
  /** Four voxels to a word, x fastest and in the lowest byte. */
  private readonly current = new Int32Array(BRICK_WORDS);
  private readonly other = new Int32Array(BRICK_WORDS);

  constructor(private readonly field: Field) {
    this.bricksPerSide = field.size / BRICK;
    this.view = viewOf(field);
  }

  /** Copies a brick as it is now, and returns the copy's handle. */
  save(brick: number): number {
    const { field, view, current, bricksPerSide: n } = this;
    const first = BRICK * field.index(brick % n, ((brick / n) | 0) % n, (brick / (n * n)) | 0);
    const density = field.data[first];
    const uniform = Math.imul(density, 0x01010101);
    let differences = 0;
    for (let i = 0; i < BRICK_WORDS; i++) {
      current[i] = view.getInt32(first + field.index(4 * (i & 1), (i >> 1) & 7, i >> 4), true);
      differences |= current[i] ^ uniform;
    }
    if (differences === 0) return -1 - density;
    const slot = this.takeSlot();
    this.pageOf(slot).set(current, offsetOf(slot));
    return slot;
  }

  /** Passes each voxel in which a copy differs from its brick to `put`. The brick as it was takes the copy's place. */
  swap(brick: number, handle: number, put: PutVoxel): number {
    const { other, current, bricksPerSide: n } = this;
    if (handle < 0) {
      other.fill(Math.imul(-1 - handle, 0x01010101));
    } else {
      const page = this.pageOf(handle);
      for (let i = 0, from = offsetOf(handle); i < BRICK_WORDS; i++) other[i] = page[from + i];
      this.freeLists[this.freeLists.length - 1].push(handle);
    }
    const swapped = this.save(brick);
    const x0 = (brick % n) * BRICK;
    const y0 = (((brick / n) | 0) % n) * BRICK;
    const z0 = ((brick / (n * n)) | 0) * BRICK;
    for (let i = 0; i < BRICK_WORDS; i++) {
      const differences = other[i] ^ current[i];
      for (let byte = 0; differences !== 0 && byte < 4; byte++) {
        if (((differences >>> (8 * byte)) & 255) === 0) continue;
        put(x0 + 4 * (i & 1) + byte, y0 + ((i >> 1) & 7), z0 + (i >> 4), (other[i] >>> (8 * byte)) & 255);
      }
    }
    return swapped;
  }

  /** Frees the copies. The store keeps the array, so the caller must not use it again. */
  free(handles: number[]): void {
    this.freeLists.push(handles);
  }

  private takeSlot(): number {
    const { freeLists } = this;
    for (;;) {
      const handle = freeLists[freeLists.length - 1].pop();
      if (handle === undefined && freeLists.length === 1) break;
      if (handle === undefined) freeLists.pop();
      else if (handle >= 0) return handle;
    }
    if (this.slotsMade % SLOTS_PER_PAGE === 0) this.pages.push(new Int32Array(SLOTS_PER_PAGE * BRICK_WORDS));
    return this.slotsMade++;
  }

  private pageOf(slot: number): Int32Array {
    return this.pages[(slot / SLOTS_PER_PAGE) | 0];
  }
}

function offsetOf(slot: number): number {
  return (slot % SLOTS_PER_PAGE) * BRICK_WORDS;
}
