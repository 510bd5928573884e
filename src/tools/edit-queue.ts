// Keeps each frame's work on a sculpture within a budget. Budgets are in the microseconds of volume/effort.ts.
import type { HistoryStep, Sculpture } from "../volume/sculpture";
import { Hand, STEPS_PER_SECOND, type Tool, type ToolTask } from "./tool";

/** The effort of a frame. In the page it takes up to twice as long, since each frame begins with cold caches. */
const FRAME_MICROS = 400;
/** Tools get this much more for each edit that waits, up to the most, so that a tip catches up. */
const CATCH_UP_MICROS = 8;
const MOST_TOOL_MICROS = 520;
/** Upkeep gets what the tools leave of a frame or, if they leave less than this, this much of the next. */
const LEAST_UPKEEP_MICROS = 60;
/** Stone that may be about to fall gets this much instead, unless the tip is this many edits behind already. */
const FALLING_MICROS = 200;
const FALLING_QUEUE_LENGTH = 6;
/** With this many edits waiting, a tip whose trigger is up makes straight for where the hand is now. */
const SKIPPING_QUEUE_LENGTH = 3;
/** With this many edits waiting, a slow frame is better than a tip that is further behind the hand. */
const CAPACITY = 32;

/** One request: a task for a tool, the start of a stroke, an undo or a redo. */
class Edit {
  kind: ToolTask | "beginStroke" | HistoryStep = "beginStroke";
  tool: Tool | undefined;
  readonly hand = new Hand();
  seconds = 0;
}

/**
 * Spreads the work on a sculpture over frames. Edits are done in the order asked for, with the same steps as if done at
 * once; only healing and falling wait for them. After a heavy edit, such as a wide chisel's blow, the tip is a few
 * frames behind the hand and then catches up.
 *
 * All work adds its estimated cost to `sculpture.effort.spent`, so a frame's budget is a limit on that total. A frame
 * spends it in this order:
 * 1. A little upkeep (islands, healing and undo), if the last frame had no room for any.
 * 2. Edits, oldest first, each as soon as it is asked for. A tool pauses at the limit and goes on in the next frame.
 * 3. Upkeep with all that is left, in `endFrame`, which must be called once a frame.
 *
 * The queue is a ring of `Edit` objects that are used again and again, so nothing is allocated. The oldest is at
 * `head`, and it alone can be partly done.
 */
export class EditQueue {
  /** How many edits are waiting or under way. */
  length = 0;
  private readonly ring = Array.from({ length: CAPACITY }, () => new Edit());
  private head = 0;
  private isHeadStarted = false;
  private waitingRestores = 0;
  /** Whether no upkeep has been done since the last frame ended. */
  private isUpkeepDue = false;
  private isFrameFull = false;
  /** The sculpture's effort when the frame began, and how many frames at the headset's rate it stands for. */
  private frameStart: number;
  private frameSteps = 1;

  constructor(private readonly sculpture: Sculpture) {
    this.frameStart = sculpture.effort.spent;
  }

  /** Whether an undo or a redo is not complete yet. A tool that works meanwhile makes the frame wait for it. */
  get isRestoring(): boolean {
    return this.waitingRestores > 0 || this.sculpture.isRestoring;
  }

  /** Whether the field has everything that was asked for. */
  get isDone(): boolean {
    return this.length === 0 && !this.sculpture.isRestoring;
  }

  /** Gives what is left of the frame to waiting edits, and then to islands, healing and undo. */
  endFrame(seconds: number): void {
    const { sculpture } = this;
    // A slow display does more in a frame, so that work ends as soon as on a fast one.
    this.frameSteps = Math.max(1, Math.round(seconds * STEPS_PER_SECOND));
    this.work();
    this.isUpkeepDue = true;
    for (let step = 1; step <= this.frameSteps && !sculpture.isStamping; step++) {
      const left = this.frameStart + step * FRAME_MICROS - sculpture.effort.spent;
      if (left >= LEAST_UPKEEP_MICROS) this.stepUpkeep(left);
    }
    this.isFrameFull = false;
    this.frameStart = sculpture.effort.spent;
  }

  /** Asks for what the tool's method named `task` does. */
  enqueue(task: ToolTask, tool: Tool, hand: Hand, seconds = 0): void {
    const isIdle = task === "update" && hand.pressure === 0;
    const outdated = isIdle && this.length >= SKIPPING_QUEUE_LENGTH ? this.waitingIdleMove(tool) : undefined;
    const edit = outdated ?? this.add(task);
    edit.tool = tool;
    edit.hand.copy(hand);
    edit.seconds = seconds;
    this.work();
  }

  /** What follows is a new step of the undo history. */
  beginStroke(): void {
    this.add("beginStroke");
    this.work();
  }

  restore(direction: HistoryStep): void {
    this.add(direction);
    this.waitingRestores++;
    this.work();
  }

  /** Does everything that was asked for now, as before saving. */
  finish(): void {
    while (this.length > 0) this.advance(Infinity);
    this.sculpture.finishEdits();
  }

  private add(kind: Edit["kind"]): Edit {
    if (this.length === CAPACITY) this.advance(Infinity);
    const edit = this.ring[(this.head + this.length) % CAPACITY];
    this.length++;
    edit.kind = kind;
    edit.tool = undefined;
    return edit;
  }

  /** The tool's newest edit, if that is a move with the trigger up and has not begun. */
  private waitingIdleMove(tool: Tool): Edit | undefined {
    for (let index = this.length - 1; index > 0; index--) {
      const edit = this.ring[(this.head + index) % CAPACITY];
      if (edit.tool === tool) return edit.kind === "update" && edit.hand.pressure === 0 ? edit : undefined;
    }
    return undefined;
  }

  /** Does the upkeep that is due, and then as many edits as the frame has room for. */
  private work(): void {
    const { sculpture } = this;
    const micros = Math.min(FRAME_MICROS + this.length * CATCH_UP_MICROS, MOST_TOOL_MICROS);
    const limit = this.frameStart + this.frameSteps * micros;
    if (this.isUpkeepDue) {
      // No upkeep can be done in the middle of a stamp.
      sculpture.proceedStamp(limit);
      const isFalling = (sculpture.isSeekingIslands || sculpture.isShedding) && this.length < FALLING_QUEUE_LENGTH;
      const owed = Math.min(isFalling ? FALLING_MICROS : LEAST_UPKEEP_MICROS, limit - sculpture.effort.spent);
      if (!sculpture.isStamping && owed > 0) this.stepUpkeep(owed);
    }
    while (this.length > 0 && !this.isFrameFull) {
      this.isFrameFull = sculpture.effort.spent >= limit || !this.advance(limit);
    }
  }

  private stepUpkeep(micros: number): void {
    this.isUpkeepDue = false;
    this.sculpture.stepUpkeep(micros);
  }

  /** Works on the oldest edit as far as `limit` allows, and says whether it is done. */
  private advance(limit: number): boolean {
    const { kind, tool, hand, seconds } = this.ring[this.head];
    if (kind === "beginStroke") {
      this.sculpture.history?.beginStroke();
    } else if (kind === "undo" || kind === "redo") {
      this.sculpture.restoreSoon(kind);
      this.waitingRestores--;
    } else if (tool) {
      if (!this.isHeadStarted) tool.start(kind, hand, seconds);
      this.isHeadStarted = !tool.proceed(limit);
      if (this.isHeadStarted) return false;
    }
    this.head = (this.head + 1) % CAPACITY;
    this.length--;
    return true;
  }
}
