// Groups a mesh's triangles into patches, and makes the winding consistent within each.
//
// A patch is a connected component over manifold edges, which are those with exactly two triangles. Two such triangles
// are wound alike if they run along their edge in opposite directions. The components are found by union–find, in which
// each triangle also stores whether it is wound like its parent. The product of these signs along the path to the root
// then says whether it is wound like the root.
import type { Mesh } from "../core/mesh";
import { weld } from "./weld";

export interface Patches {
  /** Welded, with each triangle once. */
  mesh: Mesh;
  /** For each triangle, the index of its patch's first triangle. */
  patch: Int32Array;
  /** For each triangle, 1 if it is wound as most of its patch is, or −1. */
  sign: Int8Array;
  /** For each triangle, 1 if the file had it in both windings. */
  isDoubleSided: Uint8Array;
}

export function findPatches(model: Mesh): Patches {
  const { triangles, isDoubleSided } = weld(model);
  const count = triangles.length / 3;
  const parent = Int32Array.from({ length: count }, (_, i) => i);
  const sign = new Int8Array(count).fill(1);
  const hasGrandparent = (t: number) => parent[parent[t]] !== parent[t];
  const skipParent = (t: number) => {
    sign[t] *= sign[parent[t]];
    parent[t] = parent[parent[t]];
  };
  /** It halves the path, and leaves the triangle a child of its root, so that its sign is relative to the root. */
  const findRoot = (t: number) => {
    for (let at = t; hasGrandparent(at); at = parent[at]) skipParent(at);
    while (hasGrandparent(t)) skipParent(t);
    return parent[t];
  };
  forEachManifoldEdge(triangles, model.positions.length / 3, (a, b, areWoundAlike) => {
    const rootA = findRoot(a);
    const rootB = findRoot(b);
    if (rootA === rootB) return;
    const child = Math.max(rootA, rootB);
    sign[child] = sign[a] * sign[b] * (areWoundAlike ? 1 : -1);
    parent[child] = Math.min(rootA, rootB);
  });

  // After this pass every triangle's parent is its root.
  const majority = new Int32Array(count);
  for (let t = 0; t < count; t++) {
    const root = findRoot(t);
    majority[root] += sign[t];
  }
  for (let t = 0; t < count; t++) if (majority[parent[t]] < 0) sign[t] *= -1;
  return { mesh: { positions: model.positions, triangles }, patch: parent, sign, isDoubleSided };
}

/** Visits the two triangles of each edge that has exactly two. */
function forEachManifoldEdge(
  triangles: Uint32Array,
  pointCount: number,
  visit: (a: number, b: number, areWoundAlike: boolean) => void,
): void {
  // A corner is an index into `triangles`. It also stands for the half-edge from there to the triangle's next corner.
  const endOf = (corner: number) => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  // Each point has a linked list of the half-edges whose lower-numbered point it is. −1 ends a list.
  const head = new Int32Array(pointCount).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const low = Math.min(triangles[corner], endOf(corner));
    next[corner] = head[low];
    head[low] = corner;
  }
  // While one point's list is walked: how many of its half-edges lead to each other point, and the last that did.
  const count = new Int32Array(pointCount);
  const last = new Int32Array(pointCount);
  for (let low = 0; low < pointCount; low++) {
    for (let corner = head[low]; corner >= 0; corner = next[corner]) {
      const high = Math.max(triangles[corner], endOf(corner));
      count[high]++;
      last[high] = corner;
    }
    for (let corner = head[low]; corner >= 0; corner = next[corner]) {
      const high = Math.max(triangles[corner], endOf(corner));
      const other = last[high];
      if (count[high] === 2) visit((corner / 3) | 0, (other / 3) | 0, triangles[corner] !== triangles[other]);
      count[high] = 0;
    }
  }
}
