// Turns a field whose distances are only right at the surface into a true distance field.
import { BAND_VOXELS, densityAt, distanceAt, type Field, SOLID } from "../field";

/** A stored distance this near to the worked-out one is taken to be the more exact of the two. */
const TRUSTED_VOXELS = 0.4;

/**
 * Makes a field a distance field again, outwards from the voxels next to its surface. Those stay as they are, so the
 * solid does too.
 *
 * It is a breadth-first search. `band` is its queue of voxel indices: first the voxels next to the surface, and then
 * the neighbours of each voxel that is nearer than the field's band. Each voxel works out its unsigned distance from
 * its neighbours', and gets its sign back at the end.
 */
export function redistance({ data, size }: Field): void {
  const distances = new Float32Array(data.length).fill(Infinity);
  const strides = [1, size, size * size];
  /** The neighbour along an axis, or the voxel itself at the grid's edge. */
  const beside = (i: number, stride: number, side: number) => {
    const along = (((i / stride) | 0) % size) + side;
    return along < 0 || along === size ? i : i + side * stride;
  };
  const band: number[] = [];
  const isInBand = new Uint8Array(data.length);
  const enqueue = (i: number) => {
    if (isInBand[i]) return;
    isInBand[i] = 1;
    band.push(i);
  };
  for (const stride of strides) {
    // The outer layer is empty, so no change of side is seen across the end of a row.
    for (let i = stride; i < data.length; i++) {
      if (((data[i] ^ data[i - stride]) & SOLID) === 0) continue;
      enqueue(i);
      enqueue(i - stride);
    }
  }
  const surfaceCount = band.length;
  for (const i of band) distances[i] = Math.min(1, Math.abs(distanceAt(data[i])));

  const least = (i: number, stride: number) =>
    Math.min(distances[beside(i, stride, -1)], distances[beside(i, stride, 1)]);
  const update = (i: number) => {
    const solved = eikonal(least(i, 1), least(i, size), least(i, size * size));
    const stored = Math.abs(distanceAt(data[i]));
    distances[i] = stored < BAND_VOXELS - 0.1 && Math.abs(stored - solved) < TRUSTED_VOXELS ? stored : solved;
  };
  for (let next = 0; next < band.length; next++) {
    const i = band[next];
    if (next >= surfaceCount) update(i);
    if (distances[i] >= BAND_VOXELS) continue;
    for (const stride of strides) {
      enqueue(beside(i, stride, -1));
      enqueue(beside(i, stride, 1));
    }
  }
  // Again, now that every voxel has all its neighbours.
  for (let next = surfaceCount; next < band.length; next++) update(band[next]);
  for (let i = 0; i < data.length; i++) {
    data[i] = densityAt((data[i] >= SOLID ? -1 : 1) * Math.min(distances[i], BAND_VOXELS));
  }
}

/**
 * The distance whose gradient has length one, given the nearer neighbour's along each axis. It tries the nearest of the
 * three alone, then two, then all, since a neighbour counts only if it is nearer than the result.
 */
function eikonal(x: number, y: number, z: number): number {
  const a = Math.min(x, y, z);
  const b = Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
  const c = Math.max(x, y, z);
  if (a + 1 <= b) return a + 1;
  const two = (a + b + Math.sqrt(2 - (a - b) ** 2)) / 2;
  if (two <= c) return two;
  return (a + b + c + Math.sqrt(Math.max(0, (a + b + c) ** 2 - 3 * (a * a + b * b + c * c - 1)))) / 3;
}
