// The part of the state machine that changes: the present state and the clocks. The rules are in transition.ts.
import type { Phase } from "../protocol/phases";
import type { Draft } from "./records";
import { type Effect, phaseOf, type VisitEvent, type VisitState } from "./states";
import { initialState, transition } from "./transition";

export type { Choice } from "./records";

const WARNING_SECONDS = 30;
/** A longer gap between frames means that the headset slept, which costs the visitor no time. */
const LONGEST_FRAME_SECONDS = 1;
/** How long an attempt at a file may take. Recovering must outlast the two drafts that `Autosaver` may wait for. */
const LONGEST_PACKING_SECONDS = 20;
const LONGEST_RECOVERING_SECONDS = 60;

/** The effects that need a scene or a store. `Visit` sets its own clock. */
export type OutsideEffect = Exclude<Effect, { type: "setClock" }>;

export interface VisitListener {
  /** An effect that ends in an event must send it later, never during this call. */
  runEffect(effect: OutsideEffect): void;
  /** Called after the effects of each transition. */
  stateChanged(previousPhase: Phase): void;
}

/**
 * Runs the exhibit's state machine and the visit's clock. It knows nothing of what is drawn or stored.
 * The clock is kept beside the state, because it changes in every frame and a frame must not allocate.
 */
export class Visit {
  secondsLeft = 0;
  /** What the clock started from, with any time that staff added. */
  secondsGiven = 0;
  private current: VisitState;
  private attemptSeconds = 0;

  constructor(
    drafts: readonly Draft[],
    private readonly listener: VisitListener,
  ) {
    this.current = initialState(drafts);
  }

  get state(): VisitState {
    return this.current;
  }

  get phase(): Phase {
    return phaseOf(this.current.stage);
  }

  /** Whether the tools work. */
  get isOpen(): boolean {
    const { phase } = this;
    return phase === "ready" || phase === "sculpting";
  }

  /** Whether the opening panel waits for someone new, and not for a visitor who has started over. */
  get isBetweenVisitors(): boolean {
    const { stage, carriedSeconds } = this.current;
    return (stage.name === "choosing" || stage.name === "resuming") && carriedSeconds === undefined;
  }

  get isEndingSoon(): boolean {
    return this.phase === "sculpting" && this.secondsLeft <= Math.min(WARNING_SECONDS, this.secondsGiven / 2);
  }

  send(event: VisitEvent): void {
    const step = transition(this.current, event);
    if (!step) return;
    const previousPhase = this.phase;
    if (step.state.lastAttempt !== this.current.lastAttempt) this.attemptSeconds = 0;
    this.current = step.state;
    for (const effect of step.effects) {
      if (effect.type === "setClock") this.setClock(effect.seconds);
      else this.listener.runEffect(effect);
    }
    this.listener.stateChanged(previousPhase);
  }

  /** Call it in every frame that changes the piece. The first call starts the clock. */
  stroke(): void {
    if (this.phase === "ready") this.send({ type: "stroke" });
  }

  /** Runs the clock for one frame. */
  advance(seconds: number): void {
    if (this.phase !== "sculpting" || seconds > LONGEST_FRAME_SECONDS) return;
    this.secondsLeft = Math.max(0, this.secondsLeft - seconds);
    if (this.secondsLeft === 0) this.send({ type: "finish" });
  }

  /** Call it in every frame. The time limit counts frames, since the workers sleep when the headset does. */
  timeAttempt(seconds: number): void {
    const { name } = this.current.stage;
    if (name !== "packing" && name !== "recovering") return;
    this.attemptSeconds += Math.min(seconds, LONGEST_FRAME_SECONDS);
    const limit = name === "packing" ? LONGEST_PACKING_SECONDS : LONGEST_RECOVERING_SECONDS;
    if (this.attemptSeconds >= limit) this.send({ type: "attemptTimedOut" });
  }

  /** For an attempt that is slow but not stuck. Its time limit starts again. */
  reportProgress(): void {
    this.attemptSeconds = 0;
  }

  addTime(seconds: number): void {
    if (!this.isOpen) return;
    this.secondsLeft += seconds;
    this.secondsGiven += seconds;
  }

  private setClock(seconds: number): void {
    this.secondsLeft = seconds;
    this.secondsGiven = seconds;
  }
}
