import type { Phase } from "../protocol/phases";
import type { Mode, Stone } from "../protocol/settings";

export interface Choice {
  mode: Mode;
  stone: Stone;
  /** For reveal and remix. */
  figure?: string;
  /** For paint: the finished sculpture that is being coloured. */
  colours?: { id: string; badge: number | null };
}

export const WARNING_SECONDS = 30;
/** A longer gap between frames means that the headset slept, which costs the visitor no time. */
const LONGEST_FRAME_SECONDS = 1;

/** One visitor's way from choosing to the badge. It knows nothing of what is drawn or stored. */
export class Visit {
  phase: Phase = "choosing";
  secondsLeft = 0;
  /** What the clock started from, with any time that staff added. */
  secondsGiven = 0;

  constructor(private readonly onPhase: (phase: Phase) => void) {}

  /** Whether the tools work. */
  get isOpen(): boolean {
    return this.phase === "ready" || this.phase === "sculpting";
  }

  get isEndingSoon(): boolean {
    return this.phase === "sculpting" && this.secondsLeft <= Math.min(WARNING_SECONDS, this.secondsGiven / 2);
  }

  /** The stone is on the stand. The clock waits for the first stroke. */
  begin(seconds: number): void {
    if (this.phase !== "choosing") return;
    this.secondsLeft = this.secondsGiven = seconds;
    this.enter("ready");
  }

  stroke(): void {
    if (this.phase === "ready") this.enter("sculpting");
  }

  advance(seconds: number): void {
    if (this.phase !== "sculpting" || seconds > LONGEST_FRAME_SECONDS) return;
    this.secondsLeft = Math.max(0, this.secondsLeft - seconds);
    if (this.secondsLeft === 0) this.finish();
  }

  addTime(seconds: number): void {
    if (!this.isOpen) return;
    this.secondsLeft += seconds;
    this.secondsGiven += seconds;
  }

  finish(): void {
    if (this.isOpen) this.enter("saving");
  }

  /** The piece is safe, so its badge may show. */
  saved(): void {
    if (this.phase === "saving") this.enter("badge");
  }

  /** Makes ready for the next visitor. A piece that is being saved is never dropped. */
  reset(): void {
    if (this.phase === "saving") return;
    this.secondsLeft = 0;
    this.enter("choosing");
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.onPhase(phase);
  }
}
