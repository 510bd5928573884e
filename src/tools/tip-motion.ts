// How a tip follows the hand without passing through stone.
import { MICROS } from "../volume/effort";
import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../core/vec3";
import { Contact } from "./contact";
import type { Tip } from "./tip";
import { Trail } from "./trail";

/** Overlap that counts as none, in voxels: about the field's own rounding. */
const SLACK_VOXELS = 0.03;
/** A tip wedged between faces needs a push from each in turn. */
const MAX_PUSHES = 6;
/** Bounds the work of one move. A tip that is further behind the hand catches up in the next. */
const MAX_STRIDES = 400;
/** The directions to the neighbours of a cell in a grid, without those that lead down. */
const ESCAPES = [-1, 0, 1]
  .flatMap((x) => [1, 0].flatMap((y) => [1, 0, -1].map((z) => new Vec3(x, y, z))))
  .filter((direction) => direction.dot(direction) > 0)
  .map((direction) => direction.normalize());

/**
 * Moves a tip towards the hand, in grid coordinates. The stone stops it, and it slides along the stone.
 *
 * A move is a series of short strides. Each tries a place nearer the hand and asks `Contact` how far the tip would be
 * too deep there. After a collision the stride is shortened, and the tip is pushed back out along the contact's normal,
 * which leaves the part of the stride that runs along the surface. The move ends at the hand, or when strides stop
 * gaining on it. The path is added to `trail`, for the tool to work.
 *
 * A tip that the stone has closed over, as after an undo, escapes: it tries each of `ESCAPES` at ever greater distances
 * until one is free. `advance` does one stride or one try, so both can pause for the next frame.
 */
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
  // The move under way.
  private readonly target = new Vec3();
  private trailsInAir = false;
  private wasInStone = false;
  private stride = 0;
  private stridesLeft = 0;
  // The search for a free place that is under way. Its distance is in voxels, and zero if there is no search.
  private readonly trapped = new Vec3();
  private escapeDistance = 0;
  private nextEscape = 0;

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

  /** Whether `advance` has more to do. */
  get isBusy(): boolean {
    return this.escapeDistance > 0 || this.stridesLeft > 0;
  }

  isFreeAt(at: Point): boolean {
    return this.contact.measure(at, SLACK_VOXELS) <= SLACK_VOXELS;
  }

  /** Puts the tip at `at`, or, where the stone is in the way, at the nearest free place beside or above it. */
  place(at: Point): void {
    this.startPlace(at);
    while (this.isBusy) this.advance();
  }

  /** Adds the path to the trail: all of it if `inAirToo`, else the part where the tip is in the stone. */
  moveTowards(target: Point, inAirToo: boolean): void {
    this.startMove(target, inAirToo);
    while (this.isBusy) this.advance();
  }

  /** Starts what `place` does. */
  startPlace(at: Point): void {
    const { trial } = this;
    if (this.pushFree(trial.copy(at)) && trial.distanceTo(at) < this.tip.innerRadius) {
      this.position.copy(trial);
      return;
    }
    this.trapped.copy(at);
    this.escapeDistance = 1;
    this.nextEscape = 0;
  }

  /** Starts what `moveTowards` does. */
  startMove(target: Point, inAirToo: boolean): void {
    this.target.copy(target);
    this.trailsInAir = inAirToo;
    this.stride = this.longStride;
    this.stridesLeft = MAX_STRIDES;
    if (!this.nudgeFree()) this.startPlace(this.position);
    this.wasInStone = this.contact.meetsStone;
  }

  /** Tries one way out of the stone, or takes one stride. */
  advance(): void {
    if (this.escapeDistance > 0) return this.tryEscape();
    if (this.stridesLeft === MAX_STRIDES) {
      this.heldBy = "nothing";
      if (this.wasInStone) this.trail.add(this.position, this.position);
    }
    this.stridesLeft = this.takeStride() ? this.stridesLeft - 1 : 0;
  }

  /** Frees the tip from stone that has come too close since the last move. False if a small push is not enough. */
  nudgeFree(): boolean {
    const { trial, position } = this;
    if (!this.pushFree(trial.copy(position)) || trial.distanceTo(position) > this.tip.innerRadius) return false;
    position.copy(trial);
    return true;
  }

  /** The search ends for certain: straight up there is open air. */
  private tryEscape(): void {
    const trial = this.trial.copy(this.trapped).addScaled(ESCAPES[this.nextEscape], this.escapeDistance);
    if (this.sculpture.field.distance(trial.x, trial.y, trial.z) >= 0 && this.isFreeAt(trial)) {
      this.position.copy(trial);
      this.wasInStone = this.contact.meetsStone;
      this.escapeDistance = 0;
      return;
    }
    this.sculpture.effort.spent += MICROS.escape;
    this.nextEscape = (this.nextEscape + 1) % ESCAPES.length;
    if (this.nextEscape === 0) this.escapeDistance += Math.max(1, this.longStride / 2);
  }

  /** Says whether another stride is worth trying. */
  private takeStride(): boolean {
    const { position, trial, contact, target } = this;
    const left = position.distanceTo(target);
    if (left < 1e-6) return false;
    const step = Math.min(this.stride, left);
    const overlap = contact.measure(trial.copy(position).approach(target, step / left));
    if (overlap > SLACK_VOXELS) {
      this.heldBy = contact.onStand ? "stand" : contact.onFigure ? "figure" : "stone";
      if (step > this.shortStride || !this.pushFree(trial, overlap) || trial.distanceTo(position) > 2 * step) {
        this.stride = Math.min(this.shortStride, step / 2);
        return step >= SLACK_VOXELS;
      }
    }
    // Only moves that bring it nearer the hand, so a resting tip does not tremble.
    const gain = left - trial.distanceTo(target);
    if (gain <= 0) return false;
    if (this.trailsInAir || this.wasInStone || contact.meetsStone) this.trail.add(position, trial);
    this.wasInStone = contact.meetsStone;
    position.copy(trial);
    return gain >= 0.05 * step;
  }

  /** Pushes `at` out of the stone, and says whether that worked. `overlap` must be the last measure, and of `at`. */
  private pushFree(at: Vec3, overlap = this.contact.measure(at)): boolean {
    for (let pushes = 1; overlap > SLACK_VOXELS; pushes++) {
      if (pushes === MAX_PUSHES) return false;
      at.addScaled(this.contact.pushDirection(at, this.push), overlap);
      overlap = this.contact.measure(at);
    }
    return true;
  }
}
