import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { badgeOf } from "../../visit/badge";
import { readPictures } from "../../visit/badge-text";
import { passwordSchema, type PieceFacts, printSchema, publicPieceSchema, sessionSchema } from "../../visit/booth-wire";
import { pairingRequestSchema, pairingSchema, secretSchema } from "../../visit/wire";
import { SESSION_COOKIE, sessionOf } from "../guard";
import { found, HttpError } from "../http-error";
import { RateLimit } from "../rate-limit";
import { digestOf } from "../secrets";
import { SESSION_SECONDS } from "../store/staff";
import { asBuffer, type Venue } from "../venue";
import { answersDone, type Api, DONE, sendFile } from "./api";

const MINUTE_MS = 60_000;

/** Signing in and pairing. */
export function addEntryRoutes(api: Api, { staff, stations }: Venue): void {
  const signIns = new RateLimit(8, MINUTE_MS);
  const startSession = (request: FastifyRequest, reply: FastifyReply) => {
    signIns.forgive(request.ip);
    const options = {
      path: "/api",
      httpOnly: true,
      sameSite: "strict",
      secure: "auto",
      maxAge: SESSION_SECONDS,
    } as const;
    reply.setCookie(SESSION_COOKIE, staff.signIn(), options);
    return DONE;
  };

  api.get(
    "/api/public/session",
    { schema: { summary: "Whether this browser is signed in", response: { 200: sessionSchema } } },
    (request) => ({ signedIn: staff.isSignedIn(sessionOf(request)), needsPassword: staff.needsPassword }),
  );
  api.post(
    "/api/public/session",
    {
      schema: { summary: "Sign in as staff", body: z.object({ password: z.string().max(200) }), response: answersDone },
    },
    async (request, reply) => {
      signIns.take(request.ip);
      if (!(await staff.isPassword(request.body.password))) throw new HttpError(401, "The password is wrong.");
      return startSession(request, reply);
    },
  );
  api.delete("/api/public/session", { schema: { summary: "Sign out", response: answersDone } }, (request, reply) => {
    staff.signOut(sessionOf(request));
    reply.clearCookie(SESSION_COOKIE, { path: "/api" });
    return DONE;
  });

  const setup = z.object({ token: z.string().max(100), password: passwordSchema, secret: secretSchema.optional() });
  api.post(
    "/api/public/setup",
    {
      schema: {
        summary: "Set the password by the one-time link, and pair this browser",
        body: setup,
        response: answersDone,
      },
    },
    async (request, reply) => {
      const { token, password, secret } = request.body;
      signIns.take(request.ip);
      await staff.setPassword(token, password);
      if (secret && !stations.bySecret(secret)) stations.pair(digestOf(secret), "Booth computer");
      return startSession(request, reply);
    },
  );
  api.post(
    "/api/public/pairing",
    { schema: { summary: "Ask for a pairing code", body: pairingRequestSchema, response: { 200: pairingSchema } } },
    ({ body: { secret }, ip }) =>
      stations.bySecret(secret) ? { paired: true, code: "" } : { paired: false, code: stations.codeFor(secret, ip) },
  );
}

/** The visitor's own page. The badge is its only key, so trying different badges is limited, right or wrong. */
export function addVisitorRoutes(api: Api, venue: Venue): void {
  const guesses = new RateLimit(10, 5 * MINUTE_MS);
  const downloads = new RateLimit(20, MINUTE_MS);
  const params = z.object({ words: z.string() });
  const pieceFor = ({ ip, params: { words } }: { ip: string; params: { words: string } }): PieceFacts => {
    const badge = badgeOf(readPictures(words).pictures);
    guesses.take(ip, badge ?? words);
    return found(badge === undefined ? undefined : venue.pieces.byBadge(badge)[0], "piece");
  };

  api.get(
    "/api/public/pieces/:words",
    { schema: { summary: "A visitor's piece, by its badge", params, response: { 200: publicPieceSchema } } },
    (request) => ({ ...pieceFor(request), language: venue.settings.language }),
  );
  api.get(
    "/api/public/pieces/:words/file",
    { schema: { summary: "The piece as it was made", params } },
    (request, reply) => reply.type("application/octet-stream").send(asBuffer(venue.pieces.work(pieceFor(request).id))),
  );
  api.get(
    "/api/public/pieces/:words/look",
    { schema: { summary: "The piece with its colours, if it has any, for a viewer", params } },
    (request, reply) => reply.type("application/octet-stream").send(asBuffer(venue.pieces.look(pieceFor(request).id))),
  );
  api.get(
    "/api/public/pieces/:words/print",
    { schema: { summary: "The piece's print file", params, querystring: printSchema } },
    async (request, reply) => {
      const { id } = pieceFor(request);
      downloads.take(request.ip);
      return sendFile(reply, await venue.printFile(id, venue.printFor(request.query)));
    },
  );
}
