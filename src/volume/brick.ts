// Bricks: the small cubes in which a grid is healed, kept for undo, sent and stored.

/** A brick is a cube of this many voxels a side. Bricks are numbered with x fastest, then y, then z. */
export const BRICK = 8;
export const BRICK_VOXELS = BRICK ** 3;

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
