// A tip's path, as straight stretches in grid coordinates.
import { type Point, Vec3 } from "../core/vec3";

/** The stretches of a tip's path that still wait to be worked. */
export class Trail {
  count = 0;
  /** A stretch follows the last one if it starts within this many voxels of its end. */
  widestGap = 0;
  /** Each stretch's start and then its end. The array only grows, so that its points are used again. */
  private readonly points: Vec3[] = [];

  /** Stretches that follow each other are joined up to `longest` voxels, to save stamps. */
  constructor(private readonly longest: number) {}

  add(start: Point, end: Point): void {
    const last = this.count - 1;
    const follows = last >= 0 && this.end(last).distanceTo(start) <= this.widestGap;
    if (!follows || this.start(last).distanceTo(end) > this.longest) {
      if (this.points.length === 2 * this.count) this.points.push(new Vec3(), new Vec3());
      this.start(this.count++).copy(start);
    }
    this.end(this.count - 1).copy(end);
  }

  start(stretch: number): Vec3 {
    return this.points[2 * stretch];
  }

  end(stretch: number): Vec3 {
    return this.points[2 * stretch + 1];
  }

  clear(): void {
    this.count = 0;
  }
}
