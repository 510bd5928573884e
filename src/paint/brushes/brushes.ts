// The list of brushes, from which the menu and the stroke file take theirs.
import type { StampName } from "../marks";
import type { Brush } from "./brush";
import { blur } from "./blur";
import { burn } from "./burn";
import { dodge } from "./dodge";
import { erase } from "./erase";
import { melt } from "./melt";
import { mix } from "./mix";
import { paint } from "./paint";
import { recolor } from "./recolor";
import { ribbon } from "./ribbon";
import { smooth } from "./smooth";
import { smudge } from "./smudge";
import { tube } from "./tube";

/** In the menu's order. A visitor starts with the first that is on offer. */
export const BRUSHES = [paint, erase, recolor, mix, dodge, burn, blur, smudge, melt, smooth, ribbon, tube] as const;

export type BrushName = (typeof BRUSHES)[number]["name"];
export const BRUSH_NAMES = BRUSHES.map(({ name }) => name);

/** A brush as the visitor has set it up. It is plain data, so that it can be sent to a worker. */
export interface BrushChoice {
  name: BrushName;
  stamp: StampName;
  /** From 0, which fades from the middle, to 1. */
  hardness: number;
}

export function brushNamed(name: BrushName): Brush {
  return BRUSHES[BRUSH_NAMES.indexOf(name)];
}
