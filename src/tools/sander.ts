import { Box } from "../volume/box";
import { densityAt } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { length, type Point, Vec3 } from "../volume/vec3";
import { BallTip } from "./tip";
import { STEPS_PER_SECOND, Tool } from "./tool";

/** The pad is soft: only this share of its radius stops it. */
export const PAD_CORE_SHARE = 0.5;
/** Voxels further from the surface have truncated neighbours, which would bend the average. */
const NEAR_DENSITY = densityAt(2);

/** Smooths by moving each distance towards the mean of its neighbours, which lowers ridges and lifts grooves. */
export class Sander extends Tool {
  private readonly radius: number;
  private readonly region = new Box();
  private readonly image = new Vec3();
  private readonly smoothed: Uint8Array;

  constructor(sculpture: Sculpture, radius: number) {
    const { scale } = sculpture.field;
    super(sculpture, new BallTip(PAD_CORE_SHARE * radius * scale));
    this.radius = radius * scale + 2;
    this.smoothed = new Uint8Array(Math.ceil(2 * this.radius + 1) ** 3);
  }

  protected work(target: Point, pressure: number, seconds: number): void {
    const { trail, position } = this.motion;
    this.motion.moveTowards(target, true);
    const strength = Math.min(1, pressure * seconds * STEPS_PER_SECOND);
    for (let i = 0; i < trail.count - 1; i++) this.sand(trail.end(i), strength);
    this.sand(position, strength);
    trail.clear();
  }

  private sand(at: Point, strength: number): void {
    const { field, mirrored } = this.sculpture;
    this.smooth(at, strength);
    if (mirrored) this.smooth(this.image.set(field.size - 1 - at.x, at.y, at.z), strength);
  }

  private smooth(at: Point, strength: number): void {
    const { field } = this.sculpture;
    // The lowest layers are left alone, so the piece keeps its footing.
    const region = this.region.around(at.x, at.y, at.z, this.radius, 3, field.size - 4);
    for (let z = region.z0, n = 0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        for (let x = region.x0; x <= region.x1; x++) {
          const i = field.index(x, y, z);
          const old = field.data[i];
          const near = old >= NEAR_DENSITY && old <= 255 - NEAR_DENSITY;
          const weight = near ? Math.min(1, 3 - (3 * length(x - at.x, y - at.y, z - at.z)) / this.radius) : 0;
          this.smoothed[n++] = weight > 0 ? Math.round(old + strength * weight * (this.meanAround(i) - old)) : old;
        }
      }
    }
    for (let z = region.z0, n = 0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        for (let x = region.x0; x <= region.x1; x++) this.sculpture.write(x, y, z, this.smoothed[n++]);
      }
    }
    this.sculpture.commit();
  }

  private meanAround(i: number): number {
    const { data, size } = this.sculpture.field;
    let sum = data[i];
    for (let stride = 1; stride <= size * size; stride *= size) {
      sum += data[i - 2 * stride] + data[i - stride] + data[i + stride] + data[i + 2 * stride];
    }
    return sum / 13;
  }
}
