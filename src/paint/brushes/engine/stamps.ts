// The shapes of a brush's tip, as signed distance functions.
import { clamp } from "../../../core/math";
import { perlinSampler } from "../../../core/noise";
import { egg, type Shape } from "../../../volume/modelling/shapes";
import { boxDistance, length, Vec3 } from "../../../core/vec3";
import { toUnits, UNIT_METRES } from "../../canvas";
import { axesOf, type Dab, type StampName } from "../../marks";

/** Signed distances, or less, in a dab's own axes and radii. A hand points along −z. */
const SHAPES: Partial<Record<StampName, Shape>> = {
  cylinder: (x, y, z) => boxDistance(length(x, y, 0) - 1, Math.abs(z) - 1, -Infinity),
  box: (x, y, z) => boxDistance(Math.abs(x) - 1, Math.abs(y) - 1, Math.abs(z) - 1),
  cone: (x, y, z) => Math.max((2 * length(x, y, 0) - z - 1) / Math.sqrt(5), z - 1),
};
/** In radii: how far noise moves the surface. */
const BILLOW = 0.45;
/** One for each octave, since a sampler is quick only while its points stay close together. */
const broadNoise = perlinSampler();
const fineNoise = perlinSampler();

/** Round stamps are swept exactly. The others are set down closely, one by one. */
export function isSwept(stamp: StampName): boolean {
  return stamp === "sphere" || stamp === "noise";
}

/** How far a stamp can reach from its centre, in radii. No other goes beyond a box's corner. */
export function reachOf(stamp: StampName): number {
  return stamp === "sphere" ? 1 : 1.8;
}

/**
 * The space that a stamp covers between two dabs, in units. A ball whose radius changes on the way sweeps a cone with
 * round ends. The distance to that is the distance to the nearest of its balls.
 */
export class BrushSweep {
  /** From the last `distance`: how far along the sweep its nearest point is. */
  along = 0;
  /** From the last `distance`: how far the point is from all that is nearer to the sweep than to its start alone. */
  behind = 0;
  /** No distance changes faster than this. */
  readonly steepest: number = 0;
  private readonly start = new Vec3();
  /** Of length one. */
  private readonly direction = new Vec3();
  private readonly perSpan: number = 0;
  private readonly radius: number = 0;
  private readonly growth: number = 0;
  private readonly span: number = 0;
  /** The tangent of the cone's half angle, by which the nearest ball lies ahead of a point's foot on the axis. */
  private readonly lean: number = 0;
  private readonly backwards: number = 0;
  private readonly axes: number[];
  private readonly shape;
  private readonly frequency: number = 0;

  /** `grain` is the size of the noise, which stays fixed to the canvas through a stroke. `height` is the oval's. */
  constructor(stamp: StampName, from: Dab, to: Dab, grain: number, height: number) {
    const [x, y, z] = to.at.map((metres, axis) => (metres - from.at[axis]) / UNIT_METRES);
    this.start.set(toUnits(from.at[0]), toUnits(from.at[1]), toUnits(from.at[2]));
    this.radius = from.radius / UNIT_METRES;
    this.growth = (to.radius - from.radius) / UNIT_METRES;
    this.span = Math.max(length(x, y, z), 1e-9);
    this.perSpan = 1 / this.span;
    this.direction.set(x * this.perSpan, y * this.perSpan, z * this.perSpan);
    const sine = clamp(this.growth / this.span, -0.999, 0.999);
    this.lean = sine / Math.sqrt(1 - sine * sine);
    this.backwards = -1 / (1 + Math.abs(this.lean));
    this.axes = axesOf(to.turn);
    this.shape = stamp === "ellipsoid" ? egg([0, 0, 0], [1, height, 0.5]) : SHAPES[stamp];
    this.frequency = stamp === "noise" ? 1.3 / grain : 0;
    this.steepest =
      (stamp === "ellipsoid" ? 1.25 : 1) + 2.5 * BILLOW * this.frequency * (this.radius + Math.max(this.growth, 0));
  }

  distance(x: number, y: number, z: number): number {
    const { start, direction } = this;
    const px = x - start.x;
    const py = y - start.y;
    const pz = z - start.z;
    if (this.shape) return this.stampDistance(this.shape, px / this.radius, py / this.radius, pz / this.radius);
    const ahead = px * direction.x + py * direction.y + pz * direction.z;
    // Rounding can take it just below zero.
    const asideSquared = Math.abs(px * px + py * py + pz * pz - ahead * ahead);
    const nearest = this.lean === 0 ? ahead : ahead + Math.sqrt(asideSquared) * this.lean;
    const t = nearest <= 0 ? 0 : nearest >= this.span ? 1 : nearest * this.perSpan;
    const width = this.radius + t * this.growth;
    const beyond = ahead - t * this.span;
    const away = Math.sqrt(asideSquared + beyond * beyond) - width;
    this.along = t;
    this.behind = nearest * this.backwards;
    return this.frequency === 0 ? away : away - BILLOW * width * (away > 2 * width ? 1 : this.noiseAt(x, y, z));
  }

  private stampDistance(shape: Shape, x: number, y: number, z: number): number {
    const m = this.axes;
    return (
      this.radius *
      shape(m[0] * x + m[1] * y + m[2] * z, m[3] * x + m[4] * y + m[5] * z, m[6] * x + m[7] * y + m[8] * z)
    );
  }

  private noiseAt(x: number, y: number, z: number): number {
    const f = this.frequency;
    return 0.75 * broadNoise(f * x, f * y, f * z) + 0.25 * fineNoise(2.7 * f * x, 2.7 * f * y, 2.7 * f * z);
  }
}
