import { clamp } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../volume/vec3";
import type { Tip } from "./tip";
import { TipMotion } from "./tip-motion";

export const STEPS_PER_SECOND = 72;
/** A trigger at rest can read a little above zero. */
export const LEAST_PRESSURE = 0.05;
/** No tip sinks further into the stone than this share of its inner radius, or it could slip through a wall. */
export const DEEPEST_BITE = 0.6;

/** What the hand asks of a tool, in the unit cube's coordinates. */
export class Hand {
  readonly position = new Vec3();
  readonly forward = new Vec3(0, 0, -1);
  readonly up = new Vec3(0, 1, 0);
  /** The trigger, from 0 to 1. */
  pressure = 0;
}

/** A tool at work on one sculpture. Call `place` when it is picked up, then `update` once a frame. */
export abstract class Tool {
  /** Where the tip's centre really is, in the unit cube's coordinates. */
  readonly position = new Vec3();
  /** How many voxels the last update cut away or added. */
  load = 0;
  protected readonly motion: TipMotion;
  private readonly from = new Vec3();
  private readonly to = new Vec3();
  private readonly target = new Vec3();

  constructor(
    protected readonly sculpture: Sculpture,
    tip: Tip,
  ) {
    this.motion = new TipMotion(sculpture, tip);
  }

  get heldBy(): TipMotion["heldBy"] {
    return this.motion.heldBy;
  }

  /** Whether the tip would be clear of the stone where the hand is. */
  fitsAt(hand: Hand): boolean {
    return this.motion.isFreeAt(this.toGrid(hand.position, this.target));
  }

  /** Brings the tip to the hand without working, or as near as the stone allows. */
  place(hand: Hand): void {
    this.release();
    this.aim(hand, true);
    this.motion.place(this.toGrid(hand.position, this.from));
    this.report();
  }

  update(hand: Hand, seconds: number): void {
    const { tally } = this.sculpture;
    const before = tally.cut + tally.added;
    const pressure = hand.pressure < LEAST_PRESSURE ? 0 : clamp(hand.pressure, 0, 1);
    if (pressure === 0) this.release();
    this.aim(hand, false);
    this.toGrid(hand.position, this.to);
    // A slow frame becomes several steps, so the rate and the bite don't depend on the frame rate.
    const steps = Math.max(1, Math.ceil(seconds * STEPS_PER_SECOND - 0.25));
    for (let step = 1; step <= steps; step++) {
      this.target.copy(this.from).approach(this.to, step / steps);
      if (pressure > 0) {
        this.work(this.target, pressure, seconds / steps);
      } else {
        this.motion.moveTowards(this.target, false);
        this.motion.trail.clear();
      }
    }
    this.from.copy(this.to);
    this.load = tally.cut + tally.added - before;
    this.report();
  }

  /** Lets go of the trigger, finishing any work in hand. */
  release(): void {
    this.motion.contact.bite = 0;
  }

  /** One step with the trigger down. `target` is in grid coordinates. */
  protected abstract work(target: Point, pressure: number, seconds: number): void;

  /** Turns the tip with the hand, which matters only if it is not round. */
  protected aim(_hand: Hand, _regardless: boolean): void {}

  private toGrid(unit: Point, out: Vec3): Vec3 {
    const { field } = this.sculpture;
    return out.set(field.toGrid(unit.x), field.toGrid(unit.y), field.toGrid(unit.z));
  }

  private report(): void {
    const { field } = this.sculpture;
    const { x, y, z } = this.motion.position;
    this.position.set(field.toUnit(x), field.toUnit(y), field.toUnit(z));
  }
}
