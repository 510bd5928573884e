// Points and directions in space, and a few functions of them.
export type Triple = readonly [number, number, number];

/** A mutable point or direction, so that the per-frame path allocates nothing. */
export class Vec3 {
  // Fields that are numbers from the start are stored as such. Parameter properties start undefined, and are boxed.
  x = 0;
  y = 0;
  z = 0;

  constructor(x = 0, y = 0, z = 0) {
    this.set(x, y, z);
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(other: Point): this {
    return this.set(other.x, other.y, other.z);
  }

  addScaled(other: Point, factor: number): this {
    return this.set(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  /** Moves a share of the way to `other`. */
  approach(other: Point, share: number): this {
    return this.addScaled(this, -share).addScaled(other, share);
  }

  cross(a: Point, b: Point): this {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  dot(other: Point): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  distanceTo(other: Point): number {
    return length(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  /** Scales to length one. A vector with no length points up. */
  normalize(): this {
    const size = length(this.x, this.y, this.z);
    return size > 1e-12 ? this.set(this.x / size, this.y / size, this.z / size) : this.set(0, 1, 0);
  }
}

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Several times quicker than Math.hypot, whose overflow guard these sizes don't need. */
export function length(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** Signed distance from a point to a box about the origin, given how far the point lies beyond each pair of faces. */
export function boxDistance(beyondX: number, beyondY: number, beyondZ: number): number {
  const most = Math.max(beyondX, beyondY, beyondZ);
  return most <= 0 ? most : length(Math.max(beyondX, 0), Math.max(beyondY, 0), Math.max(beyondZ, 0));
}

/** One of `count` directions spread evenly over the sphere along a Fibonacci spiral, from top to bottom. */
export function spreadDirection(i: number, count: number): Vec3 {
  const y = 1 - (2 * i + 1) / count;
  const radius = Math.sqrt(1 - y * y);
  const angle = i * Math.PI * (3 - Math.sqrt(5));
  return new Vec3(radius * Math.cos(angle), y, radius * Math.sin(angle));
}
