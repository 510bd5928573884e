import { z } from "zod";
import { checkJson, readJson } from "../../core/json-file";
import { Refusal } from "../../core/refusal";
import { Edit } from "../octree/edit";
import { applyFilter } from "../filters/filters";
import {
  axesOf,
  BRUSHES,
  type Dab,
  dabBetween,
  distanceBetween,
  filterSchema,
  isOneOf,
  MAX_ROOMS,
  MAX_SKETCH_POINTS,
  pointSchema,
  radiusSchema,
  roomSchema,
  share,
  SKETCH_BRUSHES,
  STAMPS,
} from "../marks";
import { type Painting, runToEnd } from "../painting";
import { SteadyLine } from "../brushes/steady-line";
import { BrushStroke } from "../brushes/stroke";

/** A longer stroke would not fit any painting. */
const MOST_RADII = 20_000;
const COLOURED_BRUSHES = ["paint", "recolor", "mix", "smooth"];

const rgbaSchema = z.tuple([share, share, share, share]);
const turnSchema = z
  .tuple([z.number(), z.number(), z.number(), z.number()])
  .refine((turn) => Math.hypot(...turn) > 1e-6, "is no quaternion");
const strokeSchema = z.object({
  brush: z.enum(BRUSHES),
  radius: radiusSchema,
  rgba: rgbaSchema.default([1, 1, 1, 1]),
  path: z.array(pointSchema).min(1),
  stamp: z.enum(STAMPS).default("sphere"),
  hardness: share.default(1),
  turn: turnSchema.default([0, 0, 0, 1]),
  endRadius: radiusSchema.optional(),
  endRgba: rgbaSchema.optional(),
  endTurn: turnSchema.optional(),
});
const fileSchema = z.object({
  version: z.literal(1, "this Glypt reads stroke files of version 1 only").default(1),
  rooms: z.array(roomSchema).max(MAX_ROOMS).optional(),
  sketchIsHidden: z.boolean().optional(),
  strokes: z.array(z.looseObject({})),
});

export function readPaintStrokes(bytes: Uint8Array) {
  const keys = [fileSchema, strokeSchema, ...filterSchema.options].flatMap(({ shape }) => Object.keys(shape));
  const { strokes, ...rest } = readJson(bytes, fileSchema, "stroke file", keys);
  const read = (entry: object, i: number) =>
    checkJson(entry, "filter" in entry ? filterSchema : strokeSchema, "stroke file", ["strokes", i]);
  return { ...rest, entries: strokes.map(read) };
}

export type StrokeFile = ReturnType<typeof readPaintStrokes>;

/** Plays a file as the studio would. `report` hears what each filter saved. */
export function playStrokes(
  painting: Painting,
  { rooms, sketchIsHidden, entries }: StrokeFile,
  report?: (filter: string, before: number, after: number) => void,
): void {
  const { tree } = painting;
  painting.rooms = rooms ?? painting.rooms;
  painting.sketchIsHidden = sketchIsHidden ?? painting.sketchIsHidden;
  entries.forEach((entry, i) => {
    if ("filter" in entry) {
      const [edit, before] = [new Edit(tree), tree.cells];
      runToEnd(applyFilter(painting, edit, entry));
      runToEnd(painting.commit(edit));
      return report?.(entry.filter, before, tree.cells);
    }
    const { brush: name, stamp, hardness, rgba } = entry;
    let dabs = dabsOf(entry, i);
    if (isOneOf(SKETCH_BRUSHES, name)) {
      if (painting.addSketch({ shape: name, rgb: [rgba[0], rgba[1], rgba[2]], points: dabs.flatMap(sketchPoint) }))
        return;
      throw new Refusal(`BrushStroke ${i + 1} takes the sketch past its limit of ${MAX_SKETCH_POINTS} points.`);
    }
    if (name === "smooth") {
      const line = new SteadyLine();
      dabs = [...dabs.flatMap((dab) => line.add(dab) ?? []), ...line.finish()];
    }
    const stroke = new BrushStroke(painting, { name, stamp, hardness });
    for (const dab of dabs) {
      for (const steps = stroke.to(dab); !steps.next().done;) {
        if (tree.isFull && name !== "erase")
          throw new Refusal(`BrushStroke ${i + 1} takes the painting past its limit of ${tree.budgetCells} cells.`);
      }
    }
    runToEnd(painting.commit(stroke.edit));
  });
}

export function sketchPoint({ at, radius, turn }: Dab): number[] {
  return [...at, radius, ...axesOf(turn).slice(0, 3)];
}

function dabsOf({ path, radius, rgba, turn, ...end }: z.output<typeof strokeSchema>, index: number): Dab[] {
  let total = 0;
  const reached = path.map((at, i) => (total += i > 0 ? distanceBetween(path[i - 1], at) : 0));
  // A file may well give a clear colour to a brush that has none, and cannot mean it to do nothing.
  if (rgba[3] === 0 && !COLOURED_BRUSHES.includes(end.brush)) rgba = [1, 1, 1, 1];
  const first = { at: path[0], radius, rgba, turn };
  const last = { at: path[0], radius: end.endRadius ?? radius, rgba: end.endRgba ?? rgba, turn: end.endTurn ?? turn };
  if (total > (MOST_RADII * (radius + last.radius)) / 2)
    throw new Refusal(`BrushStroke ${index + 1} is too long for its brush: the limit is ${MOST_RADII} radii.`);
  return path.map((at, i) => ({ ...dabBetween(first, last, reached[i] / total || 0), at }));
}
