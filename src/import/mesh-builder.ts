// What every reader builds its mesh with. It checks indices and limits, and triangulates polygons.
import earcut from "earcut";
import { areaNormal, type Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import { MAX_TRIANGLES } from "../core/model-limits";

/** Triangulating a concave polygon takes time that is quadratic in its corners. */
const MAX_CONCAVE_CORNERS = 20_000;

export function checkTriangleCount(count: number): void {
  if (count > MAX_TRIANGLES) throw new Refusal(`The model is too large: the limit is ${MAX_TRIANGLES} triangles.`);
}

/** Collects a model's points and polygons as a reader finds them. */
export class MeshBuilder {
  pointCount = 0;
  private cornerCount = 0;
  private positions = new Float32Array(3 * 1024);
  private triangles = new Uint32Array(3 * 1024);
  /** Points are kept relative to the first, so a model far from its origin loses no detail in a float. */
  private origin = [0, 0, 0];
  /** Pairs of a polygon's first triangle and its number of triangles. */
  private readonly fans: number[] = [];

  point(x: number, y: number, z: number): number {
    if (this.pointCount === 0) this.origin = [x, y, z];
    checkTriangleCount(this.pointCount / 3 - 1);
    const at = 3 * this.pointCount;
    if (at === this.positions.length) this.positions = copyInto(this.positions, new Float32Array(2 * at));
    this.positions[at] = x - this.origin[0];
    this.positions[at + 1] = y - this.origin[1];
    this.positions[at + 2] = z - this.origin[2];
    if (!Number.isFinite(this.positions[at] + this.positions[at + 1] + this.positions[at + 2])) {
      throw new Refusal(`Point ${this.pointCount + 1} of the model has a coordinate that is missing or not a number.`);
    }
    return this.pointCount++;
  }

  triangle(a: number, b: number, c: number): void {
    const at = this.cornerCount;
    checkTriangleCount(at / 3 + 1);
    if (a >>> 0 !== a || b >>> 0 !== b || c >>> 0 !== c) throw new Refusal("A face names a point that does not exist.");
    if (at === this.triangles.length) this.triangles = copyInto(this.triangles, new Uint32Array(2 * at));
    this.triangles[at] = a;
    this.triangles[at + 1] = b;
    this.triangles[at + 2] = c;
    this.cornerCount += 3;
  }

  /** Adds a copy of a part, moved by a 4×4 matrix that is stored column by column. A mirrored copy still faces out. */
  part(
    { positions: p, triangles }: { positions: ArrayLike<number>; triangles: ArrayLike<number> },
    m: ArrayLike<number>,
  ): void {
    checkTriangleCount((this.cornerCount + triangles.length) / 3);
    const first = this.pointCount;
    for (let at = 0; at + 2 < p.length; at += 3) {
      const moved = (row: number) => m[row] * p[at] + m[4 + row] * p[at + 1] + m[8 + row] * p[at + 2] + m[12 + row];
      this.point(moved(0), moved(1), moved(2));
    }
    const determinant =
      m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
    const mirrors = determinant < 0;
    const corner = (at: number) => (triangles[at] >= 0 && triangles[at] < p.length / 3 ? first + triangles[at] : -1);
    for (let at = 0; at + 2 < triangles.length; at += 3)
      this.triangle(corner(at), corner(at + (mirrors ? 2 : 1)), corner(at + (mirrors ? 1 : 2)));
  }

  /** Adds a triangle fan. `finish` corrects it if it is concave, since its points may come later in the file. */
  polygon(points: readonly number[]): void {
    if (points.length > 3) this.fans.push(this.cornerCount / 3, points.length - 2);
    for (let i = 2; i < points.length; i++) this.triangle(points[0], points[i - 1], points[i]);
  }

  finish(): Mesh {
    if (this.cornerCount === 0) {
      throw new Refusal(
        this.pointCount > 0 ? "The model is a point cloud: it has points but no faces." : "The model has no faces.",
      );
    }
    const triangles = this.triangles.subarray(0, this.cornerCount);
    const missing = triangles.find((point) => point >= this.pointCount);
    if (missing !== undefined) {
      throw new Refusal(
        `A face uses point ${missing + 1}, but the model has ${this.pointCount}. Is the file truncated?`,
      );
    }
    const mesh = { positions: this.positions.subarray(0, 3 * this.pointCount), triangles };
    for (let i = 0; i < this.fans.length; i += 2) retriangulateIfConcave(mesh, this.fans[i], this.fans[i + 1]);
    return mesh;
  }
}

/** The product of two 4×4 matrices stored column by column: `inner` acts first. */
export function multiply(outer: ArrayLike<number>, inner: ArrayLike<number>): number[] {
  return Array.from({ length: 16 }, (_, at) =>
    [0, 1, 2, 3].reduce((sum, k) => sum + outer[4 * k + (at % 4)] * inner[at - (at % 4) + k], 0),
  );
}

// Scratch space, since a model may have millions of polygons.
const normal = new Float64Array(3);
const polygonNormal = new Float64Array(3);

/** The fan of a concave polygon folds over and covers what the polygon does not, so ear clipping replaces it. */
function retriangulateIfConcave(mesh: Mesh, first: number, count: number): void {
  const { positions, triangles } = mesh;
  const facing = (t: number) => {
    areaNormal(mesh, t, normal);
    return normal[0] * polygonNormal[0] + normal[1] * polygonNormal[1] + normal[2] * polygonNormal[2];
  };
  polygonNormal.fill(0);
  for (let t = first; t < first + count; t++) {
    areaNormal(mesh, t, normal);
    for (let axis = 0; axis < 3; axis++) polygonNormal[axis] += normal[axis];
  }
  let folds = false;
  for (let t = first; t < first + count; t++) folds ||= facing(t) < 0;
  if (!folds) return;
  if (count + 2 > MAX_CONCAVE_CORNERS)
    throw new Refusal(`A face has over ${MAX_CONCAVE_CORNERS} corners. Save the model as triangles.`);

  const points = Array.from({ length: count + 2 }, (_, i) => triangles[3 * first + (i < 2 ? i : 3 * i - 4)]);
  // The polygon is projected along its normal's longest axis.
  const axis = [0, 1, 2].reduce((best, k) => (Math.abs(polygonNormal[k]) > Math.abs(polygonNormal[best]) ? k : best));
  const cut = earcut(points.flatMap((point) => [1, 2].map((step) => positions[3 * point + ((axis + step) % 3)])));
  for (let t = first, at = 0; t < first + count; t++, at += 3) {
    // Corners in a line give fewer triangles. The rest collapse to a point.
    const corners = [0, 1, 2].map((k) => points[cut[at + k] ?? 0]);
    triangles.set(corners, 3 * t);
    if (facing(t) < 0) triangles.set(corners.reverse(), 3 * t);
  }
}

function copyInto<T extends Float32Array | Uint32Array>(array: T, larger: T): T {
  larger.set(array);
  return larger;
}
