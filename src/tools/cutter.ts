import type { Sculpture } from "../volume/sculpture";
import { Sweep, type Tip } from "./tip";
import { Tool } from "./tool";

/** A tool that removes what its tip has passed through. */
export abstract class Cutter extends Tool {
  private readonly sweep: Sweep;

  constructor(sculpture: Sculpture, tip: Tip) {
    super(sculpture, tip);
    this.sweep = new Sweep(tip);
  }

  override release(): void {
    this.cutTrail();
    super.release();
  }

  protected cutTrail(): void {
    const { trail } = this.motion;
    for (let i = 0; i < trail.count; i++) this.sculpture.cut(this.sweep.between(trail.start(i), trail.end(i)));
    trail.clear();
  }
}
