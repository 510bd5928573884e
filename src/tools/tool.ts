// The base class of every tool, which moves its tip and schedules its work.
import { clamp } from "../core/math";
import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../core/vec3";
import type { Tip } from "./tip";
import { TipMotion } from "./tip-motion";

export const STEPS_PER_SECOND = 72;
/** A trigger at rest can read a little above zero. */
export const LEAST_PRESSURE = 0.05;
/** No tip sinks further into the stone than this share of its inner radius, or it could slip through a wall. */
export const DEEPEST_BITE = 0.6;
/** A tip with a radius of this many voxels or more hides the stone that waits a step for it. */
const LARGE_TIP_VOXELS = 8;

/** What the hand asks of a tool, in the unit cube's coordinates. */
export class Hand {
  readonly position = new Vec3();
  readonly forward = new Vec3(0, 0, -1);
  readonly up = new Vec3(0, 1, 0);
  /** The trigger, from 0 to 1. */
  pressure = 0;

  copy(other: Hand): void {
    this.position.copy(other.position);
    this.forward.copy(other.forward);
    this.up.copy(other.up);
    this.pressure = other.pressure;
  }
}

/** What a tool can be asked to do. Each is the method of the same name. */
export type ToolTask = "place" | "update" | "release";

/**
 * A tool at work on one sculpture. Call `place` when it is picked up, then `update` once a frame. Those do their whole
 * work at once. `start` and `proceed` do the same work in pieces, for a frame that must not be slow.
 *
 * With the trigger down, each step of 1/72 s goes like this, and a subclass fills in the named methods:
 * 1. `press` sets how far the tip may sink into the stone.
 * 2. The tip moves towards the hand, and leaves a trail of straight stretches.
 * 3. `stretchesDue` says how many of them to work now.
 * 4. Each gets `prepareStretch` and then `workStretch`, which is called again for the mirror image if the mirror is on.
 */
