// Staff's routes for the bin: listing it, moving pieces in and out, and emptying it.
import { z } from "zod";
import { badgeOf } from "../../protocol/badge";
import { readPictures } from "../../protocol/badge-text";
import { binSchema } from "../../protocol/upkeep-wire";
import { emptyBin } from "../upkeep/scheduled-tasks";
import type { Venue } from "../venue";
import { answersDone, type Api, byId, DONE } from "./api";

const MAX_LISTED = 200;

export function addBinRoutes(api: Api, venue: Venue): void {
  const { pieces, db } = venue;
  const { bin } = pieces;
  api.get(
    "/api/bin",
    {
      schema: {
        summary: "The latest pieces in the bin, or the one whose whole badge is given",
        querystring: z.object({ words: z.string().max(200).default("") }),
        response: { 200: binSchema },
      },
    },
    ({ query }) => {
      const badge = badgeOf(readPictures(query.words).pictures);
      const isUnreadable = badge === undefined && query.words.trim() !== "";
      return { count: bin.count, pieces: isUnreadable ? [] : bin.list(MAX_LISTED, badge) };
    },
  );
  api.put(
    "/api/bin/:id",
    { schema: { summary: "Put a piece in the bin, and cancel its mails", params: byId, response: answersDone } },
    ({ params }) => {
      if (!bin.reasonFor(params.id)) bin.add([pieces.byId(params.id).id], "deleted");
      return DONE;
    },
  );
  api.post(
    "/api/bin/:id/bring-back",
    { schema: { summary: "Bring a piece back from the bin, with its orders", params: byId, response: answersDone } },
    ({ params }) => {
      bin.bringBack(params.id);
      return DONE;
    },
  );
  api.post(
    "/api/bin/bring-back",
    { schema: { summary: "Bring back every piece that has expired", response: answersDone } },
    () => {
      const expired = bin.ids().filter((id) => bin.reasonFor(id) === "expired");
      db.transaction(() => expired.forEach((id) => bin.bringBack(id)));
      return DONE;
    },
  );
  api.delete("/api/bin", { schema: { summary: "Erase all that is in the bin", response: answersDone } }, async () => {
    await emptyBin(venue);
    return DONE;
  });
}
