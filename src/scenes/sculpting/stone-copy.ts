// The page's side of the stone worker.
import { type Remote, transfer, wrap } from "comlink";
import type { Draft } from "../../station/station-store";
import { ChangedBricks, patchOf } from "../../volume/brick-patch";
import { MICROS } from "../../volume/effort";
import type { Sculpture } from "../../volume/sculpture";
import type { TimeLapse } from "../../volume/time-lapse";
import type { StoneWork } from "./stone-worker";

/** Changes are sent this often. */
const SEND_SECONDS = 0.4;
/** A larger change is sent over several frames, so that the tools keep most of each. */
const MOST_BRICKS_PER_FRAME = 48;

export function startStoneWorker(): Remote<StoneWork> {
  return wrap(new Worker(new URL("./stone-worker.ts", import.meta.url)));
}

/** Keeps the worker's copy of a sculpture current, by sending only the bricks that changed. */
export class StoneCopy {
  private readonly unsent: ChangedBricks;
  private unsentSeconds = 0;
  /** What is left of the present sending. Bricks that change meanwhile wait for the next. */
  private bricksDue = 0;
  private isFinal = false;

  constructor(
    private readonly worker: Remote<StoneWork>,
    private readonly sculpture: Sculpture,
  ) {
    this.unsent = new ChangedBricks(sculpture.field.size);
  }

  /** Call in every frame before the tools work, since they get what this leaves of the frame's effort. */
  sendShare(seconds: number): void {
    this.unsentSeconds = this.unsent.count > 0 ? this.unsentSeconds + seconds : 0;
    if (this.unsentSeconds >= SEND_SECONDS) {
      this.unsentSeconds = 0;
      this.bricksDue = this.unsent.count;
    }
    if (this.bricksDue > 0) this.send(MOST_BRICKS_PER_FRAME);
  }

  /** Call in every frame, before the sculpture's changes are cleared. */
  noteChanges(): void {
    if (this.isFinal) return;
    const { changes, coatChanges } = this.sculpture;
    for (let i = 0; i < changes.count; i++) this.unsent.add(changes.boxes[i]);
    for (let i = 0; i < coatChanges.count; i++) this.unsent.add(coatChanges.boxes[i]);
  }

  async saveDraft(draft: Omit<Draft, "bytes">): Promise<void> {
    this.sendAll();
    const failure = await this.worker.saveDraft(draft);
    if (failure) throw new DOMException("The draft was not stored.", failure);
  }

  /** From now on the copy stays as it is, whatever the replay does to the sculpture. */
  pack(): Promise<Uint8Array<ArrayBuffer>> {
    this.sendAll();
    this.isFinal = true;
    return this.worker.pack();
  }

  /** These two are for after `pack`. */
  timeLapse(): Promise<TimeLapse> {
    return this.worker.timeLapse();
  }

  stl(sizeMm: number): Promise<Uint8Array<ArrayBuffer>> {
    return this.worker.stl(sizeMm);
  }

  private sendAll(): void {
    this.noteChanges();
    this.send(Infinity);
  }

  private send(mostBricks: number): void {
    this.bricksDue = Math.max(0, this.bricksDue - mostBricks);
    if (this.unsent.count === 0) return;
    const bricks = this.unsent.take(mostBricks);
    const patch = patchOf(this.sculpture.field, bricks);
    this.sculpture.effort.spent += MICROS.message + bricks.length * MICROS.sentBrick;
    void this.worker.patch(transfer(patch, [patch.buffer]));
  }
}
