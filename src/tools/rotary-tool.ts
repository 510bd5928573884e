import type { Sculpture } from "../volume/sculpture";
import { Cutter } from "./cutter";
import { BallTip } from "./tip";
import { DEEPEST_BITE } from "./tool";

/** How fast the bit sinks in at full pressure, in cube sides a second. */
export const FEED_RATE = 0.3;

/** A spinning ball that grinds steadily. */
export class RotaryTool extends Cutter {
  private readonly deepestBite: number;

  constructor(sculpture: Sculpture, radius: number) {
    const tip = new BallTip(radius * sculpture.field.scale);
    super(sculpture, tip);
    this.deepestBite = DEEPEST_BITE * tip.radius;
  }

  protected press(pressure: number, seconds: number): void {
    this.motion.contact.bite = Math.min(FEED_RATE * this.sculpture.field.scale * pressure * seconds, this.deepestBite);
  }
}
