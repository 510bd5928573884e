// The stroke that the hint's ghostly hand leaves, so that a first-timer sees what pulling the trigger is for.
import { Vec3 } from "../../core/vec3";
import { PALETTE_COLOURS, PALETTE_RADII } from "../../paint/brushes/palette";
import type { CanvasPose } from "../../paint/canvas-pose";
import { UNCHANGED } from "../../paint/stand-in-look";
import type { StandIn } from "../../paint/stand-ins";
import type { Hint } from "../workshop/hint";
import { TIP_REACH } from "./vr-painter";

const NONE: StandIn[] = [];
const dabOf = (rgb: readonly number[]) => ({ at: [0, 0, 0], radius: 0, rgba: [...rgb, 1], turn: [0, 0, 0, 1] });

/** It is only a stand-in, and never becomes paint. */
export class HintStroke {
  private readonly from = dabOf(PALETTE_COLOURS.red);
  private readonly to = dabOf(PALETTE_COLOURS.yellow);
  private readonly stroke: StandIn[] = [{ from: this.from, to: this.to, look: { ...UNCHANGED, kind: "tube" } }];
  private readonly tip = new Vec3();
  private wasPulling = false;

  /** Call it in every frame, after the hint has moved. It returns what to show. */
  follow(hint: Hint, pose: CanvasPose): readonly StandIn[] {
    const { from, to, tip, wasPulling } = this;
    this.wasPulling = hint.isPulling;
    if (!hint.isPulling) return NONE;
    pose.toCanvas(tip.copy(hint.position).addScaled(hint.forward, TIP_REACH), tip);
    this.place(to, pose);
    if (!wasPulling) this.place(from, pose);
    return this.stroke;
  }

  private place(dab: ReturnType<typeof dabOf>, pose: CanvasPose): void {
    dab.at[0] = this.tip.x;
    dab.at[1] = this.tip.y;
    dab.at[2] = this.tip.z;
    dab.radius = PALETTE_RADII.medium * pose.scale;
  }
}
