// Intersects a mesh with the grid's lines: the rays that run along an axis through the voxel centres.
import type { Mesh } from "../core/mesh";

/** In voxels. Lines run slightly off the voxel centres, so that none meets an edge of a tidy model exactly. */
export const LINE_OFFSET = [1.37e-4, 0.71e-4 * Math.SQRT2, 0.53e-4 * Math.PI];

/**
 * `u` and `v` name the line by its coordinates on the next two axes, and `along` is the hit's coordinate on the line.
 * `side` is 1 where the line goes in through the triangle's front, and −1 where it comes out.
 */
type HitVisitor = (triangle: number, u: number, v: number, along: number, side: number) => void;

/** Rasterises each triangle as seen along `axis`, with one line for each pixel. The mesh is in grid coordinates. */
export function forEachLineHit({ positions: p, triangles }: Mesh, axis: number, visit: HitVisitor): void {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    const au = p[a + u] - LINE_OFFSET[u];
    const bu = p[b + u] - LINE_OFFSET[u];
    const cu = p[c + u] - LINE_OFFSET[u];
    const av = p[a + v] - LINE_OFFSET[v];
    const bv = p[b + v] - LINE_OFFSET[v];
    const cv = p[c + v] - LINE_OFFSET[v];
    const lastU = Math.max(au, bu, cu);
    const lastV = Math.max(av, bv, cv);
    for (let j = Math.ceil(Math.min(av, bv, cv)); j <= lastV; j++) {
      for (let i = Math.ceil(Math.min(au, bu, cu)); i <= lastU; i++) {
        // The barycentric weights, not yet normalised. Inside the triangle they have one sign, which tells its side.
        const wa = (bu - i) * (cv - j) - (bv - j) * (cu - i);
        const wb = (cu - i) * (av - j) - (cv - j) * (au - i);
        const wc = (au - i) * (bv - j) - (av - j) * (bu - i);
        const enters = wa < 0 && wb < 0 && wc < 0;
        const leaves = wa > 0 && wb > 0 && wc > 0;
        if (!enters && !leaves) continue;
        const along = (wa * p[a + axis] + wb * p[b + axis] + wc * p[c + axis]) / (wa + wb + wc) - LINE_OFFSET[axis];
        visit(t / 3, i, j, along, enters ? 1 : -1);
      }
    }
  }
}
