// Decides which voxels are inside a mesh. A voxel is inside if either of two tests says so:
// - A flood fill from outside cannot reach it. This holds however the faces are wound, and fills sealed hollows.
// - Its winding number is beyond ±½. This holds for a mesh with holes, into which the flood fill leaks.
import { densityAt, Field } from "../volume/field";
import { boundsOf, type Mesh } from "../core/mesh";
import { findCrossings } from "./crossings";
import { windingNumbers } from "./winding";

/** In voxels. A voxel on the surface itself must still count as inside. */
const MIN_DEPTH = 0.01;

/** `distances` are to the mesh, which is in grid coordinates. The result is exact only next to its surface. */
export function findSolid(mesh: Mesh, distances: Float32Array, size: number): Field {
  const { jumps, walls } = findCrossings(mesh, size);
  const winding = windingNumbers(jumps, size);
  const inside = findSealed(walls, size);
  const { min, max } = boundsOf(mesh);
  // Within the model's box, so that the cap over a hole never bulges out of it.
  for (let z = Math.ceil(min[2]); z <= max[2]; z++) {
    for (let y = Math.ceil(min[1]); y <= max[1]; y++) {
      for (let x = Math.ceil(min[0]), i = x + size * (y + size * z); x <= max[0]; x++, i++) {
        if (Math.abs(winding[i]) > 0.5) inside[i] = 1;
      }
    }
  }

  const field = new Field(size);
  const setDistance = (i: number, distance: number) => {
    field.data[i] = densityAt(inside[i] ? -Math.max(distance, MIN_DEPTH) : distance);
  };
  for (let i = 0; i < inside.length; i++) setDistance(i, distances[i]);
  // A cap has no triangle to measure from. It lies where the winding number passes a half.
  const capDistances = new Map<number, number>();
  [1, size, size * size].forEach((stride, axis) => {
    for (let i = stride; i < inside.length; i++) {
      if (inside[i] === inside[i - stride] || walls[i] & (1 << axis)) continue;
      const here = Math.abs(winding[i]) - 0.5;
      const there = Math.abs(winding[i - stride]) - 0.5;
      const share = here * there < 0 ? here / (here - there) : 0.5;
      capDistances.set(i, Math.min(share, capDistances.get(i) ?? distances[i]));
      capDistances.set(i - stride, Math.min(1 - share, capDistances.get(i - stride) ?? distances[i - stride]));
    }
  });
  for (const [i, distance] of capDistances) setDistance(i, distance);
  return field;
}

/** Marks the voxels that a flood fill from the grid's corner cannot reach without crossing a triangle. */
function findSealed(walls: Uint8Array, size: number): Uint8Array {
  const sealed = new Uint8Array(walls.length).fill(1);
  const queue = new Int32Array(walls.length);
  const bits = Math.log2(size);
  sealed[0] = 0;
  let end = 1;
  const reach = (i: number) => {
    sealed[i] = 0;
    queue[end++] = i;
  };
  for (let next = 0; next < end; next++) {
    const i = queue[next];
    for (let axis = 0, stride = 1; axis < 3; axis++, stride *= size) {
      const along = (i >> (bits * axis)) & (size - 1);
      if (along > 0 && sealed[i - stride] && !(walls[i] & (1 << axis))) reach(i - stride);
      if (along < size - 1 && sealed[i + stride] && !(walls[i + stride] & (1 << axis))) reach(i + stride);
    }
  }
  return sealed;
}
