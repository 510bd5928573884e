// The base of the tools that take stone away.
import type { Sculpture } from "../volume/sculpture";
import { TipSweep, type Tip } from "./tip";
import { Tool } from "./tool";

/**
 * A tool that removes what its tip has passed through. A subclass need only set the bite in `press`: how many voxels
 * the tip may sink into the stone in one step.
 */
export abstract class Cutter extends Tool {
  constructor(
    sculpture: Sculpture,
    tip: Tip,
    private readonly sweep = new TipSweep(tip),
  ) {
    super(sculpture, tip);
  }

  protected stretchesDue(_pressure: number, _seconds: number): number {
    return this.motion.trail.count;
  }

  protected prepareStretch(stretch: number): boolean {
    const { trail } = this.motion;
    this.sweep.between(trail.start(stretch), trail.end(stretch));
    return true;
  }

  protected workStretch(inMirror: boolean): void {
    this.sculpture.startStamp(this.sweep, "cut", inMirror);
  }
}
