// The routes by which headsets keep their drafts on the server, and staff see and rescue them.
import type { FastifyRequest } from "fastify";
import type { z } from "zod";
import { applyPatch } from "../../core/byte-patch";
import { messageOf } from "../../core/refusal";
import { readPaintingHeader } from "../../paint/io/painting-file";
import { pieceSchema } from "../../protocol/booth-wire";
import { draftQuerySchema, draftsSchema } from "../../protocol/draft-wire";
import { makesPainting } from "../../protocol/modes/modes";
import { readGlyptHeader } from "../../volume/glypt-file";
import { stationOf } from "../guard";
import { HttpError, orNotFound } from "../http-error";
import { rescueDraft } from "../orphaned-drafts";
import { asBuffer, type Venue } from "../venue";
import { answersDone, type Api, byId, bytesBody, DONE } from "./api";
import { UPLOAD_LIMITS } from "./station-routes";

const MAX_DRAFT_BYTES = Math.max(...Object.values(UPLOAD_LIMITS));
const UPLOAD = {
  consumes: ["application/octet-stream"],
  params: byId,
  querystring: draftQuerySchema,
  body: bytesBody,
  response: answersDone,
};
type DraftQuery = z.output<typeof draftQuerySchema>;

export function addDraftRoutes(api: Api, venue: Venue): void {
  const { drafts } = venue;
  const caller = (request: FastifyRequest) => orNotFound(stationOf(venue, request), "headset").id;
  const save = (id: string, stationId: string, query: DraftQuery, bytes: Uint8Array) => {
    const { secondsLeft, visitId, colours, badge = null, ...chosen } = query;
    // Unpacking every autosave would keep a core busy, so that waits until a draft becomes a piece.
    if (makesPainting(chosen.mode)) readPaintingHeader(bytes);
    else readGlyptHeader(bytes);
    const choice = { ...chosen, colours: colours === undefined ? undefined : { id: colours, badge } };
    const checksum = asBuffer(bytes).readUInt32LE(bytes.length - 4);
    drafts.save({ facts: { id, stationId, choice, secondsLeft, visitId, savedAt: Date.now(), checksum }, bytes });
  };

  api.put(
    "/api/station/drafts/:id",
    { bodyLimit: MAX_DRAFT_BYTES, schema: { summary: "Keep the autosave of a visit in progress", ...UPLOAD } },
    (request) => {
      const { params, query, body } = request;
      if (!drafts.hasEnded(params.id)) save(params.id, caller(request), query, body);
      return DONE;
    },
  );
  api.patch(
    "/api/station/drafts/:id",
    {
      bodyLimit: MAX_DRAFT_BYTES,
      schema: { summary: "Bring a draft up to date by a patch. After a 409, send it whole", ...UPLOAD },
    },
    (request) => {
      const { params, query, body } = request;
      if (drafts.hasEnded(params.id)) return DONE;
      const stationId = caller(request);
      save(params.id, stationId, query, patched(drafts.find(params.id, stationId)?.bytes, body));
      return DONE;
    },
  );
  api.delete(
    "/api/station/drafts/:id",
    { schema: { summary: "Drop the draft of a visitor who started over", params: byId, response: answersDone } },
    (request) => {
      drafts.end(request.params.id, caller(request));
      return DONE;
    },
  );
  api.get(
    "/api/station/drafts",
    { schema: { summary: "This headset's own drafts, the newest first", response: { 200: draftsSchema } } },
    (request) => drafts.list(caller(request)),
  );
  api.get(
    "/api/station/drafts/:id",
    { schema: { summary: "The file of one of this headset's own drafts", params: byId } },
    (request, reply) =>
      reply.type("application/octet-stream").send(asBuffer(drafts.byId(request.params.id, caller(request)).bytes)),
  );

  api.get("/api/drafts", { schema: { summary: "All drafts, the newest first", response: { 200: draftsSchema } } }, () =>
    drafts.list(),
  );
  api.get(
    "/api/drafts/:id/file",
    { schema: { summary: "A draft's file, for a viewer", params: byId } },
    ({ params }, reply) => reply.type("application/octet-stream").send(asBuffer(drafts.byId(params.id).bytes)),
  );
  api.post(
    "/api/drafts/:id/piece",
    { schema: { summary: "Make a piece of a draft, as it is", params: byId, response: { 200: pieceSchema } } },
    async ({ params }) => venue.pieces.byId(await rescueDraft(venue, params.id)),
  );
}

function patched(old: Uint8Array | undefined, patch: Uint8Array): Uint8Array {
  if (!old) throw new HttpError(409, "There is no draft to patch.");
  try {
    return applyPatch(old, patch, MAX_DRAFT_BYTES);
  } catch (error) {
    throw new HttpError(409, messageOf(error));
  }
}
