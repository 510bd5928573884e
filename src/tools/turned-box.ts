// An oriented bounding box, kept as three slabs so that a row of voxels can be clipped to it in a few operations.
import type { Box } from "../core/box";
import type { Span } from "../volume/stamping";
import { type Point, Vec3 } from "../core/vec3";

/** An axis that is square to the rows is tilted by this much, so that rows cross its faces somewhere far away. */
const LEAST_SLOPE = 1e-9;
/** Makes up for the tilt, and for rounding. */
const SPARE_VOXELS = 1e-4;

/** The space between two parallel faces, as rows along x cross it. */
class Slab {
  /** A row's middle is at x = origin + perY × y + perZ × z. */
  origin = 0;
  perY = 0;
  perZ = 0;
  halfThickness = 0;
  /** How far a row runs for each voxel of thickness that it crosses. */
  perThickness = 0;
  readonly axis = new Vec3();

  set(centre: Point, axis: Point, halfThickness: number): void {
    const slope = Math.abs(axis.x) < LEAST_SLOPE ? LEAST_SLOPE : axis.x;
    this.axis.copy(axis);
    this.perY = -axis.y / slope;
    this.perZ = -axis.z / slope;
    this.origin = centre.x - this.perY * centre.y - this.perZ * centre.z;
    this.halfThickness = halfThickness + SPARE_VOXELS;
    this.perThickness = 1 / Math.abs(slope);
  }
}

/** A box that is turned any way, for finding the voxels in it row by row. */
export class TurnedBox {
  /** How far beyond the faces voxels still count. It may be negative. */
  margin = 0;
  readonly slabs = [new Slab(), new Slab(), new Slab()] as const;

  /** Leaves the part of `region` that the box around `centre` can reach. */
  narrowRegion(centre: Point, region: Box): void {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = 0; i < 3; i++) {
      const { axis, halfThickness } = this.slabs[i];
      x += Math.abs(axis.x) * (halfThickness + this.margin);
      y += Math.abs(axis.y) * (halfThickness + this.margin);
      z += Math.abs(axis.z) * (halfThickness + this.margin);
    }
    region.set(
      Math.max(region.x0, Math.ceil(centre.x - x)),
      Math.max(region.y0, Math.ceil(centre.y - y)),
      Math.max(region.z0, Math.ceil(centre.z - z)),
      Math.min(region.x1, Math.floor(centre.x + x)),
      Math.min(region.y1, Math.floor(centre.y + y)),
      Math.min(region.z1, Math.floor(centre.z + z)),
    );
  }

  /** Leaves the part of the span that is in the box, which may be nothing. */
  narrowRow(y: number, z: number, span: Span): void {
    let low = span.first;
    let high = span.last;
    for (let i = 0; i < 3; i++) {
      const slab = this.slabs[i];
      const middle = slab.origin + slab.perY * y + slab.perZ * z;
      const halfLength = (slab.halfThickness + this.margin) * slab.perThickness;
      if (middle - halfLength > low) low = middle - halfLength;
      if (middle + halfLength < high) high = middle + halfLength;
      if (low > high) {
        span.last = span.first - 1;
        return;
      }
    }
    span.first = Math.ceil(low) | 0;
    span.last = high | 0;
  }
}
