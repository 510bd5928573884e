// The chisel, which cuts flat faces and square grooves.
import type { Sculpture } from "../volume/sculpture";
import { Vec3 } from "../core/vec3";
import { BladeSweep } from "./blade-sweep";
import { Cutter } from "./cutter";
import { BoxTip } from "./tip";
import { DEEPEST_BITE, type Hand } from "./tool";
import type { ToolDefinition } from "./tool-definition";

export const BLOWS_PER_SECOND = 9;
/** The deepest blow, in cube sides, however large the blade. */
const BLOW_DEPTH = 0.025;
/** A blade that turns in its cut is nudged about this far in every step, which would start a new stretch each time. */
const NUDGE_VOXELS = 0.75;

/**
 * An impact chisel. Between blows its blade presses into the stone; each blow then breaks out all that the blade has
 * passed through since the last, so a fast stroke leaves one groove and not a row of dents.
 */
export class Chisel extends Cutter {
  readonly tip: BoxTip;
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
    this.motion.trail.widestGap = this.savesStamps(this.tip.halfWidth) ? NUDGE_VOXELS : 0;
  }

  protected override stretchesDue(pressure: number, seconds: number): number {
    this.swing += Math.sqrt(pressure) * BLOWS_PER_SECOND * seconds;
    if (this.swing < 1) return 0;
    this.swing -= 1;
    return this.motion.trail.count;
  }

  protected override aim(hand: Hand, isForced: boolean): void {
    const { tip } = this;
    this.forward.copy(tip.forward);
    this.up.copy(tip.up);
    tip.orient(hand.forward, hand.up);
    // In a cut too tight to turn in, the blade stays as it was.
    if (!isForced && !this.motion.nudgeFree()) tip.orient(this.forward, this.up);
  }
}

export const CHISEL = {
  create: (sculpture, radius) => new Chisel(sculpture, radius),
  bench: [{ name: "chisel", icon: "chisel", size: 3, x: 0.35 }],
  model: "chisel",
  tip: { model: "blade", swingMetres: 0.012 },
  ghost: "blade",
  loadFrom: "voxels",
  sound: { motorHertz: 46, motorGain: 0.03, noiseHertz: 900, noiseGain: 0.05 },
  blow: {
    sound: [
      { hertz: 1750, delaySeconds: 0, seconds: 0.05, gain: 0.12 },
      { hertz: 0, delaySeconds: 0, seconds: 0.07, gain: 0.5 },
    ],
    vibration: { strength: 1, milliseconds: 35 },
    chips: 8,
  },
  chips: { perSecond: 0, dustShare: 0, metres: 0.007 },
  mouse: { standOff: 0.3 },
} as const satisfies ToolDefinition;
