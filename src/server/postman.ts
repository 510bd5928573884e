import type { FastifyBaseLogger } from "fastify";
import { createTransport } from "nodemailer";
import { badgeWords } from "../visit/badge";
import type { Smtp } from "../visit/booth-wire";
import { VISITOR_TEXTS } from "../visit/visitor-texts";
import { messageOf } from "../volume/refusal";
import type { DueMail } from "./store/mails";
import type { Venue } from "./venue";

const TIMEOUT_MS = 20_000;

/** Sends the queued mails, one at a time. */
export class Postman {
  private round: Promise<void> | undefined;
  private stopped = false;

  constructor(
    private readonly venue: Venue,
    private readonly log: FastifyBaseLogger,
  ) {}

  wake(): void {
    this.round ??= this.sendDue()
      .catch((error: NodeJS.ErrnoException) => this.log.error({ code: error.code }, "mail queue failed"))
      .finally(() => (this.round = undefined));
  }

  /** Lets the mail in hand finish, so that it is not sent twice. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.round;
  }

  private async sendDue(): Promise<void> {
    const { venue, log } = this;
    for (;;) {
      const { smtp } = venue;
      const mail = smtp && !this.stopped && venue.mails.nextDue();
      if (!mail) return;
      try {
        await this.send(mail, smtp);
      } catch (error) {
        const { name, code, responseCode = 0 } = error as Error & { code?: string; responseCode?: number };
        // A wrong password or an unreachable server is no fault of this mail.
        const isFinal = name === "Refusal" || (responseCode >= 500 && (code === "EENVELOPE" || code === "EMESSAGE"));
        venue.mails.failed(mail, messageOf(error).slice(0, 300), isFinal);
        // Not the message, in which a server may repeat the address.
        log.warn({ mail: mail.id, code, responseCode }, "mail not sent");
        continue;
      }
      venue.mails.sent(mail.id);
      log.info({ mail: mail.id }, "mail sent");
    }
  }

  private async send({ pieceId, badge, address, language, print }: DueMail, smtp: Smtp): Promise<void> {
    const file = await this.venue.printFile(pieceId, { ...print, simplify: true });
    const texts = VISITOR_TEXTS[language];
    await transportFor(smtp).sendMail({
      from: { name: smtp.senderName, address: smtp.from },
      to: { name: "", address },
      subject: `${this.venue.pieces.byId(pieceId).mode === "paint" ? texts.painting : texts.title}: ${badgeWords(badge, language)}`,
      text: texts.mail,
      attachments: [{ filename: file.name, content: file.bytes, contentType: file.type }],
    });
  }
}

export function transportFor({ host, port, security, user, password }: Smtp): ReturnType<typeof createTransport> {
  return createTransport({
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: user ? { user, pass: password } : undefined,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 3 * TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}
