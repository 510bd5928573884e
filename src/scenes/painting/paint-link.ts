// Starts the paint worker, and talks to it.
import { type Remote, wrap } from "comlink";
import type { StudioCommand } from "../../paint/backlog";
import type { Batch } from "../../paint/batch";
import type { BatchOrder, PaintWork } from "./paint-worker";

/** The connection to the paint worker. Its messages keep their order. */
export class PaintLink {
  private static shared: PaintLink | undefined;
  readonly failure: Promise<never>;
  readonly worker: Remote<PaintWork>;
  private readonly thread = new Worker(new URL("./paint-worker.ts", import.meta.url));
  private readonly callbacks: ((batch: Batch) => void)[] = [];

  /** It stays for the next visitor, who may come when the network is down. */
  static get(): PaintLink {
    return (PaintLink.shared ??= new PaintLink());
  }

  private constructor() {
    const { thread } = this;
    this.worker = wrap<PaintWork>(thread);
    this.failure = new Promise((_, reject) => {
      thread.onerror = () => {
        PaintLink.shared = undefined;
        reject(new Error("The studio could not be loaded."));
      };
    });
    thread.onmessage = ({ data: { batch } }: MessageEvent<{ batch?: Batch }>) => {
      if (batch) this.callbacks.shift()?.(batch);
    };
  }

  /**
   * This is sent every frame, so it is a bare message, which costs less than a remote call. Spent buffers go back to
   * the worker: left here, their bulk would set off full collections in the middle of frames.
   */
  orderBatch(commands: StudioCommand[], spent: ArrayBuffer[], onBatch: (batch: Batch) => void): void {
    this.callbacks.push(onBatch);
    this.thread.postMessage({ commands, spent } satisfies BatchOrder, spent);
  }
}
