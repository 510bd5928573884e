// The page's side of the stone worker.
import { type Remote, transfer, wrap } from "comlink";
import type { Draft } from "../../station/station-store";
import { Box } from "../../core/box";
import type { Sculpture } from "../../volume/sculpture";
import type { StoneWork } from "./stone-worker";

export function startStoneWorker(): Remote<StoneWork> {
  return wrap(new Worker(new URL("./stone-worker.ts", import.meta.url)));
}

/** Keeps the worker's copy of a sculpture current, by sending only the slices that changed. */
export class StoneCopy {
  private readonly unsent = new Box();
  /** The buffer that the worker handed back last, to be used again. */
  private spare: Uint8Array<ArrayBuffer> | undefined;

  constructor(
    private readonly worker: Remote<StoneWork>,
    private readonly sculpture: Sculpture,
  ) {}

  /** Call before the sculpture's changes are cleared. */
  noteChanges(): void {
    const { changes } = this.sculpture;
    for (let i = 0; i < changes.count; i++) this.unsent.merge(changes.boxes[i]);
  }

  async saveDraft(draft: Omit<Draft, "bytes">): Promise<void> {
    this.send();
    const failure = await this.worker.saveDraft(draft);
    if (failure) throw new DOMException("The draft was not stored.", failure);
  }

  pack(): Promise<Uint8Array<ArrayBuffer>> {
    this.send();
    return this.worker.pack();
  }

  stl(sizeMm: number): Promise<Uint8Array<ArrayBuffer>> {
    this.send();
    return this.worker.stl(sizeMm);
  }

  private send(): void {
    const { unsent } = this;
    const { data, size } = this.sculpture.field;
    this.noteChanges();
    if (unsent.isEmpty) return;
    const offset = unsent.z0 * size * size;
    const slices = data.subarray(offset, (unsent.z1 + 1) * size * size);
    const bytes = this.spare ?? new Uint8Array(data.length);
    this.spare = undefined;
    bytes.set(slices);
    unsent.clear();
    void this.worker.patch(transfer(bytes, [bytes.buffer]), offset, slices.length).then((back) => (this.spare = back));
  }
}
