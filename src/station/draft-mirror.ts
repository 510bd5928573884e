// Keeps the server's copies of this headset's drafts current, and fetches them back after a wipe.
import { type Remote, wrap } from "comlink";
import { draftsSchema } from "../protocol/draft-wire";
import { request, requestJson } from "../protocol/request";
import type { Draft } from "../visit/records";
import type { MirrorWork } from "./mirror-worker";

/** The opening panel waits for each of these requests. */
const FETCH_TIMEOUT_MS = 10_000;

/** The page's side of the mirror worker. Nothing waits for it, and it is silent while the server is out of reach. */
export class DraftMirror {
  private worker: Remote<MirrorWork> | undefined;
  /** Whether the server may lack a draft. */
  private isBehind = true;
  private isConnected = false;
  private readonly discarded = new Set<string>();

  constructor(private readonly secret: string) {}

  /** Call it after each autosave. */
  send(): void {
    this.isBehind = !this.isConnected;
    if (this.isBehind) return;
    this.worker ??= this.startWorker();
    this.worker.sendAll(this.secret).catch(() => this.fallBehind());
  }

  /** For a visitor who started over, so that the server makes no piece of what they threw away. */
  discard(id: string): void {
    this.discarded.add(id);
    if (this.isConnected) this.catchUp();
  }

  /** Call it whenever the server has answered. */
  catchUp(): void {
    this.isConnected = true;
    if (this.isBehind) this.send();
    for (const id of this.discarded) {
      request("DELETE", `/api/station/drafts/${id}`, { secret: this.secret }).then(
        () => this.discarded.delete(id),
        () => undefined,
      );
    }
  }

  private startWorker(): Remote<MirrorWork> {
    const thread = new Worker(new URL("./mirror-worker.ts", import.meta.url), { name: "mirror-worker" });
    thread.onerror = () => {
      thread.terminate();
      this.worker = undefined;
      this.fallBehind();
    };
    return wrap<MirrorWork>(thread);
  }

  private fallBehind(): void {
    this.isBehind = true;
    this.isConnected = false;
  }
}

export async function fetchOwnDrafts(secret: string): Promise<Draft[]> {
  const options = { secret, timeoutMs: FETCH_TIMEOUT_MS };
  const listed = await requestJson(draftsSchema, "GET", "/api/station/drafts", options);
  return Promise.all(
    listed.map(async ({ id, choice, secondsLeft, visitId, savedAt }) => {
      const file = await request("GET", `/api/station/drafts/${id}`, options);
      return { id, choice, secondsLeft, visitId, savedAt, bytes: new Uint8Array(await file.arrayBuffer()) };
    }),
  );
}
