import { upload } from "../../station/outbox";
import type { Station } from "../../station/station";
import { type Draft, isDiskFull, type Piece } from "../../station/station-store";
import type { Choice } from "../../visit/visit";
import { messageOf } from "../../core/refusal";
import type { Activity } from "./activity";

const AUTOSAVE_SECONDS = 3;
/** A draft is stored this often even if only the clock has moved. */
const CLOCK_SAVE_SECONDS = 15;
const RETRY_MS = 3000;

/** Sees to it that a visitor's work is never only in memory for long. */
export class Autosaver {
  /** Why storing last failed, for staff to read, or "". */
  problem = "";
  private draftId = "";
  private savedRevision = 0;
  private sinceSave = 0;
  private saving: Promise<void> | undefined;

  constructor(
    private readonly station: Station,
    private readonly onProblem: () => void,
  ) {}

  begin(resumed?: Draft): void {
    this.draftId = resumed?.id ?? newId();
    this.savedRevision = this.sinceSave = 0;
  }

  /** Call every frame of a visit. With Infinity for `seconds` it saves what is new at once. */
  autosave(activity: Activity, choice: Choice, secondsLeft: number, seconds: number): void {
    const { revision } = activity;
    this.sinceSave += seconds;
    const isDue =
      this.sinceSave - (activity.draftDelaySeconds ?? 0) >
      (revision === this.savedRevision ? CLOCK_SAVE_SECONDS : AUTOSAVE_SECONDS);
    if (revision === 0 || !isDue || this.saving) return;
    this.sinceSave = 0;
    this.saving = activity
      .saveDraft({ id: this.draftId, choice, secondsLeft, savedAt: Date.now() })
      .then(
        () => ((this.savedRevision = revision), this.note()),
        (error: unknown) => this.note(error),
      )
      .finally(() => (this.saving = undefined));
  }

  /** Resolves only when the piece is on a disk: the headset's or, failing that, the server's. */
  async keep(
    bytes: Uint8Array<ArrayBuffer>,
    { mode, stone, colours }: Choice,
    draftId = this.draftId,
    finishedAt = Date.now(),
  ): Promise<Piece> {
    const { store, secret } = this.station;
    const work = { id: newId(), badge: colours?.badge ?? null, colours: colours?.id, mode, stone, finishedAt, bytes };
    // A draft still on its way would otherwise outlive its piece.
    await this.saving;
    for (;;) {
      try {
        const piece = await store.finish(work, draftId);
        this.note();
        this.station.hurry();
        return piece;
      } catch (error) {
        this.note(error);
      }
      try {
        const badge = await upload(work, secret);
        await store.dropDraft(draftId).catch(() => undefined);
        return { ...work, badge };
      } catch {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  /** For a visitor who chose to start over. */
  async discard(): Promise<void> {
    const { draftId } = this;
    await this.saving;
    await this.station.store.dropDraft(draftId).catch((error: unknown) => this.note(error));
  }

  private note(error?: unknown): void {
    const had = this.problem;
    this.problem =
      error === undefined
        ? ""
        : isDiskFull(error)
          ? "This headset's storage is full."
          : `This headset cannot store work: ${messageOf(error)}`;
    if (this.problem !== had) this.onProblem();
  }
}

/** A version 4 UUID. `crypto.randomUUID` is missing on plain HTTP. */
function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(32));
  let at = 0;
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => (bytes[at++] & 15).toString(16));
}
