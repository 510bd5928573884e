// The shapes of tips, as signed distances, and the stamp that a moving tip leaves.
import { clamp } from "../core/math";
import type { Stamp } from "../volume/stamping";
import { length, type Point, Vec3 } from "../core/vec3";
import { greatest, outsideSquared } from "./box-distance";
import type { TurnedBox } from "./turned-box";

/** The working end of a tool. Sizes are in voxels, and points are relative to its centre. */
export interface Tip {
  /** The radius of a sphere around the tip. */
  readonly outerRadius: number;
  /** The radius of a sphere inside the tip. */
  readonly innerRadius: number;
  distance(x: number, y: number, z: number): number;
  /** The outward direction of the tip's surface nearest to a point. */
  normal(x: number, y: number, z: number, out: Vec3): void;
}

/** A round tip. */
export class BallTip implements Tip {
  constructor(public radius: number) {}

  get outerRadius(): number {
    return this.radius;
  }

  get innerRadius(): number {
    return this.radius;
  }

  distance(x: number, y: number, z: number): number {
    return length(x, y, z) - this.radius;
  }

  normal(x: number, y: number, z: number, out: Vec3): void {
    out.set(x, y, z).normalize();
  }
}

/** A chisel's blade is this much thinner than it is wide. */
export const BLADE_THICKNESS = 0.6;

/** A blade: a flat box that turns with the hand. */
export class BoxTip implements Tip {
  readonly outerRadius: number;
  readonly innerRadius: number;
  readonly forward = new Vec3(0, 0, -1);
  readonly up = new Vec3(0, 1, 0);
  readonly right = new Vec3(1, 0, 0);

  constructor(readonly halfWidth: number) {
    this.innerRadius = halfWidth * BLADE_THICKNESS;
    this.outerRadius = length(halfWidth, this.innerRadius, halfWidth);
  }

  /** Points the blade. `up` need only be roughly right. */
  orient(forward: Point, up: Point): void {
    this.forward.copy(forward).normalize();
    this.right.cross(this.forward, up);
    if (this.right.dot(this.right) < 1e-6) {
      const { x, y, z } = this.forward;
      if (Math.abs(y) > 0.5) this.right.set(y, -x, 0);
      else this.right.set(-z, 0, x);
    }
    this.up.cross(this.right.normalize(), this.forward);
  }

  /** Makes `out` hold all within `margin` of the blade, as it moves by `move` with `centre` halfway. */
  enclose(centre: Point, move: Point, margin: number, out: TurnedBox): void {
    const { right, up, forward } = this;
    out.margin = margin;
    out.slabs[0].set(centre, right, this.halfWidth + Math.abs(right.dot(move)) / 2);
    out.slabs[1].set(centre, up, this.innerRadius + Math.abs(up.dot(move)) / 2);
    out.slabs[2].set(centre, forward, this.halfWidth + Math.abs(forward.dot(move)) / 2);
  }

  distance(x: number, y: number, z: number): number {
    const beyondR = Math.abs(along(this.right, x, y, z)) - this.halfWidth;
    const beyondU = Math.abs(along(this.up, x, y, z)) - this.innerRadius;
    const beyondF = Math.abs(along(this.forward, x, y, z)) - this.halfWidth;
    const outside = outsideSquared(beyondR, beyondU, beyondF);
    return outside > 0 ? Math.sqrt(outside) : greatest(beyondR, beyondU, beyondF);
  }

  normal(x: number, y: number, z: number, out: Vec3): void {
    const h = 0.01;
    out.set(
      this.distance(x + h, y, z) - this.distance(x - h, y, z),
      this.distance(x, y + h, z) - this.distance(x, y - h, z),
      this.distance(x, y, z + h) - this.distance(x, y, z - h),
    );
    out.normalize();
  }
}

/** How far along an axis a point lies. */
export function along(axis: Point, x: number, y: number, z: number): number {
  return axis.x * x + axis.y * y + axis.z * z;
}

/** The space that a tip passes through on a short straight move: exact for a ball, and within it for a box. */
export class TipSweep implements Stamp {
  readonly centre = new Vec3();
  reach = 0;
  protected readonly end = new Vec3();
  /** From the end back to the start. */
  protected readonly back = new Vec3();
  /** One over the move's squared length, or zero for a tip at rest. */
  protected perLengthSquared = 0;

  constructor(private readonly tip: Tip) {}

  between(start: Point, end: Point): this {
    this.end.copy(end);
    this.back.copy(start).addScaled(end, -1);
    this.centre.copy(start).approach(end, 0.5);
    const lengthSquared = this.back.dot(this.back);
    this.perLengthSquared = lengthSquared > 1e-12 ? 1 / lengthSquared : 0;
    this.reach = this.tip.outerRadius + Math.sqrt(lengthSquared) / 2;
    return this;
  }

  measureRow(first: number, count: number, y: number, z: number, out: Float64Array): void {
    if (this.tip instanceof BallTip) this.measureBall(first, count, y, z, out);
    else this.measureAnyTip(first, count, y, z, out);
  }

  private measureBall(first: number, count: number, y: number, z: number, out: Float64Array): void {
    const { end, perLengthSquared } = this;
    const { x: backX, y: backY, z: backZ } = this.back;
    const dx = first - end.x;
    const dy = y - end.y;
    const dz = z - end.z;
    const across = backY * dy + backZ * dz;
    const radius = this.tip.outerRadius;
    for (let i = 0; i < count; i++) {
      const t = clamp((backX * (dx + i) + across) * perLengthSquared, 0, 1);
      out[i] = length(dx + i - t * backX, dy - t * backY, dz - t * backZ) - radius;
    }
  }

  private measureAnyTip(first: number, count: number, y: number, z: number, out: Float64Array): void {
    const { back, end, tip } = this;
    const dy = y - end.y;
    const dz = z - end.z;
    for (let i = 0; i < count; i++) {
      const dx = first + i - end.x;
      const t = clamp(along(back, dx, dy, dz) * this.perLengthSquared, 0, 1);
      const onTheWay = tip.distance(dx - t * back.x, dy - t * back.y, dz - t * back.z);
      // The tip must come out clear where it ends, corners too.
      out[i] = Math.min(onTheWay, tip.distance(dx, dy, dz));
    }
  }
}
