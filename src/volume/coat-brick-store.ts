// The undo history's memory of the coat.
import { BRICK_VOXELS, brickX, brickY, brickZ, firstVoxelOf } from "./brick";
import type { BrickCopies } from "./brick-store";
import type { Coat } from "./coat";
import { SlotPool } from "./slot-pool";

const BARE = -1;

export interface CoatWriter {
  putBack(x: number, y: number, z: number, word: number): void;
}

/** Copies of a coat's bricks. A copy is known by the number of its slot, or −1 for a bare brick, which needs none. */
export class CoatBrickStore implements BrickCopies<CoatWriter> {
  readonly slotBytes = 4 * BRICK_VOXELS;
  private readonly pool: SlotPool;
  private readonly current = new Int32Array(BRICK_VOXELS);
  private readonly other = new Int32Array(BRICK_VOXELS);

  constructor(private readonly coat: Coat) {
    this.pool = new SlotPool(BRICK_VOXELS, coat.bricksPerSide ** 3);
  }

  save(brick: number): number {
    return readCoatBrick(this.coat, brick, this.current) ? this.pool.save(this.current) : BARE;
  }

  swap(brick: number, handle: number, writer: CoatWriter): number {
    const { other, current } = this;
    if (handle === BARE) other.fill(0);
    else this.pool.takeBack(handle, other);
    const swapped = this.save(brick);
    const n = this.coat.bricksPerSide;
    const x0 = brickX(brick, n);
    const y0 = brickY(brick, n);
    const z0 = brickZ(brick, n);
    for (let i = 0; i < BRICK_VOXELS; i++) {
      if (other[i] !== current[i]) writer.putBack(x0 + (i & 7), y0 + ((i >> 3) & 7), z0 + (i >> 6), other[i]);
    }
    return swapped;
  }

  free(handles: number[]): void {
    this.pool.free(handles);
  }
}

/** Copies one brick's words, with x fastest, and says whether any of them is not bare. */
export function readCoatBrick(coat: Coat, brick: number, out: Int32Array): boolean {
  const { words, size } = coat;
  if (!coat.usedBricks[brick]) {
    out.fill(0);
    return false;
  }
  const first = firstVoxelOf(brick, size);
  let bits = 0;
  for (let i = 0; i < BRICK_VOXELS; i++) {
    out[i] = words[first + (i & 7) + size * (((i >> 3) & 7) + size * (i >> 6))];
    bits |= out[i];
  }
  return bits !== 0;
}
