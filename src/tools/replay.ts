// Reads stroke files and plays them with the headset's tools, for `glypt replay`.
import { z } from "zod";
import { readJson, type Warn } from "../core/json-file";
import type { Sculpture } from "../volume/sculpture";
import { Vec3 } from "../core/vec3";
import { Hand, STEPS_PER_SECOND } from "./tool";
import type { ToolVariant } from "./tool-definition";
import { createTool, TOOL_KINDS, variantsOf } from "./tool-kinds";

const coordinate = z.number().min(-10).max(10);
const triple = z.tuple([coordinate, coordinate, coordinate]);
const share = z.number().min(0).max(1);
const strokeSchema = z
  .object({
    tool: z.enum(TOOL_KINDS),
    radius: z.number().min(0.005).max(0.5).default(0.05),
    seconds: z.number().positive().max(3600),
    path: z.array(triple).min(1),
    pressure: share.default(1),
    aim: triple.optional(),
    rgba: z.tuple([share, share, share, share.default(1)]).optional(),
    with: z.string().optional(),
  })
  .superRefine((stroke, context) => {
    const variants = variantsOf(stroke.tool);
    if (stroke.with === undefined || variants.length === 0 || variants.some(({ name }) => name === stroke.with)) return;
    const known = variants.map(({ name }) => name).join(", ");
    context.addIssue({ code: "custom", path: ["with"], message: `the ${stroke.tool} can be loaded with ${known}` });
  });
const fileSchema = z.object({
  version: z.literal(1, "this Glypt reads stroke files of version 1 only").default(1),
  strokes: z.array(strokeSchema),
});

export type ToolStroke = z.output<typeof strokeSchema>;

export function readStrokes(bytes: Uint8Array, warn?: Warn): ToolStroke[] {
  return readJson(bytes, fileSchema, "stroke file", [], warn).strokes;
}

/** Plays hand movements as the headset would, and leaves the sculpture settled. */
export function replay(sculpture: Sculpture, strokes: readonly ToolStroke[]): void {
  for (const stroke of strokes) {
    const frames = playStroke(sculpture, stroke);
    while (!frames.next().done) sculpture.stepUpkeep();
    // A hand takes a moment to reach the next stroke's start, and by then loose parts have fallen.
    sculpture.settle();
  }
}

/** Moves one tool along a stroke, pausing after each frame. */
export function* playStroke(sculpture: Sculpture, stroke: ToolStroke): Generator<void, void> {
  const points = stroke.path.map((point) => new Vec3(...point));
  // How far along the path each point lies.
  const distances = [0];
  for (let i = 1; i < points.length; i++) distances.push(distances[i - 1] + points[i].distanceTo(points[i - 1]));
  const total = distances[points.length - 1];

  const hand = new Hand();
  hand.pressure = stroke.pressure;
  hand.position.copy(points[0]);
  if (stroke.aim) hand.forward.set(...stroke.aim);
  else if (total > 0) hand.forward.copy(points[distances.findIndex((along) => along > 0)]).addScaled(points[0], -1);
  const tool = createTool(stroke.tool, sculpture, stroke.radius, variantOf(stroke));
  // No frame is waiting here, and a file then gives the same stone in every release.
  tool.isExact = true;
  tool.place(hand);

  const frames = Math.max(1, Math.round(stroke.seconds * STEPS_PER_SECOND));
  for (let frame = 1, next = 1; frame <= frames; frame++) {
    if (total > 0) {
      const distance = total * (frame / frames);
      while (distances[next] < distance) next++;
      const between = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
      hand.position.copy(points[next - 1]).approach(points[next], between);
    }
    tool.update(hand, stroke.seconds / frames);
    yield;
  }
  tool.release();
}

function variantOf({ tool, rgba, with: name }: ToolStroke): ToolVariant | undefined {
  const named = variantsOf(tool).find((variant) => variant.name === name);
  return rgba ? { name: "", ...named, rgba } : named;
}
