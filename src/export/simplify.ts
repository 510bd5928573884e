// Reduces a mesh's triangle count while keeping it manifold.
import { MeshoptSimplifier } from "meshoptimizer";
import { areaNormal, boundsOf, type Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";

const ROUNDS = 12;
/** How much a change from black to white counts, against a move across the whole piece. */
const COLOUR_WEIGHT = 0.05;

/**
 * The mesh with at most `maxTriangles` triangles. meshoptimizer does not promise a manifold, so its result is checked,
 * and it tries again with the points around each fault locked in place.
 */
export async function simplify(mesh: Mesh, maxTriangles: number): Promise<Mesh> {
  const { positions, triangles, colours } = mesh;
  if (triangles.length <= 3 * maxTriangles) return mesh;
  await MeshoptSimplifier.ready;
  const locked = new Uint8Array(positions.length / 3);
  // One outermost point on each side keeps the size exact.
  const { min, max } = boundsOf(mesh);
  for (const extremes of [min, max]) {
    for (let axis = 0; axis < 3; axis++) {
      const at = positions.findIndex((value, i) => i % 3 === axis && value === extremes[axis]);
      locked[Math.floor(at / 3)] = 1;
    }
  }
  const shades = Float32Array.from(colours ?? [], (byte) => byte / 255);
  const weights = colours ? [COLOUR_WEIGHT, COLOUR_WEIGHT, COLOUR_WEIGHT] : [];

  for (let round = 0; round < ROUNDS; round++) {
    const [simplified] = MeshoptSimplifier.simplifyWithAttributes(
      triangles,
      positions,
      3,
      shades,
      weights.length,
      weights,
      locked,
      3 * maxTriangles,
      1,
    );
    if (simplified.length > 3 * maxTriangles) break;
    const faults = findFaults({ positions, triangles: simplified });
    if (faults.size === 0) return withoutUnusedPoints({ ...mesh, triangles: simplified });
    for (let corner = 0; corner < triangles.length; corner++) {
      const first = corner - (corner % 3);
      if (faults.has(triangles[corner])) for (let k = first; k < first + 3; k++) locked[triangles[k]] = 1;
    }
  }
  throw new Refusal(`The piece is too intricate to stay one closed solid with ${maxTriangles} triangles.`);
}

/** The points of triangles with no area, and those whose triangles do not make exactly one closed fan. */
function findFaults(mesh: Mesh): Set<number> {
  const { triangles } = mesh;
  const faults = new Set<number>();
  const normal = new Float64Array(3);
  // For each point a, the map from b to c of its triangles (a, b, c). On a manifold that map is a single cycle.
  const fans = new Map<number, Map<number, number>>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b, c] = [0, 1, 2].map((k) => triangles[corner - (corner % 3) + ((corner + k) % 3)]);
    const fan = fans.get(a) ?? new Map<number, number>();
    areaNormal(mesh, Math.floor(corner / 3), normal);
    if (fan.has(b) || Math.hypot(...normal) < 1e-8) faults.add(a);
    fan.set(b, c);
    fans.set(a, fan);
  }
  for (const [point, fan] of fans) {
    const [first] = fan.keys();
    let steps = 1;
    for (let at = fan.get(first); at !== first && steps <= fan.size; at = fan.get(at ?? -1)) steps++;
    if (steps !== fan.size || steps < 3) faults.add(point);
  }
  return faults;
}

function withoutUnusedPoints({ positions, triangles, colours }: Mesh): Mesh {
  const numbers = new Map([...new Set(triangles)].map((point, i) => [point, i]));
  const from = [...numbers.keys()].flatMap((point) => [3 * point, 3 * point + 1, 3 * point + 2]);
  return {
    positions: Float32Array.from(from, (at) => positions[at]),
    triangles: triangles.map((point) => numbers.get(point) ?? 0),
    colours: colours && Uint8Array.from(from, (at) => colours[at]),
  };
}
