// What headsets, the server and the booth say about drafts, the autosaves of visits in progress.
import { z } from "zod";
import { MODES } from "./modes/modes";
import { STONES } from "./settings";
import { badgeSchema, idSchema, timeSchema } from "./wire";

/** What the visitor chose to make. */
export const choiceSchema = z.object({
  mode: z.enum(MODES),
  stone: z.enum(STONES),
  figure: z.string().max(40).optional(),
  colours: z.object({ id: idSchema, badge: badgeSchema.nullable() }).optional(),
});

/** A draft, but for its file. */
export const draftSchema = z.object({
  id: idSchema,
  stationId: idSchema,
  choice: choiceSchema,
  secondsLeft: z.number().min(0),
  /** Its visit in the statistics. Older pages do not tell it. */
  visitId: idSchema.optional(),
  /** When it arrived, by the server's clock. */
  savedAt: timeSchema,
  /** Changes only when the file does, so a viewer knows when to fetch it again. */
  checksum: z.int(),
});
export type DraftFacts = z.output<typeof draftSchema>;
export const draftsSchema = z.array(draftSchema);

/** The choice, flattened for a query. */
export const draftQuerySchema = choiceSchema.extend({
  colours: idSchema.optional(),
  /** The badge of the sculpture that is being coloured. */
  badge: z.coerce.number().pipe(badgeSchema).optional(),
  secondsLeft: z.coerce.number().min(0),
  visitId: idSchema.optional(),
});

/** A draft that has had no news for this long becomes a piece. */
export const ORPHAN_MINUTES = 10;
