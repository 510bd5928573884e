/** Beyond any grid, so that the first point that an empty box includes sets all six bounds. */
const FAR = 1 << 20;

/** A block of voxels, both ends included. It starts empty. */
export class Box {
  x0 = FAR;
  y0 = FAR;
  z0 = FAR;
  x1 = -FAR;
  y1 = -FAR;
  z1 = -FAR;

  get isEmpty(): boolean {
    return this.x1 < this.x0 || this.y1 < this.y0 || this.z1 < this.z0;
  }

  get volume(): number {
    return this.isEmpty ? 0 : (this.x1 - this.x0 + 1) * (this.y1 - this.y0 + 1) * (this.z1 - this.z0 + 1);
  }

  set(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): this {
    this.x0 = x0;
    this.y0 = y0;
    this.z0 = z0;
    this.x1 = x1;
    this.y1 = y1;
    this.z1 = z1;
    return this;
  }

  clear(): this {
    return this.set(FAR, FAR, FAR, -FAR, -FAR, -FAR);
  }

  include(x: number, y: number, z: number): this {
    if (x < this.x0) this.x0 = x;
    if (x > this.x1) this.x1 = x;
    if (y < this.y0) this.y0 = y;
    if (y > this.y1) this.y1 = y;
    if (z < this.z0) this.z0 = z;
    if (z > this.z1) this.z1 = z;
    return this;
  }

  merge(other: Box): this {
    return other.isEmpty ? this : this.include(other.x0, other.y0, other.z0).include(other.x1, other.y1, other.z1);
  }

  /** Becomes the voxels within `reach` of a point on each axis, kept between `low` and `high`. */
  around(x: number, y: number, z: number, reach: number, low: number, high: number): this {
    return this.set(
      Math.max(low, Math.ceil(x - reach)),
      Math.max(low, Math.ceil(y - reach)),
      Math.max(low, Math.ceil(z - reach)),
      Math.min(high, Math.floor(x + reach)),
      Math.min(high, Math.floor(y + reach)),
      Math.min(high, Math.floor(z + reach)),
    );
  }
}
