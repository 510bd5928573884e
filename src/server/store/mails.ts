import { backOffMs } from "../../visit/back-off";
import { type Mail, type Print, storedPrintSchema } from "../../visit/booth-wire";
import type { Language } from "../../visit/languages";
import { found } from "../http-error";
import type { Database } from "./database";

const FIRST_RETRY_MS = 2000;
/** It never gives up on a server that it cannot reach: the venue may be online in the evening only. */
const LONGEST_RETRY_MS = 10 * 60_000;

export interface DueMail {
  id: number;
  pieceId: string;
  badge: number;
  address: string;
  language: Language;
  print: Print;
  attempts: number;
}

/** The durable queue of mails. */
export class Mails {
  constructor(private readonly db: Database) {}

  add(pieceId: string, print: Print, address: string, language: Language): void {
    const sql = "INSERT INTO mails (piece_id, print, address, language, queued_at) VALUES (?, ?, ?, ?, ?)";
    this.db.run(sql, pieceId, JSON.stringify(print), address, language, Date.now());
  }

  /** Unsent ones first. */
  list(): Mail[] {
    return this.db.all(`SELECT mails.id, badge, address, state, attempts, error, queued_at AS queuedAt
      FROM mails JOIN pieces ON pieces.id = piece_id ORDER BY state = 'sent', mails.id DESC LIMIT 500`);
  }

  get troubledCount(): number {
    return this.db.value("SELECT count(*) FROM mails WHERE error != ''") ?? 0;
  }

  nextDue(): DueMail | undefined {
    const row = this.db.get<Omit<DueMail, "print"> & { print: string }>(
      `SELECT mails.id, piece_id AS pieceId, badge, address, language, print, attempts
       FROM mails JOIN pieces ON pieces.id = piece_id WHERE state = 'queued' AND due_at <= ? ORDER BY due_at LIMIT 1`,
      Date.now(),
    );
    return row && { ...row, print: storedPrintSchema.parse(JSON.parse(row.print)) };
  }

  sent(id: number): void {
    this.db.run("UPDATE mails SET state = 'sent', address = '', error = '', attempts = attempts + 1 WHERE id = ?", id);
    this.db.scrub();
  }

  failed({ id, attempts }: DueMail, error: string, isFinal: boolean): void {
    const dueAt = Math.round(Date.now() + backOffMs(attempts + 1, FIRST_RETRY_MS, LONGEST_RETRY_MS));
    const sql = "UPDATE mails SET state = ?, error = ?, attempts = attempts + 1, due_at = ? WHERE id = ?";
    this.db.run(sql, isFinal ? "failed" : "queued", error, dueAt, id);
  }

  /** Tries again now, to a corrected address if one is given. */
  retry(id: number, address?: string): void {
    const sql =
      "UPDATE mails SET state = 'queued', due_at = 0, address = coalesce(?, address) WHERE id = ? AND state != 'sent'";
    found(this.db.run(sql, address ?? null, id) || undefined, "unsent mail");
  }

  retryQueued(): void {
    this.db.run("UPDATE mails SET due_at = 0 WHERE state = 'queued'");
  }

  cancel(id: number): void {
    found(this.db.run("DELETE FROM mails WHERE id = ?", id) || undefined, "mail");
    this.db.scrub();
  }
}
