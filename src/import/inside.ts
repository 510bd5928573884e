import type { Mesh } from "../volume/mesh";

/** Lines run slightly off the voxel centres, so that none meets an edge of a tidy model exactly. */
const OFF_U = 1.37e-4;
const OFF_V = 0.71e-4 * Math.SQRT2;

/**
 * Marks the voxels inside a closed mesh in grid coordinates. Along each axis a voxel is inside where the winding
 * number is not zero, which unites overlapping parts and reads inside-out ones; two axes of the three must agree.
 */
export function findInside(mesh: Mesh, size: number): Uint8Array {
  const votes = new Uint8Array(size ** 3);
  const crossings = new Int16Array(size ** 3);
  const strides = [1, size, size * size];
  for (let axis = 0; axis < 3; axis++) {
    crossings.fill(0);
    markCrossings(mesh, axis, strides, crossings);
    const stride = strides[axis];
    // The first layer along the axis has no crossings, as the model lies inside the cube.
    for (let block = 0; block < votes.length; block += stride * size) {
      for (let i = block + stride; i < block + stride * size; i++) {
        crossings[i] += crossings[i - stride];
        if (crossings[i] !== 0) votes[i]++;
      }
    }
  }
  return votes.map((count) => count >> 1);
}

/** Adds ±1 at the first voxel past each place where a line along the axis goes through a triangle. */
function markCrossings({ positions: p, triangles }: Mesh, axis: number, strides: number[], out: Int16Array): void {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
    const [au, bu, cu] = [p[a + u] - OFF_U, p[b + u] - OFF_U, p[c + u] - OFF_U];
    const [av, bv, cv] = [p[a + v] - OFF_V, p[b + v] - OFF_V, p[c + v] - OFF_V];
    const [lastU, lastV] = [Math.max(au, bu, cu), Math.max(av, bv, cv)];
    for (let j = Math.ceil(Math.min(av, bv, cv)); j <= lastV; j++) {
      for (let i = Math.ceil(Math.min(au, bu, cu)); i <= lastU; i++) {
        const wa = (bu - i) * (cv - j) - (bv - j) * (cu - i);
        const wb = (cu - i) * (av - j) - (cv - j) * (au - i);
        const wc = (au - i) * (bv - j) - (av - j) * (bu - i);
        const side = wa > 0 && wb > 0 && wc > 0 ? -1 : wa < 0 && wb < 0 && wc < 0 ? 1 : 0;
        if (side === 0) continue;
        const along = (wa * p[a + axis] + wb * p[b + axis] + wc * p[c + axis]) / (wa + wb + wc);
        out[Math.ceil(along) * strides[axis] + i * strides[u] + j * strides[v]] += side;
      }
    }
  }
}
