import type { Sculpture } from "../volume/sculpture";
import { Vec3 } from "../core/vec3";
import { BladeSweep } from "./blade-sweep";
import { Cutter } from "./cutter";
import { BoxTip } from "./tip";
import { DEEPEST_BITE, type Hand } from "./tool";

export const BLOWS_PER_SECOND = 9;
/** The deepest blow, in cube sides, however large the blade. */
const BLOW_DEPTH = 0.025;

/**
 * An impact chisel. Between blows its blade presses into the stone; each blow then breaks out all that the blade has
 * passed through since the last, so a fast stroke leaves one groove and not a row of dents.
 */
export class Chisel extends Cutter {
  readonly tip: BoxTip;
  /** How far the hammer is on its way to the next blow, from 0 to 1. */
  swing = 0;
  private readonly forward = new Vec3();
  private readonly up = new Vec3();

  constructor(sculpture: Sculpture, halfWidth: number) {
    const tip = new BoxTip(halfWidth * sculpture.field.scale);
    super(sculpture, tip, new BladeSweep(tip));
    this.tip = tip;
  }

  protected override endStroke(): void {
    this.swing = 0;
  }

  /** Pressure goes half into the blows' depth and half into their pace. */
  protected press(pressure: number): void {
    const deepest = Math.min(DEEPEST_BITE * this.tip.innerRadius, BLOW_DEPTH * this.sculpture.field.scale);
    this.motion.contact.bite = Math.sqrt(pressure) * deepest;
  }

  protected override stretchesDue(pressure: number, seconds: number): number {
    this.swing += Math.sqrt(pressure) * BLOWS_PER_SECOND * seconds;
    if (this.swing < 1) return 0;
    this.swing -= 1;
    return this.motion.trail.count;
  }

  protected override aim(hand: Hand, regardless: boolean): void {
    const { tip } = this;
    this.forward.copy(tip.forward);
    this.up.copy(tip.up);
    tip.orient(hand.forward, hand.up);
    // In a cut too tight to turn in, the blade stays as it was.
    if (!regardless && !this.motion.nudgeFree()) tip.orient(this.forward, this.up);
  }
}
