import { clamp } from "../volume/field";
import { perlin } from "../volume/noise";
import { egg } from "../volume/shapes";
import { boxDistance, length } from "../volume/vec3";
import { toUnits, UNIT_METRES } from "./canvas";
import { axesOf, type Dab, type StampName } from "./marks";

/** Signed distances, or less, in a dab's own axes and radii. A hand points along −z. */
const SHAPES: Partial<Record<StampName, (x: number, y: number, z: number) => number>> = {
  ellipsoid: egg([0, 0, 0], [1, 0.5, 0.5]),
  cylinder: (x, y, z) => boxDistance(length(x, y, 0) - 1, Math.abs(z) - 1, -Infinity),
  box: (x, y, z) => boxDistance(Math.abs(x) - 1, Math.abs(y) - 1, Math.abs(z) - 1),
  cone: (x, y, z) => Math.max((2 * length(x, y, 0) - z - 1) / Math.sqrt(5), z - 1),
};
/** In radii: how far noise moves the surface. */
const BILLOW = 0.45;

/** Round stamps are swept exactly. The others are set down closely, one by one. */
export function isSwept(stamp: StampName): boolean {
  return SHAPES[stamp] === undefined;
}

/** The space that a stamp covers between two dabs, in units. */
export class Sweep {
  /** From the last `distance`: how far along the sweep its nearest point is. */
  along = 0;
  /** No distance changes faster than this. */
  readonly steepest: number;
  private readonly start: number[];
  private readonly way: number[];
  private readonly radius: number;
  private readonly growth: number;
  private readonly span: number;
  private readonly lean: number;
  private readonly axes: number[];
  private readonly shape;
  private readonly frequency: number;

  /** `grain` is the size of the noise, which stays fixed to the canvas through a stroke. */
  constructor(stamp: StampName, from: Dab, to: Dab, grain: number) {
    this.start = from.at.map(toUnits);
    this.way = to.at.map((metres, axis) => (metres - from.at[axis]) / UNIT_METRES);
    this.radius = from.radius / UNIT_METRES;
    this.growth = (to.radius - from.radius) / UNIT_METRES;
    this.span = Math.max(length(this.way[0], this.way[1], this.way[2]), 1e-9);
    const sine = clamp(this.growth / this.span, -0.999, 0.999);
    this.lean = sine / Math.sqrt(1 - sine * sine);
    this.axes = axesOf(to.turn);
    this.shape = SHAPES[stamp];
    this.frequency = stamp === "noise" ? 1.3 / grain : 0;
    this.steepest =
      (stamp === "ellipsoid" ? 1.25 : 1) + 2.5 * BILLOW * this.frequency * (this.radius + Math.max(this.growth, 0));
  }

  distance(x: number, y: number, z: number): number {
    const { start, way, span, radius, frequency: f } = this;
    const px = x - start[0];
    const py = y - start[1];
    const pz = z - start[2];
    if (this.shape) {
      const m = this.axes;
      const local = this.shape(
        (m[0] * px + m[1] * py + m[2] * pz) / radius,
        (m[3] * px + m[4] * py + m[5] * pz) / radius,
        (m[6] * px + m[7] * py + m[8] * pz) / radius,
      );
      return radius * local;
    }
    const ahead = (px * way[0] + py * way[1] + pz * way[2]) / span;
    const aside = this.lean === 0 ? 0 : Math.sqrt(Math.max(0, px * px + py * py + pz * pz - ahead * ahead));
    const t = (this.along = clamp((ahead + aside * this.lean) / span, 0, 1));
    const width = radius + t * this.growth;
    const away = length(px - t * way[0], py - t * way[1], pz - t * way[2]) - width;
    if (f === 0 || away > 2 * width) return f === 0 ? away : away - BILLOW * width;
    return (
      away -
      BILLOW * width * (0.75 * perlin(f * x, f * y, f * z) + 0.25 * perlin(2.7 * f * x, 2.7 * f * y, 2.7 * f * z))
    );
  }
}
