// The indexed triangle mesh that import, export and the asset builders share, with its bounds and normals.
/** The sRGB colour of a print where it has no paint. */
export const BARE_STONE = [236, 230, 218];

/** Welded triangles, wound anticlockwise as seen from outside. */
export interface Mesh {
  /** x, y, z of each point. */
  readonly positions: Float32Array;
  /** Three points for each triangle. */
  readonly triangles: Uint32Array;
  /** Red, green and blue of each point, as sRGB bytes. */
  readonly colours?: Uint8Array;
}

export function boundsOf({ positions }: Pick<Mesh, "positions">): { min: number[]; max: number[] } {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < positions.length; at += 3) {
      low = Math.min(low, positions[at]);
      high = Math.max(high, positions[at]);
    }
    min[axis] = low;
    max[axis] = high;
  }
  return { min, max };
}

/** Writes a triangle's normal, as long as twice its area, into `out`. */
export function areaNormal({ positions: p, triangles }: Mesh, triangle: number, out: Float64Array): void {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  out[0] = uy * vz - uz * vy;
  out[1] = uz * vx - ux * vz;
  out[2] = ux * vy - uy * vx;
}

/** Each point's normal, of length one: the mean of its triangles' by area. */
export function pointNormals(mesh: Mesh): Float32Array<ArrayBuffer> {
  const { triangles } = mesh;
  const normals = new Float32Array(mesh.positions.length);
  const normal = new Float64Array(3);
  for (let corner = 0; corner < triangles.length; corner++) {
    if (corner % 3 === 0) areaNormal(mesh, corner / 3, normal);
    for (let axis = 0; axis < 3; axis++) normals[3 * triangles[corner] + axis] += normal[axis];
  }
  for (let at = 0; at < normals.length; at += 3) {
    const size = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = size > 0 ? normals[at + axis] / size : Number(axis === 1);
  }
  return normals;
}
