// The rotary tool, which is on the bench with three sizes of bit.
import type { Sculpture } from "../volume/sculpture";
import { BallSweep } from "./ball-sweep";
import { Cutter } from "./cutter";
import { BallTip } from "./tip";
import { DEEPEST_BITE } from "./tool";
import type { ToolDefinition } from "./tool-definition";

/** How fast the bit sinks in at full pressure, in cube sides a second. */
export const FEED_RATE = 0.3;

/** A spinning ball that grinds steadily. */
export class RotaryTool extends Cutter {
  private readonly radius: number;
  private readonly ballSweep: BallSweep;

  constructor(sculpture: Sculpture, radius: number) {
    const tip = new BallTip(radius * sculpture.field.scale);
    const sweep = new BallSweep(tip, sculpture, () => sculpture.tally.added);
    super(sculpture, tip, sweep);
    this.ballSweep = sweep;
    this.radius = tip.radius;
  }

  protected override endStroke(): void {
    this.ballSweep.restart();
  }

  protected override prepareStretch(stretch: number): boolean {
    if (this.isExact) this.ballSweep.restart();
    return super.prepareStretch(stretch);
  }

  protected press(pressure: number, seconds: number): void {
    const { contact } = this.motion;
    const uncut = this.isHalfwayThroughPair ? contact.bite : 0;
    const feed = FEED_RATE * this.sculpture.field.scale * pressure * seconds;
    contact.bite = Math.min(uncut + feed, DEEPEST_BITE * this.radius);
  }

  protected override stretchesDue(): number {
    return this.waitsForNextStep(this.radius) ? 0 : this.motion.trail.count;
  }
}

export const ROTARY_TOOL = {
  create: (sculpture, radius) => new RotaryTool(sculpture, radius),
  bench: [
    { name: "ball-small", icon: "ball-small", size: 1, x: -0.58 },
    { name: "ball-medium", icon: "ball-medium", size: 3, x: -0.48 },
    { name: "ball-large", icon: "ball-large", size: 5, x: -0.35 },
  ],
  model: "rotary",
  tip: { model: "burr", spinRadiansPerSecond: 45 },
  ghost: "ball",
  loadFrom: "voxels",
  sound: { motorHertz: 210, motorGain: 0.035, noiseHertz: 2400, noiseGain: 0.3 },
  vibration: { idle: 0.08, fullLoad: 0.55 },
  chips: { perSecond: 110, dustShare: 0.55, metres: 0.0035 },
  mouse: { standOff: 0.3 },
} as const satisfies ToolDefinition;