export abstract class Tool {
  /** Where the tip's centre really is, in the unit cube's coordinates. */
  readonly position = new Vec3();
  /** How many voxels the last update cut away or added. */
  load = 0;
  /** For a tool that works in blows: how far its hammer is on the way to the next one, from 0 to 1. */
  swing = 0;
  /** Running totals: of the voxels cut away or added, and of the steps that did so. A chisel's are its blows. */
  readonly totals = { voxels: 0, bites: 0 };
  /**
   * A stamp costs much the same however far the tip has moved, so a large tip saves time with fewer and longer ones, and
   * a ball skips what lies behind it. That changes the result slightly, and this forbids it.
   */
  isExact = false;
  /** Whether the last step left its trail for the next one to work. */
  protected isHalfwayThroughPair = false;
  protected readonly motion: TipMotion;
  /** Whether the tool works on its way through the air as well. */
  protected readonly worksInAir: boolean = false;
  // In grid coordinates: the hand in the last frame and in this one, and its place between them in this step.
  private readonly from = new Vec3();
  private readonly to = new Vec3();
  private readonly target = new Vec3();
  private readonly probe = new Vec3();
  // The task under way.
  private readonly coroutine = this.perform();
  private task: ToolTask | undefined;
  private readonly hand = new Hand();
  private seconds = 0;
  private limit = Infinity;
  // The work on the trail that is under way.
  private stretches = 0;
  private nextStretch = 0;
  /** Whether a stretch, or its mirror image, has been started and is not complete. */
  private isStretchUnderWay = false;
  private isMirrorDue = false;
  private hasBitten = false;
  /** How much of the sculpture's tally is in `totals` already, or is not this tool's work. */
  private countedTally = 0;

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
    return this.motion.isFreeAt(this.toGrid(hand.position, this.probe));
  }

  /** Brings the tip to the hand without working, or as near as the stone allows. */
  place(hand: Hand): void {
    this.start("place", hand, 0);
    this.proceed();
  }

  update(hand: Hand, seconds: number): void {
    this.start("update", hand, seconds);
    this.proceed();
  }

  /** Lets go of the trigger, finishing any work in hand. */
  release(): void {
    this.start("release", this.hand, 0);
    this.proceed();
  }

  /** Takes on a task, once the last one is finished. */
  start(task: ToolTask, hand: Hand, seconds: number): void {
    this.proceed();
    this.task = task;
    this.hand.copy(hand);
    this.seconds = seconds;
  }

  /** Works until the task is finished, which it says, or until the sculpture's effort is about to pass `limit`. */
  proceed(limit = Infinity): boolean {
    this.limit = limit;
    if (this.task) this.coroutine.next();
    return this.task === undefined;
  }

  /** Gets ready for one step with the trigger down, before the tip moves. */
  protected abstract press(pressure: number, seconds: number): void;

  /** How many stretches of the trail to work after the tip has moved. With none, the trail is kept for later. */
  protected abstract stretchesDue(pressure: number, seconds: number): number;

  /** Gets ready to work one stretch, and says whether there is anything to do. */
  protected abstract prepareStretch(stretch: number): boolean;

  /** Works the prepared stretch or its mirror image, or starts a stamp that does. */
  protected abstract workStretch(inMirror: boolean): void;

  /** Forgets the stroke, when the trigger is up and the trail has been worked. */
  protected endStroke(): void {}

  protected savesStamps(radius: number): boolean {
    return !this.isExact && radius >= LARGE_TIP_VOXELS;
  }

  /** For `stretchesDue`: whether a ball of this radius leaves the step's trail for the next one. */
  protected waitsForNextStep(radius: number): boolean {
    this.isHalfwayThroughPair = this.savesStamps(radius) && !this.isHalfwayThroughPair;
    return this.isHalfwayThroughPair;
  }

  /** Turns the tip with the hand, which matters only if it is not round. If forced, it turns even into stone. */
  protected aim(_hand: Hand, _isForced: boolean): void {}

  /** One generator for all tasks, since making one allocates. It pauses between tasks, and wherever effort runs out. */
  private *perform(): Generator<void, never> {
    for (;;) {
      const { task, hand, seconds, motion } = this;
      const before = this.totals.voxels;
      const pressure = task !== "update" || hand.pressure < LEAST_PRESSURE ? 0 : clamp(hand.pressure, 0, 1);
      if (pressure === 0) {
        this.startWork(motion.trail.count);
        while (!this.workTrail()) yield;
        motion.contact.bite = 0;
        this.isHalfwayThroughPair = false;
        this.endStroke();
      } else {
        this.sculpture.finishEdits();
      }
      if (task === "place") {
        this.aim(hand, true);
        motion.startPlace(this.toGrid(hand.position, this.from));
        while (!this.moveTip()) yield;
      } else if (task === "update") {
        this.aim(hand, false);
        if (this.sculpture.effort.spent >= this.limit) yield;
        this.toGrid(hand.position, this.to);
        // A slow frame becomes several steps, so the rate and the bite don't depend on the frame rate.
        const steps = Math.max(1, Math.ceil(seconds * STEPS_PER_SECOND - 0.25));
        for (let step = 1; step <= steps; step++) {
          if (pressure > 0) this.press(pressure, seconds / steps);
          this.target.copy(this.from).approach(this.to, step / steps);
          motion.startMove(this.target, pressure > 0 && this.worksInAir);
          while (!this.moveTip()) yield;
          if (pressure === 0) motion.trail.clear();
          this.startWork(pressure > 0 ? this.stretchesDue(pressure, seconds / steps) : 0);
          while (!this.workTrail()) yield;
        }
        this.from.copy(this.to);
        this.load = this.totals.voxels - before;
      }
      this.task = undefined;
      yield;
    }
  }

  /** Says whether the move is over. */
  private moveTip(): boolean {
    const { motion } = this;
    const { effort } = this.sculpture;
    // Each stride is taken to cost what the last one did.
    for (let expected = 0; motion.isBusy && effort.spent + expected < this.limit;) {
      const before = effort.spent;
      motion.advance();
      expected = effort.spent - before;
    }
    this.publishPosition();
    return !motion.isBusy;
  }

  private startWork(stretches: number): void {
    this.stretches = stretches;
    this.nextStretch = 0;
    this.hasBitten = false;
  }

  /** Says whether all that is due has been worked. */
  private workTrail(): boolean {
    const { effort } = this.sculpture;
    // A sander or a brush cannot pause within a stretch, so each is taken to cost what the last one did.
    let expected = 0;
    while (this.isStretchUnderWay || this.isMirrorDue || this.nextStretch < this.stretches) {
      const before = effort.spent;
      if (before + (this.isStretchUnderWay ? 0 : expected) >= this.limit) return false;
      if (this.isStretchUnderWay) {
        this.proceedStretch();
        continue;
      }
      if (this.isMirrorDue) this.startStretch(true);
      else if (this.prepareStretch(this.nextStretch++)) this.startStretch(false);
      expected = effort.spent - before;
    }
    if (this.stretches > 0) this.motion.trail.clear();
    return true;
  }

  private startStretch(inMirror: boolean): void {
    const { tally, mirrored } = this.sculpture;
    this.countedTally = tally.cut + tally.added;
    this.isStretchUnderWay = true;
    this.isMirrorDue = mirrored && !inMirror;
    this.workStretch(inMirror);
  }

  private proceedStretch(): void {
    const { sculpture } = this;
    sculpture.proceedStamp(this.limit);
    this.isStretchUnderWay = sculpture.isStamping;
    const voxels = sculpture.tally.cut + sculpture.tally.added - this.countedTally;
    this.countedTally += voxels;
    this.totals.voxels += voxels;
    if (voxels === 0 || this.hasBitten) return;
    this.hasBitten = true;
    this.totals.bites++;
  }

  private toGrid(unit: Point, out: Vec3): Vec3 {
    const { field } = this.sculpture;
    return out.set(field.toGrid(unit.x), field.toGrid(unit.y), field.toGrid(unit.z));
  }

  private publishPosition(): void {
    const { field } = this.sculpture;
    const { x, y, z } = this.motion.position;
    this.position.set(field.toUnit(x), field.toUnit(y), field.toUnit(z));
  }
}
