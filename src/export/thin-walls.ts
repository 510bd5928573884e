// Finds the walls and necks that are too thin to print, and thickens them.
//
// From each point of the mesh a ray is marched through the distance field, straight inwards along the normal. If it
// comes out of the stone again within the limit, the point is thin. Neighbouring thin points count as one place.
import { DisjointSets } from "../core/disjoint-sets";
import { Box } from "../core/box";
import { FLOOR } from "../volume/field";
import { type Mesh, pointNormals } from "../core/mesh";
import { length, type Point, Vec3 } from "../core/vec3";
import type { PrintGrid } from "./print-grid";

/** Smoothing moves a point off the grid's surface by less than this. */
const SEARCH_VOXELS = 0.75;
const STEP_VOXELS = 0.25;
/** A normal that points further down than this belongs to the underside. */
const RIM_NORMAL_Y = -0.3;
/** Fewer points than this are a burr, not a wall. */
const MIN_POINTS = 4;

export interface ThinWalls {
  /** For each point, the thickness there in voxels if it is under the limit, or else zero. */
  thickness: Float32Array;
  /** How many separate stretches of surface are thin. */
  places: number;
}

/** `mesh` is the grid's own, in its grid coordinates. */
export function findThinWalls(grid: PrintGrid, mesh: Mesh, limitVoxels: number): ThinWalls {
  const { positions, triangles } = mesh;
  const normals = pointNormals(mesh);
  const point = new Vec3();
  const normal = new Vec3();
  const thickness = new Float32Array(positions.length / 3);
  for (let at = 0; at < positions.length; at += 3) {
    point.set(positions[at], positions[at + 1], positions[at + 2]);
    normal.set(normals[at], normals[at + 1], normals[at + 2]);
    // A rim that rounds off into the floor is a wedge, but no wall.
    const isRim = point.y < FLOOR + limitVoxels && normal.y < RIM_NORMAL_Y;
    if (!isRim) thickness[at / 3] = thicknessAt(grid, point, normal, limitVoxels);
  }
  return groupIntoPlaces(thickness, triangles);
}

/** The length of stone on the ray from `point` against `normal`, or zero if that reaches the limit. */
function thicknessAt(grid: PrintGrid, point: Point, normal: Point, limitVoxels: number): number {
  let entry = 0;
  let previous = Infinity;
  let t = -SEARCH_VOXELS;
  while (t < limitVoxels + SEARCH_VOXELS) {
    const distance = grid.distance(point.x - t * normal.x, point.y - t * normal.y, point.z - t * normal.z);
    // If the sign has changed, this is where the ray met the surface.
    const crossing = t - STEP_VOXELS * (distance / (distance - previous));
    if (distance < 0 && previous >= 0) entry = previous === Infinity ? 0 : crossing;
    // Stone that ends before the point itself is the other side of a crevice.
    if (distance >= 0 && previous < 0 && crossing > STEP_VOXELS) {
      return crossing - entry < limitVoxels ? crossing - entry : 0;
    }
    previous = distance;
    // Deep in the stone it is safe to skip to within a voxel of the surface.
    t += Math.max(STEP_VOXELS, -distance - 1);
  }
  return 0;
}

/** Joins thin points that share an edge into places, by union–find, and drops the places that are too small. */
function groupIntoPlaces(thickness: Float32Array, triangles: Uint32Array): ThinWalls {
  const sets = new DisjointSets(thickness.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (thickness[a] && thickness[b]) sets.join(a, b);
  }
  const sizes = new Int32Array(thickness.length);
  for (let point = 0; point < thickness.length; point++) if (thickness[point]) sizes[sets.rootOf(point)]++;
  return {
    thickness: thickness.map((thin, point) => (sizes[sets.rootOf(point)] >= MIN_POINTS ? thin : 0)),
    places: sizes.filter((size) => size >= MIN_POINTS).length,
  };
}

/** A copy of the grid with a ball a little wider than the limit in the middle of each thin place. */
export function thicken(thin: PrintGrid, mesh: Mesh, { thickness }: ThinWalls, limitVoxels: number): PrintGrid {
  const radius = 0.55 * limitVoxels + 0.35;
  const reach = Math.ceil(radius) + 2;
  const grid = thin.padded(reach, reach, 0, reach);
  const { positions } = mesh;
  const normals = pointNormals(mesh);
  // Balls that nearly coincide add nothing, so there is one for each cell of a quarter of their radius.
  const done = new Set<string>();
  thickness.forEach((across, point) => {
    if (across === 0) return;
    const middle = (axis: number) => positions[3 * point + axis] - (across / 2) * normals[3 * point + axis];
    const cx = middle(0) + reach;
    // The floor would cut a lower ball thin again.
    const cy = Math.max(middle(1), FLOOR + 0.9 * radius);
    const cz = middle(2) + reach;
    const cell = [cx, cy, cz].map((value) => Math.round((4 * value) / radius)).join();
    if (done.has(cell)) return;
    done.add(cell);
    grid.add(new Box().include(cx | 0, cy | 0, cz | 0), reach, (x, y, z) => length(x - cx, y - cy, z - cz) - radius);
  });
  return grid;
}
