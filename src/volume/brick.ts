// Bricks: the small cubes in which a grid is healed, kept for undo, sent and stored.

const BRICK_SHIFT = 3;
/** A brick is a cube of this many voxels a side. Bricks are numbered with x fastest, then y, then z. */
export const BRICK = 1 << BRICK_SHIFT;
export const BRICK_VOXELS = BRICK ** 3;

/** The number of the brick that holds a voxel, in a grid with `perSide` bricks a side. */
export function brickAt(x: number, y: number, z: number, perSide: number): number {
  return (x >> BRICK_SHIFT) + perSide * ((y >> BRICK_SHIFT) + perSide * (z >> BRICK_SHIFT));
}

/** These three give the lowest voxel of a brick, in a grid with `perSide` bricks a side. */
export function brickX(brick: number, perSide: number): number {
  return BRICK * (brick % perSide);
}

export function brickY(brick: number, perSide: number): number {
  return BRICK * (((brick / perSide) | 0) % perSide);
}

export function brickZ(brick: number, perSide: number): number {
  return BRICK * ((brick / (perSide * perSide)) | 0);
}

/** The index of that voxel in a grid of `size` voxels a side. */
export function firstVoxelOf(brick: number, size: number): number {
  const perSide = Math.ceil(size / BRICK);
  return brickX(brick, perSide) + size * (brickY(brick, perSide) + size * brickZ(brick, perSide));
}
