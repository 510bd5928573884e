// Carries changes of a sculpture's shape and coat as whole bricks: to a worker's copy, and back for the time-lapse.
//
// A patch is a row of records, one for each brick:
//   the brick's number · 1 if it has a coat, else 0 · its 512 densities, four to a word · its coat's 512 words, if any
import type { Box } from "../core/box";
import { BRICK, BRICK_VOXELS, brickX, brickY, brickZ, firstVoxelOf } from "./brick";
import { readCoatBrick } from "./coat-brick-store";
import { type Field, viewOf } from "./field";

export type Patch = Int32Array<ArrayBuffer>;
type PutVoxel = (x: number, y: number, z: number, value: number) => void;

const DENSITIES_AT = 2;
const COAT_AT = DENSITIES_AT + BRICK_VOXELS / 4;

/** The bricks that have changed since they were last taken, in the order in which they first changed. */
export class ChangedBricks {
  count = 0;
  private readonly bricksPerSide: number;
  private readonly isListed: Uint8Array;
  private readonly list: Int32Array;

  constructor(size: number) {
    this.bricksPerSide = size / BRICK;
    this.isListed = new Uint8Array(this.bricksPerSide ** 3);
    this.list = new Int32Array(this.isListed.length);
  }

  add({ x0, y0, z0, x1, y1, z1 }: Box): void {
    const { isListed, bricksPerSide: n } = this;
    for (let z = z0 >> 3; z <= z1 >> 3; z++) {
      for (let y = y0 >> 3; y <= y1 >> 3; y++) {
        for (let x = x0 >> 3; x <= x1 >> 3; x++) {
          const brick = x + n * (y + n * z);
          if (!isListed[brick]) this.list[this.count++] = brick;
          isListed[brick] = 1;
        }
      }
    }
  }

  /** Takes the oldest. */
  take(most = Infinity): Int32Array {
    const taken = this.list.slice(0, Math.min(most, this.count));
    for (const brick of taken) this.isListed[brick] = 0;
    this.list.copyWithin(0, taken.length, this.count);
    this.count -= taken.length;
    return taken;
  }
}

/** These bricks of a field, as they are now. */
export function patchOf(field: Field, bricks: ArrayLike<number>): Patch {
  const hasCoat = (brick: number) => (field.isCoated ? field.coat.usedBricks[brick] : 0);
  let length = 0;
  for (let i = 0; i < bricks.length; i++) length += COAT_AT + hasCoat(bricks[i]) * BRICK_VOXELS;
  const patch = new Int32Array(length);
  const view = viewOf(field);
  for (let i = 0, at = 0; i < bricks.length; i++, at += recordLength(patch, at)) {
    const brick = bricks[i];
    const first = firstVoxelOf(brick, field.size);
    patch[at] = brick;
    patch[at + 1] = hasCoat(brick);
    for (let word = 0; word < BRICK_VOXELS / 4; word++) {
      patch[at + DENSITIES_AT + word] = view.getInt32(first + offsetInBrick(field, 4 * word), true);
    }
    if (hasCoat(brick)) readCoatBrick(field.coat, brick, patch.subarray(at + COAT_AT, at + COAT_AT + BRICK_VOXELS));
  }
  return patch;
}

/** Each record is a patch of one brick, whose number is its first word. They share the patch's memory. */
export function recordsOf(patch: Patch): Patch[] {
  const records = [];
  for (let at = 0; at < patch.length; at += recordLength(patch, at)) {
    records.push(patch.subarray(at, at + recordLength(patch, at)));
  }
  return records;
}

export function joinPatches(patches: readonly Patch[]): Patch {
  const joined = new Int32Array(patches.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const patch of patches) {
    joined.set(patch, at);
    at += patch.length;
  }
  return joined;
}

/** Passes on each voxel in which the patch differs from the field, and returns how many there were. */
export function compareWithPatch(field: Field, patch: Patch, putDensity: PutVoxel, putCoat: PutVoxel): number {
  const { data, size } = field;
  let differences = 0;
  for (let at = 0; at < patch.length; at += recordLength(patch, at)) {
    const first = firstVoxelOf(patch[at], size);
    const hasCoat = patch[at + 1] === 1;
    const hadCoat = field.isCoated && field.coat.usedBricks[patch[at]] === 1;
    const words = hasCoat || hadCoat ? field.coat.words : undefined;
    const x0 = brickX(patch[at], size / BRICK);
    const y0 = brickY(patch[at], size / BRICK);
    const z0 = brickZ(patch[at], size / BRICK);
    for (let voxel = 0; voxel < BRICK_VOXELS; voxel++) {
      const i = first + offsetInBrick(field, voxel);
      const density = (patch[at + DENSITIES_AT + (voxel >> 2)] >>> (8 * (voxel & 3))) & 255;
      const word = hasCoat ? patch[at + COAT_AT + voxel] : 0;
      const isShapeNew = density !== data[i];
      const isCoatNew = words !== undefined && word !== words[i];
      if (isShapeNew) putDensity(x0 + (voxel & 7), y0 + ((voxel >> 3) & 7), z0 + (voxel >> 6), density);
      if (isCoatNew) putCoat(x0 + (voxel & 7), y0 + ((voxel >> 3) & 7), z0 + (voxel >> 6), word);
      if (isShapeNew || isCoatNew) differences++;
    }
  }
  return differences;
}

/** For a field from which nothing is derived. It says whether anything changed. */
export function applyPatch(field: Field, patch: Patch): boolean {
  const putDensity: PutVoxel = (x, y, z, density) => (field.data[field.index(x, y, z)] = density);
  return compareWithPatch(field, patch, putDensity, (x, y, z, word) => field.coat.set(x, y, z, word)) > 0;
}

function recordLength(patch: Patch, at: number): number {
  return COAT_AT + patch[at + 1] * BRICK_VOXELS;
}

function offsetInBrick(field: Field, voxel: number): number {
  return field.index(voxel & 7, (voxel >> 3) & 7, voxel >> 6);
}
