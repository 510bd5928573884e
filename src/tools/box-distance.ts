// The parts of the distance to a box, for loops over many voxels.
// Math.min and Math.max must care about NaN and −0, which makes them several times slower than these.

export function lesser(a: number, b: number): number {
  return a < b ? a : b;
}

export function greatest(a: number, b: number, c: number): number {
  const most = a > b ? a : b;
  return most > c ? most : c;
}

/** The squared distance to a box from outside, given how far a point lies beyond each pair of faces. */
export function outsideSquared(x: number, y: number, z: number): number {
  const twiceX = x + Math.abs(x);
  const twiceY = y + Math.abs(y);
  const twiceZ = z + Math.abs(z);
  return 0.25 * (twiceX * twiceX + twiceY * twiceY + twiceZ * twiceZ);
}
