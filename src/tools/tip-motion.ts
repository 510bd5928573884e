import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../volume/vec3";
import { Contact } from "./contact";
import type { Tip } from "./tip";
import { Trail } from "./trail";

/** Overlap that counts as none, in voxels: about the field's own rounding. */
const SLACK_VOXELS = 0.03;
/** A tip wedged between faces needs a push from each in turn. */
const MAX_PUSHES = 6;
/** Bounds the work of one move. A tip that is further behind the hand catches up in the next. */
const MAX_STRIDES = 400;
const ESCAPES = [-1, 0, 1]
  .flatMap((x) => [1, 0].flatMap((y) => [1, 0, -1].map((z) => new Vec3(x, y, z))))
  .filter((direction) => direction.dot(direction) > 0)
  .map((direction) => direction.normalize());

/** Moves a tip towards the hand, in grid coordinates. The stone stops it, and it slides along the stone. */
export class TipMotion {
  readonly position = new Vec3();
  readonly contact: Contact;
  readonly trail: Trail;
  /** What held the tip back in the last move. */
  heldBy: "nothing" | "stone" | "figure" | "stand" = "nothing";
  private readonly longStride: number;
  private readonly shortStride: number;
  private readonly trial = new Vec3();
  private readonly push = new Vec3();

  constructor(
    private readonly sculpture: Sculpture,
    private readonly tip: Tip,
  ) {
    this.contact = new Contact(sculpture, tip);
    // A chord of this length strays less than a third of a voxel from the tip's path round a sharp edge.
    const chord = 1.5 * Math.sqrt(tip.innerRadius);
    this.trail = new Trail(chord);
    // Shorter than what is left of the tip at its deepest bite, so no wall can slip between two strides.
    this.longStride = Math.min(chord, 0.4 * tip.innerRadius);
    this.shortStride = 0.15 * tip.innerRadius;
  }

  isFreeAt(at: Point): boolean {
    return this.contact.measure(at) <= SLACK_VOXELS;
  }

  /** Puts the tip at `at`, or, where the stone is in the way, at the nearest free place beside or above it. */
  place(at: Point): void {
    const { trial } = this;
    if (this.pushFree(trial.copy(at)) && trial.distanceTo(at) < this.tip.innerRadius) {
      this.position.copy(trial);
      return;
    }
    const { field } = this.sculpture;
    // Ends for certain: straight up there is open air.
    for (let away = 1; ; away += Math.max(1, this.longStride / 2)) {
      for (const direction of ESCAPES) {
        trial.copy(at).addScaled(direction, away);
        if (field.distance(trial.x, trial.y, trial.z) < 0 || !this.isFreeAt(trial)) continue;
        this.position.copy(trial);
        return;
      }
    }
  }

  /** Frees the tip from stone that has come too close since the last move. False if a small push is not enough. */
  nudgeFree(): boolean {
    const { trial, position } = this;
    if (!this.pushFree(trial.copy(position)) || trial.distanceTo(position) > this.tip.innerRadius) return false;
    position.copy(trial);
    return true;
  }

  /** Adds the path to the trail: all of it if `inAirToo`, else the part where the tip is in the stone. */
  moveTowards(target: Point, inAirToo: boolean): void {
    const { position, trial, contact } = this;
    if (!this.nudgeFree()) this.place(position);
    this.heldBy = "nothing";
    let stride = this.longStride;
    let wasInStone = contact.meetsStone;
    if (wasInStone) this.trail.add(position, position);
    for (let n = 0; n < MAX_STRIDES; n++) {
      const left = position.distanceTo(target);
      if (left < 1e-6) return;
      const step = Math.min(stride, left);
      trial.copy(position).approach(target, step / left);
      if (!this.isFreeAt(trial)) {
        this.heldBy = contact.onStand ? "stand" : contact.onFigure ? "figure" : "stone";
        if (step > this.shortStride || !this.pushFree(trial) || trial.distanceTo(position) > 2 * step) {
          if (step < SLACK_VOXELS) return;
          stride = Math.min(this.shortStride, step / 2);
          continue;
        }
      }
      // Only moves that bring it nearer the hand, so a resting tip does not tremble.
      const gain = left - trial.distanceTo(target);
      if (gain <= 0) return;
      if (inAirToo || wasInStone || contact.meetsStone) this.trail.add(position, trial);
      wasInStone = contact.meetsStone;
      position.copy(trial);
      if (gain < 0.05 * step) return;
    }
  }

  private pushFree(at: Vec3): boolean {
    for (let n = 0; n < MAX_PUSHES; n++) {
      const overlap = this.contact.measure(at);
      if (overlap <= SLACK_VOXELS) return true;
      at.addScaled(this.contact.pushDirection(at, this.push), overlap);
    }
    return false;
  }
}
