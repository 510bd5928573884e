// How a brush's stroke is shown until the worker has painted it.
import { type BrushChoice, brushNamed } from "./brushes/brushes";
import { isCrisp } from "./brushes/engine/stroke";
import { fromRgba, pack, toRgba } from "./colour";
import type { Dab, StampName } from "./marks";

/** A tube of new paint, or a change to the paint that is there. */
export interface StandInLook {
  kind: "tube" | "eraser" | "tint";
  /** Its radius ÷ the brush's. */
  width: number;
  /** A tint makes a colour into that colour times `keeps`, plus `adds`. */
  keeps: number;
  adds: readonly number[];
}

/** About the largest ball within each stamp, in radii. */
const STAMP_WIDTHS: Record<StampName, number> = {
  sphere: 1,
  ellipsoid: 0.5,
  cylinder: 1,
  box: 1,
  cone: 0.6,
  noise: 0.9,
};
/** Haze looks about this much thinner than its brush. */
const HAZE_WIDTH = 0.4;
/** A brush's edge fades over a few cells, so it also changes a thin layer of the paint beyond its radius. */
const REACH = 1.15;
export const UNCHANGED: StandInLook = { kind: "tint", width: 1, keeps: 1, adds: [0, 0, 0] };
/** What a capsule cannot show, such as a blur, it marks: the paint goes pale until its turn comes. */
const PALE: StandInLook = { kind: "tint", width: 1, keeps: 0.65, adds: [0.35, 0.35, 0.35] };
/** Out of 255: a tint is what the brush does to these two greys. */
const DARK = 40;
const LIGHT = 140;

export function standInLook({ name, stamp, hardness }: BrushChoice, { rgba }: Dab): StandInLook {
  const brush = brushNamed(name);
  const [r, g, b, strength] = rgba;
  if (brush.kind !== "blending") return PALE;
  const width = STAMP_WIDTHS[stamp];
  if (brush.addsPaint) return { ...UNCHANGED, kind: "tube", width: isCrisp(hardness, strength) ? width : HAZE_WIDTH };
  if (brush.onlyRemoves) {
    // Solid paint goes where it loses more than half of its opacity.
    if (strength <= 0.5) return PALE;
    return { ...UNCHANGED, kind: "eraser", width: REACH * width * (1 - (1 - hardness) * (0.5 / strength)) };
  }
  const after = (grey: number) => toRgba(brush.blend(pack(grey, grey, grey, 255), fromRgba([r, g, b, 1]), strength));
  const dark = after(DARK);
  const keeps = Math.max(0, (255 * (after(LIGHT)[0] - dark[0])) / (LIGHT - DARK));
  const adds = dark.slice(0, 3).map((value) => value - (keeps * DARK) / 255);
  return { kind: "tint", width: (REACH * width * (2 + hardness)) / 3, keeps, adds };
}
