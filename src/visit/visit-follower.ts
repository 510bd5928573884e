// Reads from the state machine's states what the statistics need to know of each visit.
import { LONGEST_FIRST_STROKE_SECONDS, type VisitFacts } from "../protocol/statistics-wire";
import type { VisitState, Work } from "./states";

/** A visit is one visitor's turn: starting over, colouring and carrying on after a reload or a wipe are all part of it. */
export class VisitFollower {
  private current: VisitFacts | undefined;
  /** The visit that the draft being opened names as its own. */
  private resumedId: string | undefined;

  /** `beforeReload` is the headset's last visit, which a resumed piece belongs to if it was not finished. */
  constructor(
    private readonly newId: () => string,
    private beforeReload?: VisitFacts,
  ) {}

  get visitId(): string | undefined {
    return this.current?.id;
  }

  /** Call it after every transition. Returns the visit if there is news of it. */
  follow({ stage, carriedSeconds }: VisitState, now: number): VisitFacts | undefined {
    if (stage.name === "loading") this.resumedId = stage.resumed?.visitId;
    if (stage.name === "badge") return this.change({ isFinished: true });
    if ("work" in stage) return stage.work.choice.colours ? undefined : this.followWork(stage.work, now);
    if (stage.name === "choosing" && carriedSeconds === undefined) this.current = undefined;
    return undefined;
  }

  private followWork({ choice: { mode }, hasStroke, isResumed }: Work, now: number): VisitFacts | undefined {
    if (isResumed && this.beforeReload?.isFinished === false) this.current = this.beforeReload;
    this.beforeReload = undefined;
    if (!this.current) {
      // The server keeps the start and the first stroke of a visit that it knows already.
      const id = this.resumedId ?? this.newId();
      this.current = { id, startedAt: now, mode, firstStrokeSeconds: null, isFinished: false };
      return this.current;
    }
    if (hasStroke && this.current.firstStrokeSeconds === null) {
      const seconds = Math.max(0, Math.floor((now - this.current.startedAt) / 1000));
      return this.change({ firstStrokeSeconds: Math.min(seconds, LONGEST_FIRST_STROKE_SECONDS) });
    }
    return mode === this.current.mode ? undefined : this.change({ mode });
  }

  private change(news: Partial<VisitFacts>): VisitFacts | undefined {
    this.current &&= { ...this.current, ...news };
    return this.current;
  }
}
