import type { Mesh } from "../volume/mesh";
import { Refusal } from "../volume/refusal";

export const MAX_MODEL_BYTES = 256 * 2 ** 20;
export const MAX_TRIANGLES = 6_000_000;

/** Collects a model's points and polygons as a reader finds them. */
export class MeshBuilder {
  pointCount = 0;
  private cornerCount = 0;
  private positions = new Float32Array(3 * 1024);
  private triangles = new Uint32Array(3 * 1024);
  /** Points are kept relative to the first, so a model far from its origin loses no detail in a float. */
  private origin = [0, 0, 0];

  point(x: number, y: number, z: number): number {
    if (this.pointCount === 0) this.origin = [x, y, z];
    const at = 3 * this.pointCount;
    if (at === this.positions.length) this.positions = doubled(this.positions, new Float32Array(2 * at));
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
    if (at === 3 * MAX_TRIANGLES) throw new Refusal(`The model has more than ${MAX_TRIANGLES} triangles.`);
    if (at === this.triangles.length) this.triangles = doubled(this.triangles, new Uint32Array(2 * at));
    this.triangles[at] = a;
    this.triangles[at + 1] = b;
    this.triangles[at + 2] = c;
    this.cornerCount += 3;
  }

  /** A fan. Where the polygon is concave its triangles overlap with opposite windings, which cancel. */
  polygon(points: readonly number[]): void {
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
    return { positions: this.positions.subarray(0, 3 * this.pointCount), triangles };
  }
}

function doubled<T extends Float32Array | Uint32Array>(array: T, larger: T): T {
  larger.set(array);
  return larger;
}
