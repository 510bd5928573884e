import type { Mesh } from "../core/mesh";
import { findPatches } from "./patches";

/** Lines run slightly off the voxel centres, so that none meets an edge of a tidy model exactly. */
export const OFF = [1.37e-4, 0.71e-4 * Math.SQRT2, 0.53e-4 * Math.PI];

/** Where the edges between neighbouring voxels pass through a mesh. An edge is kept at its upper voxel. */
export interface Crossings {
  /** For each axis, by how much the winding number rises along the edge. */
  jumps: Int8Array[];
  /** One bit for each axis: whether any triangle crosses the edge. */
  walls: Uint8Array;
}

/** The mesh is in grid coordinates. Its faces are first turned outwards, patch by patch. */
export function findCrossings(model: Mesh, size: number): Crossings {
  const { mesh, patch, sign, isTwoFaced } = findPatches(model);
  // A line from outside must enter at its first crossing and leave at its last, and so votes on both.
  const [ayes, noes] = [new Int32Array(patch.length), new Int32Array(patch.length)];
  for (let axis = 0; axis < 3; axis++) {
    const reach = new Float32Array(2 * size * size).fill(-Infinity);
    const voter = new Int32Array(reach.length);
    forEachCrossing(mesh, axis, (triangle, u, v, along, side) => {
      for (let end = 0, way = -1; end < 2; end++, way += 2) {
        const at = end + 2 * (u + size * v);
        if (way * along <= reach[at]) continue;
        reach[at] = way * along;
        voter[at] = -way * side * sign[triangle] * (patch[triangle] + 1);
      }
    });
    for (const vote of voter) if (vote !== 0) (vote > 0 ? ayes : noes)[Math.abs(vote) - 1]++;
  }
  const usual = ayes.reduce((sum, votes, i) => sum + votes - noes[i], 0) >= 0 ? 1 : -1;
  const weightOf = (triangle: number) => {
    const [aye, no] = [ayes[patch[triangle]], noes[patch[triangle]]];
    // A hidden face in both windings is where two bodies touch.
    if (aye + no === 0 && isTwoFaced[triangle]) return 0;
    return sign[triangle] * (aye > 2 * no ? 1 : no > 2 * aye ? -1 : usual);
  };

  const strides = [1, size, size * size];
  const walls = new Uint8Array(size ** 3);
  const jumps = strides.map((stride, axis) => {
    const jump = new Int8Array(size ** 3);
    forEachCrossing(mesh, axis, (triangle, u, v, along, side) => {
      const i = Math.ceil(along) * stride + u * strides[(axis + 1) % 3] + v * strides[(axis + 2) % 3];
      jump[i] += side * weightOf(triangle);
      walls[i] |= 1 << axis;
    });
    return jump;
  });
  return { jumps, walls };
}

/** `side` is 1 where a line along the axis goes in through a triangle's front, and −1 where it comes out. */
function forEachCrossing(
  { positions: p, triangles }: Mesh,
  axis: number,
  visit: (triangle: number, u: number, v: number, along: number, side: number) => void,
): void {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    const au = p[a + u] - OFF[u];
    const bu = p[b + u] - OFF[u];
    const cu = p[c + u] - OFF[u];
    const av = p[a + v] - OFF[v];
    const bv = p[b + v] - OFF[v];
    const cv = p[c + v] - OFF[v];
    const [lastU, lastV] = [Math.max(au, bu, cu), Math.max(av, bv, cv)];
    for (let j = Math.ceil(Math.min(av, bv, cv)); j <= lastV; j++) {
      for (let i = Math.ceil(Math.min(au, bu, cu)); i <= lastU; i++) {
        const wa = (bu - i) * (cv - j) - (bv - j) * (cu - i);
        const wb = (cu - i) * (av - j) - (cv - j) * (au - i);
        const wc = (au - i) * (bv - j) - (av - j) * (bu - i);
        const side = wa > 0 && wb > 0 && wc > 0 ? -1 : wa < 0 && wb < 0 && wc < 0 ? 1 : 0;
        if (side === 0) continue;
        visit(t / 3, i, j, (wa * p[a + axis] + wb * p[b + axis] + wc * p[c + axis]) / (wa + wb + wc) - OFF[axis], side);
      }
    }
  }
}
