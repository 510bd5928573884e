import type { Restore, Sculpture } from "../volume/sculpture";
import { Hand, STEPS_PER_SECOND, type Tool, type ToolTask } from "./tool";

/** The effort of a frame. The rest of a millisecond is for the coarse range maps, and for work that was misjudged. */
const FRAME_MICROS = 600;
/** Tools get this much more for each edit that waits, up to the most, so that a tip catches up. */
const CATCH_UP_MICROS = 8;
const MOST_TOOL_MICROS = 720;
/** Islands, healing and undo get what the tools leave of a frame or, if that is less, this much of the next. */
const LEAST_TENDING_MICROS = 60;
/** Stone that may be about to fall gets this much instead, unless the tip is this many edits behind already. */
const FALLING_MICROS = 200;
const FALLING_LENGTH = 6;
/** With this many edits waiting, a tip whose trigger is up makes straight for where the hand is now. */
const SKIPPING_LENGTH = 3;
/** With this many edits waiting, a slow frame is better than a tip that is further behind the hand. */
const CAPACITY = 32;

class Edit {
  kind: ToolTask | "beginStroke" | Restore = "beginStroke";
  tool: Tool | undefined;
  readonly hand = new Hand();
  seconds = 0;
}

/**
 * Spreads the work on a sculpture over frames. Edits are done in the order asked for, with the same steps as if done
 * at once; only healing and falling wait for them. After a heavy edit, such as a wide chisel's blow, the tip is a few
 * frames behind the hand and then catches up.
 *
 * An edit is done as soon as it is asked for, as far as the frame has room. Call `endFrame` once a frame.
 */
export class EditQueue {
  /** How many edits are waiting or under way. */
  length = 0;
  private readonly ring = Array.from({ length: CAPACITY }, () => new Edit());
  private head = 0;
  private isHeadStarted = false;
  private waitingRestores = 0;
  private owesTending = false;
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
    this.owesTending = true;
    for (let step = 1; step <= this.frameSteps && !sculpture.isStamping; step++) {
      const left = this.frameStart + step * FRAME_MICROS - sculpture.effort.spent;
      if (left >= LEAST_TENDING_MICROS) this.stepUpkeep(left);
    }
    this.isFrameFull = false;
    this.frameStart = sculpture.effort.spent;
  }

  /** The same as the tool's method of that name. */
  ask(task: ToolTask, tool: Tool, hand: Hand, seconds = 0): void {
    const isIdle = task === "update" && hand.pressure === 0;
    const edit = (isIdle && this.length >= SKIPPING_LENGTH && this.waitingIdleMove(tool)) || this.add(task);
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

  restore(way: Restore): void {
    this.add(way);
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
    const edit = this.ring[(this.head + this.length++) % CAPACITY];
    edit.kind = kind;
    edit.tool = undefined;
    return edit;
  }

  /** The tool's newest edit, if that is a move with the trigger up and has not begun. */
  private waitingIdleMove(tool: Tool): Edit | undefined {
    for (let place = this.length - 1; place > 0; place--) {
      const edit = this.ring[(this.head + place) % CAPACITY];
      if (edit.tool === tool) return edit.kind === "update" && edit.hand.pressure === 0 ? edit : undefined;
    }
    return undefined;
  }

  private work(): void {
    const { sculpture } = this;
    const micros = Math.min(FRAME_MICROS + this.length * CATCH_UP_MICROS, MOST_TOOL_MICROS);
    const limit = this.frameStart + this.frameSteps * micros;
    if (this.owesTending) {
      // Nothing can be tended in the middle of a stamp.
      sculpture.proceedStamp(limit);
      const isFalling = (sculpture.isSeekingIslands || sculpture.isShedding) && this.length < FALLING_LENGTH;
      const owed = Math.min(isFalling ? FALLING_MICROS : LEAST_TENDING_MICROS, limit - sculpture.effort.spent);
      if (!sculpture.isStamping && owed > 0) this.stepUpkeep(owed);
    }
    while (this.length > 0 && !this.isFrameFull)
      this.isFrameFull = sculpture.effort.spent >= limit || !this.advance(limit);
  }

  private stepUpkeep(micros: number): void {
    this.owesTending = false;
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
