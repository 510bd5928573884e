// What a filter's file says about it. A filter wins memory back: it picks cells whose whole inside may become one
// paint, and the merging of uniform blocks does the rest.
import type { z } from "zod";
import type { Painting } from "../painting";

/**
 * What becomes of a cell and all under it. With "mean" and "max" it takes its mean colour, and its mean or highest
 * opacity. With "look inside" its children are judged in turn.
 */
export type Verdict = "look inside" | "leave" | "mean" | "max" | "clear";

export interface FilterDefinition<Schema extends z.ZodType> {
  /** Its entry in a stroke file, in which the key `filter` holds its name. */
  schema: Schema;
  /** The judge is asked about cells from the roots down, before any of them is changed. */
  createJudge(painting: Painting, options: z.output<Schema>): (cell: number) => Verdict;
}
