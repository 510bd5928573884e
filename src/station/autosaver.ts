// Saves drafts during a visit, and stores the finished piece at its end.
import { messageOf } from "../core/refusal";
import type { Choice, Draft, Piece, PieceFile } from "../visit/records";
import { AUTOSAVE_SECONDS, LONGEST_DRAFT_DELAY_SECONDS } from "./draft-timing";
import { newId } from "./new-id";
import { upload } from "./outbox";
import type { Station } from "./station";
import { isDiskFull } from "./station-store";

/** A draft is stored this often even if only the clock has moved. */
const CLOCK_SAVE_SECONDS = 15;
/** The first draft comes this long after the first change, whose frame has enough to do. */
const FIRST_DRAFT_SECONDS = 0.25;
const RETRY_MS = 3000;
/** Storing a piece waits for its draft, so a worker that hangs must not be waited for longer than this. */
const LONGEST_DRAFT_MS = 20_000;

/** A piece in the making, as far as autosave needs to know it. */
export interface Autosavable {
  /** Grows with every change to the piece. */
  readonly revision: number;
  /** How much longer than usual to wait between drafts, for a piece that is slow to pack. Two seconds at most count. */
  readonly draftDelaySeconds?: number;
  /** Stores the piece as it is now, off the render path. With `isLast` no other draft may follow, so it misses nothing. */
  saveDraft(draft: Omit<Draft, "bytes">, isLast: boolean): Promise<void>;
}

/** Sees to it that a visitor's work is never only in memory for long. */
export class Autosaver {
  /** Why storing last failed, for staff to read, or "". */
  problem = "";
  private draftId = "";
  private savedRevision = 0;
  private secondsSinceSave = 0;
  /** The draft that is being stored. */
  private saving: Promise<void> | undefined;

  constructor(
    private readonly station: Station,
    private readonly onProblem: () => void,
  ) {}

  begin(resumed?: Draft): void {
    this.draftId = resumed?.id ?? newId();
    this.savedRevision = 0;
    this.secondsSinceSave = 0;
  }

  /** Call every frame of a visit. With Infinity for `seconds` it saves what is new at once. */
  autosave(work: Autosavable, choice: Choice, secondsLeft: number, seconds: number): void {
    const { revision } = work;
    this.secondsSinceSave += seconds;
    if (revision === 0) {
      this.secondsSinceSave = Math.min(this.secondsSinceSave, AUTOSAVE_SECONDS - FIRST_DRAFT_SECONDS);
      return;
    }
    const interval = revision === this.savedRevision ? CLOCK_SAVE_SECONDS : AUTOSAVE_SECONDS;
    const delay = Math.min(work.draftDelaySeconds ?? 0, LONGEST_DRAFT_DELAY_SECONDS);
    const isDue = this.secondsSinceSave > interval + delay;
    const isLast = seconds === Infinity;
    if (!isDue || (this.saving && !isLast)) return;
    this.secondsSinceSave = 0;
    void this.saveInTurn(work, choice, secondsLeft, isLast);
  }

  /** For a piece that cannot be packed: the file of a new draft or, failing that, of the last one. Rejects without. */
  async recoverDraft(work: Autosavable, choice: Choice, secondsLeft: number): Promise<PieceFile> {
    const { draftId } = this;
    await this.saveInTurn(work, choice, secondsLeft, true);
    const draft = await this.station.store.draft(draftId);
    if (!draft) throw new Error("The piece has no draft.");
    return draft.bytes;
  }

  /** Makes a piece of a draft that nobody resumed. */
  submitDraft({ bytes, choice, id, savedAt }: Draft): Promise<Piece> {
    return this.storePiece(bytes, choice, id, savedAt);
  }

  /** Resolves only when the piece is on a disk: the headset's or, failing that, the server's. */
  async storePiece(
    bytes: PieceFile,
    { mode, stone, colours }: Choice,
    draftId = this.draftId,
    finishedAt = Date.now(),
  ): Promise<Piece> {
    const { store, secret } = this.station;
    const unstored = {
      id: newId(),
      badge: colours?.badge ?? null,
      colours: colours?.id,
      mode,
      stone,
      finishedAt,
      draftId,
      bytes,
    };
    // A draft still on its way would otherwise outlive its piece.
    await this.saving;
    for (;;) {
      try {
        const piece = await store.finish(unstored, draftId);
        this.setProblem("");
        this.station.syncNow();
        return piece;
      } catch (error) {
        this.setProblem(describeFailure(error));
      }
      try {
        const badge = await upload(unstored, secret);
        await store.dropDraft(draftId).catch(() => undefined);
        return { ...unstored, badge };
      } catch {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  /** For a visitor who chose to start over. */
  async discardDraft(): Promise<void> {
    const { draftId } = this;
    await this.saving;
    await this.station.store.dropDraft(draftId).catch((error: unknown) => this.setProblem(describeFailure(error)));
    this.station.drafts.discard(draftId);
  }

  private async saveInTurn(work: Autosavable, choice: Choice, secondsLeft: number, isLast: boolean): Promise<void> {
    const save = () => this.saveDraft(work, choice, secondsLeft, isLast);
    const saving = this.saving ? this.saving.then(save) : save();
    this.saving = saving;
    await saving;
    if (this.saving === saving) this.saving = undefined;
  }

  private async saveDraft(work: Autosavable, choice: Choice, secondsLeft: number, isLast: boolean): Promise<void> {
    const { revision } = work;
    const { visitId } = this.station.visits;
    try {
      await inTime(work.saveDraft({ id: this.draftId, choice, secondsLeft, visitId, savedAt: Date.now() }, isLast));
      this.savedRevision = revision;
      this.station.drafts.send();
      this.setProblem("");
    } catch (error) {
      this.setProblem(describeFailure(error));
    }
  }

  private setProblem(problem: string): void {
    if (problem === this.problem) return;
    this.problem = problem;
    this.onProblem();
  }
}

function inTime(saving: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Saving a draft takes too long.")), LONGEST_DRAFT_MS);
    saving.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function describeFailure(error: unknown): string {
  return isDiskFull(error) ? "This headset's storage is full." : `This headset cannot store work: ${messageOf(error)}`;
}
