import type { Sculpture } from "../volume/sculpture";
import { Chisel } from "./chisel";
import { FillGun } from "./fill-gun";
import { RotaryTool } from "./rotary-tool";
import { Sander } from "./sander";
import type { Tool } from "./tool";

const TOOLS = { ball: RotaryTool, chisel: Chisel, fill: FillGun, sander: Sander };

export type ToolKind = keyof typeof TOOLS;
export const TOOL_KINDS = Object.keys(TOOLS) as ToolKind[];

/** `radius` is in cube sides. For the chisel it is half the blade's width. */
export function createTool(kind: ToolKind, sculpture: Sculpture, radius: number): Tool {
  return new TOOLS[kind](sculpture, radius);
}
