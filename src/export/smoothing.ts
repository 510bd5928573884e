import { FLOOR } from "../volume/field";
import { areaNormal, type Mesh } from "../core/mesh";

const PASSES = 2;
// Each pass is followed by a slightly larger step back out, which keeps the volume (Taubin, "A Signal Processing
// Approach to Fair Surface Design").
const SMOOTH = 0.5;
const RESTORE = -0.53;
/** Points off the base stay this far above it, in voxels. */
const CLEARANCE = 0.1;
/** Points are snapped to this many places a voxel. That is exact in a float, and so is any test for equality. */
const PLACES = 2048;
/** Twice the least area of a triangle, in square voxels: far above what rounding to the print's size can take. */
const LEAST_AREA = 1e-4;

/** Laplacian smoothing that neither shrinks the piece nor bends its base. The mesh is in grid coordinates. */
export function smooth(mesh: Mesh): Mesh {
  const { triangles } = mesh;
  const positions = mesh.positions.slice();
  const sums = new Float32Array(positions.length);
  const valence = new Uint8Array(positions.length / 3);
  for (let i = 0; i < triangles.length; i++) valence[triangles[i]]++;

  for (let step = 0; step < 2 * PASSES; step++) {
    sumNeighbours(positions, triangles, sums);
    const factor = step % 2 === 0 ? SMOOTH : RESTORE;
    for (let point = 0, at = 0; point < valence.length; point++, at += 3) {
      const share = 1 / valence[point];
      positions[at] += factor * (sums[at] * share - positions[at]);
      positions[at + 2] += factor * (sums[at + 2] * share - positions[at + 2]);
      if (mesh.positions[at + 1] === FLOOR) continue;
      const y = positions[at + 1] + factor * (sums[at + 1] * share - positions[at + 1]);
      positions[at + 1] = Math.max(y, FLOOR + CLEARANCE);
    }
  }
  for (let at = 0; at < positions.length; at++) positions[at] = Math.round(positions[at] * PLACES) / PLACES;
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
    for (let axis = 0; axis < 3; axis++) {
      sums[a + axis] += positions[b + axis];
      sums[b + axis] += positions[c + axis];
      sums[c + axis] += positions[a + axis];
    }
  }
}

/** Where smoothing flattened a triangle or made two points one, they go back: marching cubes does neither. */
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
      if (normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2 >= LEAST_AREA ** 2) continue;
      for (let corner = 0; corner < 3; corner++) restore(triangles[3 * triangle + corner]);
    }
    forEachTwin(positions, restore);
  }
}

/** Visits both points of each pair that share a place. */
function forEachTwin(positions: Float32Array, visit: (point: number) => void): void {
  const count = positions.length / 3;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count))).fill(-1);
  const place = (point: number, axis: number) => Math.round(positions[3 * point + axis] * PLACES);
  for (let point = 0; point < count; point++) {
    const x = place(point, 0);
    const y = place(point, 1);
    const z = place(point, 2);
    const hash = Math.imul(x, 0x2c1b3c6d) + Math.imul(y, 0x297a2d39) + Math.imul(z, 0x1b873593);
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot];
      if (place(other, 0) !== x || place(other, 1) !== y || place(other, 2) !== z) continue;
      visit(other);
      visit(point);
    }
    slots[slot] = point;
  }
}
