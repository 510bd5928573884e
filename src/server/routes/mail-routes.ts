import { z } from "zod";
import { addressSchema, mailRequestSchema, mailsSchema, smtpSchema, storedSmtpSchema } from "../../visit/booth-wire";
import { messageOf } from "../../volume/refusal";
import { HttpError } from "../http-error";
import { type Postman, transportFor } from "../postman";
import type { Venue } from "../venue";
import { answersDone, type Api, byId, DONE } from "./api";
import { printable } from "./order-routes";

const byMail = z.object({ id: z.coerce.number().int() });

export function addMailRoutes(api: Api, venue: Venue, postman: Postman): void {
  const { mails, db } = venue;
  const smtp = () => {
    if (venue.smtp) return venue.smtp;
    throw new HttpError(409, "E-mail is not set up. Enter a mail server under Settings.");
  };
  const queued = () => (postman.wake(), DONE);

  api.get("/api/mails", { schema: { summary: "The mail queue", response: { 200: mailsSchema } } }, () => mails.list());
  api.post(
    "/api/pieces/:id/mails",
    {
      schema: { summary: "E-mail a piece's print file", params: byId, body: mailRequestSchema, response: answersDone },
    },
    ({ params, body: { address, language, ...print } }) => {
      smtp();
      mails.add(printable(venue, params.id), venue.printFor(print), address, language ?? venue.settings.language);
      return queued();
    },
  );
  api.patch(
    "/api/mails/:id",
    {
      schema: {
        summary: "Try a mail again",
        params: byMail,
        body: z.object({ address: addressSchema.optional() }),
        response: answersDone,
      },
    },
    ({ params, body }) => (mails.retry(params.id, body.address), queued()),
  );
  api.delete(
    "/api/mails/:id",
    { schema: { summary: "Cancel a mail and erase its address", params: byMail, response: answersDone } },
    ({ params }) => (mails.cancel(params.id), DONE),
  );

  api.get(
    "/api/smtp",
    { schema: { summary: "The mail server, without its password", response: { 200: storedSmtpSchema } } },
    () => ({
      smtp: venue.smtp ?? null,
    }),
  );
  api.put(
    "/api/smtp",
    { schema: { summary: "Set the mail server", body: smtpSchema, response: answersDone } },
    ({ body }) => {
      // A stored password never goes to another server than the one that it was typed for.
      const stored = venue.smtp?.host === body.host ? venue.smtp.password : undefined;
      db.keep("smtp", { ...body, password: body.password ?? stored });
      mails.retryQueued();
      return queued();
    },
  );
  api.delete(
    "/api/smtp",
    { schema: { summary: "Forget the mail server", response: answersDone } },
    () => (db.keep("smtp", undefined), DONE),
  );
  api.post(
    "/api/smtp/check",
    { schema: { summary: "Try to sign in to the mail server", response: answersDone } },
    async () => {
      await transportFor(smtp())
        .verify()
        .catch((error: unknown) => {
          throw new HttpError(424, `The mail server did not accept us: ${messageOf(error)}`);
        });
      return DONE;
    },
  );
}
