// The stamp of a ball in the course of a stroke.
import type { Point } from "../core/vec3";
import { BAND_VOXELS } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import type { Span } from "../volume/stamping";
import { type BallTip, TipSweep } from "./tip";

/**
 * Does half the work of a plain `TipSweep` of a ball. When a stretch begins where the last one ended, each voxel behind
 * its start is nearest to the ball as it stood there, which has been applied already. The result is the same, but for
 * the odd voxel that has been healed in between.
 */
export class BallSweep extends TipSweep {
  private isContinued = false;
  // What held for the last stretch. There is none while the radius is negative.
  private lastRadius = -1;
  private wasMirrored = false;
  private lastSetbacks = 0;

  /** `countSetbacks` gives a total that grows whenever another tool may have taken back some of this one's work. */
  constructor(
    private readonly ball: BallTip,
    private readonly sculpture: Sculpture,
    private readonly countSetbacks: () => number,
  ) {
    super(ball);
  }

  /** Each stretch that is set here must be applied. */
  override between(start: Point, end: Point): this {
    const { radius } = this.ball;
    const { mirrored } = this.sculpture;
    const setbacks = this.countSetbacks();
    const isAsItWasLeft = mirrored === this.wasMirrored && setbacks === this.lastSetbacks;
    this.isContinued = isAsItWasLeft && radius <= this.lastRadius && this.end.distanceTo(start) === 0;
    this.lastRadius = radius;
    this.wasMirrored = mirrored;
    this.lastSetbacks = setbacks;
    return super.between(start, end);
  }

  /** The next stretch is applied whole. */
  restart(): void {
    this.lastRadius = -1;
  }

  narrowRow(y: number, z: number, span: Span): void {
    span.narrowToBall(this.centre, this.reach + BAND_VOXELS, y, z);
    this.dropWhatIsBehind(y, z, span);
  }

  /** Takes off the span the voxels that the last stretch has dealt with. */
  dropWhatIsBehind(y: number, z: number, span: Span): void {
    if (!this.isContinued) return;
    const { back, end } = this;
    // Voxel x is ahead of the start if back.x × (x − end.x) is less than this.
    const limit = back.dot(back) - back.y * (y - end.y) - back.z * (z - end.z);
    if (back.x === 0) {
      if (limit <= 0) span.last = span.first - 1;
      return;
    }
    const crossing = end.x + limit / back.x;
    if (back.x > 0 && crossing < span.last) span.last = crossing < span.first ? span.first - 1 : crossing | 0;
    if (back.x < 0 && crossing > span.first) span.first = crossing > span.last ? span.last + 1 : crossing | 0;
  }
}
