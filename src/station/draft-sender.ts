// Sends a headset's drafts to the server, each as a patch to the one before.
import { makePatch } from "../core/byte-patch";
import { ServerError } from "../protocol/request";
import type { Draft } from "../visit/records";
import { OLDEST_SENT_SECONDS } from "./draft-timing";

/** Forty headsets at this rate take 15 Mbit/s of the Wi-Fi. */
const BYTES_PER_MS = 45;

/** Makes one request, and rejects with a `ServerError` if the server refuses it. */
export type Send = (method: string, path: string, body: Uint8Array) => Promise<unknown>;

/** Sends the latest of each draft. After a large one it rests, and an autosave that is overtaken meanwhile is left out. */
export class DraftSender {
  /** What the server has of each draft, as far as is known. */
  private readonly sent = new Map<string, Draft>();
  private restsUntil = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private waiting: Promise<void> | undefined;

  constructor(
    private readonly readDrafts: () => Promise<Draft[]>,
    private readonly send: Send,
  ) {}

  /** Resolves when the server has every draft as it was at this call, or newer. */
  sendAll(): Promise<void> {
    this.waiting ??= this.queue.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, Math.max(0, this.restsUntil - performance.now())));
      this.waiting = undefined;
      const drafts = await this.readDrafts();
      for (const id of this.sent.keys()) if (!drafts.some((draft) => draft.id === id)) this.sent.delete(id);
      for (const draft of drafts) if (draft.savedAt !== this.sent.get(draft.id)?.savedAt) await this.sendOne(draft);
    });
    this.queue = this.waiting.catch(() => undefined);
    return this.waiting;
  }

  private async sendOne(draft: Draft): Promise<void> {
    const old = this.sent.get(draft.id);
    const whole = () => this.sendAndRest("PUT", draft, draft.bytes);
    try {
      if (old) await this.sendAndRest("PATCH", draft, makePatch(old.bytes, draft.bytes));
      else await whole();
    } catch (error) {
      // The server has restarted, or has a patch whose answer was lost.
      if (!(error instanceof ServerError) || error.status !== 409) throw error;
      await whole();
    }
    this.sent.set(draft.id, draft);
  }

  private async sendAndRest(method: string, draft: Draft, body: Uint8Array): Promise<void> {
    // A clock that was set back must not lengthen the rest.
    const ageMs = Math.max(0, Date.now() - draft.savedAt);
    this.restsUntil = performance.now() + Math.min(body.length / BYTES_PER_MS, 1000 * OLDEST_SENT_SECONDS - ageMs);
    await this.send(method, pathOf(draft), body);
  }
}

function pathOf({ id, choice: { mode, stone, figure, colours }, secondsLeft, visitId }: Draft): string {
  const query = new URLSearchParams({ mode, stone, secondsLeft: secondsLeft.toFixed(1) });
  if (visitId) query.set("visitId", visitId);
  if (figure) query.set("figure", figure);
  if (colours) query.set("colours", colours.id);
  if (colours && colours.badge !== null) query.set("badge", String(colours.badge));
  return `/api/station/drafts/${id}?${query.toString()}`;
}
