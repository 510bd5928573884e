// Removes the voxel steps from a mesh by Taubin smoothing ("A Signal Processing Approach to Fair Surface Design").
//
// Moving each point towards the mean of its neighbours smooths a mesh, but also shrinks it. So each such step is
// followed by a slightly larger one away from the mean. Ripples fade, while the overall shape keeps its volume. Points
// of the base slide only within the floor, so the print stays flat on the bed.
import { FLOOR } from "../volume/field";
import { areaNormal, type Mesh } from "../core/mesh";

const PASSES = 2;
// Taubin's λ and μ: the shares of the way to its neighbours' mean that a point moves in the two steps of a pass.
const SHRINK = 0.5;
const INFLATE = -0.53;
/** Points off the base stay this far above it, in voxels. */
const CLEARANCE_VOXELS = 0.1;
/** Points are snapped to a grid this much finer than the voxels. That is exact in a float, and so is any comparison. */
const SNAPS_PER_VOXEL = 2048;
/** Twice the least area of a triangle, in square voxels: far above what rounding to the print's size can take. */
const MIN_AREA = 1e-4;

/** The mesh must be closed, and in grid coordinates. The result shares its triangles. */
export function smooth(mesh: Mesh): Mesh {
  const { triangles } = mesh;
  const positions = mesh.positions.slice();
  // For each point, the sum of its neighbours' positions, and their number.
  const sums = new Float32Array(positions.length);
  const valence = new Uint8Array(positions.length / 3);
  for (let i = 0; i < triangles.length; i++) valence[triangles[i]]++;

  for (let step = 0; step < 2 * PASSES; step++) {
    sumNeighbours(positions, triangles, sums);
    const factor = step % 2 === 0 ? SHRINK : INFLATE;
    for (let point = 0, at = 0; point < valence.length; point++, at += 3) {
      const share = 1 / valence[point];
      positions[at] += factor * (sums[at] * share - positions[at]);
      positions[at + 2] += factor * (sums[at + 2] * share - positions[at + 2]);
      if (mesh.positions[at + 1] === FLOOR) continue;
      const y = positions[at + 1] + factor * (sums[at + 1] * share - positions[at + 1]);
      positions[at + 1] = Math.max(y, FLOOR + CLEARANCE_VOXELS);
    }
  }
  for (let at = 0; at < positions.length; at++) positions[at] = toSnaps(positions[at]) / SNAPS_PER_VOXEL;
  const smoothed = { positions, triangles };
  undoCollapses(smoothed, mesh.positions);
  return smoothed;
}

/** On a closed mesh each neighbour follows a point in exactly one triangle. */
function sumNeighbours(positions: Float32Array, triangles: Uint32Array, sums: Float32Array): void {
  sums.fill(0);
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    addPoint(sums, a, positions, b);
    addPoint(sums, b, positions, c);
    addPoint(sums, c, positions, a);
  }
}

function addPoint(sums: Float32Array, to: number, positions: Float32Array, from: number): void {
  sums[to] += positions[from];
  sums[to + 1] += positions[from + 1];
  sums[to + 2] += positions[from + 2];
}

/** A coordinate in snaps. This rounds as Math.round does, without its branch, which a processor cannot foresee. */
function toSnaps(voxels: number): number {
  return Math.floor(voxels * SNAPS_PER_VOXEL + 0.5);
}

/**
 * Moves the points of degenerate triangles, and coincident points, back to where marching cubes put them, since it
 * makes neither. That may spoil a neighbouring triangle, so it repeats until nothing moves.
 */
function undoCollapses(mesh: Mesh, original: Float32Array): void {
  const { positions, triangles } = mesh;
  const normal = new Float64Array(3);
  let moved = true;
  const restore = (point: number) => {
    for (let at = 3 * point; at < 3 * point + 3; at++) {
      moved ||= positions[at] !== original[at];
      positions[at] = original[at];
    }
  };
  while (moved) {
    moved = false;
    for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
      areaNormal(mesh, triangle, normal);
      if (normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2] >= MIN_AREA * MIN_AREA) continue;
      for (let corner = 0; corner < 3; corner++) restore(triangles[3 * triangle + corner]);
    }
    forEachCoincidentPoint(positions, restore);
  }
}

/** Visits both points of each pair that share a position. `slots` is a hash table of points, with linear probing. */
function forEachCoincidentPoint(positions: Float32Array, visit: (point: number) => void): void {
  const count = positions.length / 3;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count))).fill(-1);
  const snapped = (point: number, axis: number) => toSnaps(positions[3 * point + axis]) | 0;
  for (let point = 0; point < count; point++) {
    const x = snapped(point, 0);
    const y = snapped(point, 1);
    const z = snapped(point, 2);
    const hash = Math.imul(x, 0x2c1b3c6d) + Math.imul(y, 0x297a2d39) + Math.imul(z, 0x1b873593);
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot];
      if (snapped(other, 0) !== x || snapped(other, 1) !== y || snapped(other, 2) !== z) continue;
      visit(other);
      visit(point);
    }
    slots[slot] = point;
  }
}
