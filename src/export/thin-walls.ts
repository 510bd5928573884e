import { Box } from "../core/box";
import { FLOOR } from "../volume/field";
import { type Mesh, pointNormals } from "../core/mesh";
import { length } from "../core/vec3";
import type { Slab } from "./slab";

/** Smoothing moves a point off the slab's surface by less than this. */
const SEARCH_VOXELS = 0.75;
const STEP_VOXELS = 0.25;
/** Fewer points than this are a burr, not a wall. */
const LEAST_POINTS = 4;

export interface ThinWalls {
  /** For each point, the thickness there in voxels if it is under the limit, or else zero. */
  thickness: Float32Array;
  /** How many separate stretches of surface are thin. */
  places: number;
}

/** Measures straight inwards from each point of the slab's mesh to the far side. */
export function findThinWalls(slab: Slab, mesh: Mesh, limitVoxels: number): ThinWalls {
  const { positions: p, triangles } = mesh;
  const n = pointNormals(mesh);
  const thickness = new Float32Array(p.length / 3).map((_, point) => {
    const at = 3 * point;
    // A rim that rounds off into the floor is a wedge, but no wall.
    if (p[at + 1] < FLOOR + limitVoxels && n[at + 1] < -0.3) return 0;
    let [entry, last] = [0, Infinity];
    for (let t = -SEARCH_VOXELS; t < limitVoxels + SEARCH_VOXELS;) {
      const away = slab.distance(p[at] - t * n[at], p[at + 1] - t * n[at + 1], p[at + 2] - t * n[at + 2]);
      const crossing = () => t - STEP_VOXELS * (away / (away - last));
      if (away < 0 && last >= 0) entry = last === Infinity ? 0 : crossing();
      // What ends before the point itself is the other side of a crevice.
      if (away >= 0 && last < 0 && crossing() > STEP_VOXELS)
        return crossing() - entry < limitVoxels ? crossing() - entry : 0;
      last = away;
      t += Math.max(STEP_VOXELS, -away - 1);
    }
    return 0;
  });

  const parent = Int32Array.from(thickness, (_, point) => point);
  const root = (point: number) => {
    while (parent[point] !== point) point = parent[point] = parent[parent[point]];
    return point;
  };
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (thickness[a] && thickness[b]) parent[root(a)] = root(b);
  }
  const sizes = new Int32Array(thickness.length);
  thickness.forEach((thin, point) => thin && sizes[root(point)]++);
  return {
    thickness: thickness.map((thin, point) => (sizes[root(point)] >= LEAST_POINTS ? thin : 0)),
    places: sizes.filter((size) => size >= LEAST_POINTS).length,
  };
}

/** A copy of the slab with a ball a little wider than the limit in the middle of each thin place. */
export function thicken(thin: Slab, mesh: Mesh, { thickness }: ThinWalls, limitVoxels: number): Slab {
  const radius = 0.55 * limitVoxels + 0.35;
  const reach = Math.ceil(radius) + 2;
  const slab = thin.padded(reach, reach, 0, reach);
  const [p, n] = [mesh.positions, pointNormals(mesh)];
  const done = new Set<string>();
  thickness.forEach((across, point) => {
    if (across === 0) return;
    const middle = (axis: number) => p[3 * point + axis] - (across / 2) * n[3 * point + axis];
    const [cx, cy, cz] = [middle(0) + reach, Math.max(middle(1), FLOOR + 0.9 * radius), middle(2) + reach];
    const cell = [cx, cy, cz].map((value) => Math.round((4 * value) / radius)).join();
    if (done.has(cell)) return;
    done.add(cell);
    slab.add(new Box().include(cx | 0, cy | 0, cz | 0), reach, (x, y, z) => length(x - cx, y - cy, z - cz) - radius);
  });
  return slab;
}
