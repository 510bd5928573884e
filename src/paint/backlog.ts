// The studio's commands, and the queue in which they wait for the worker.
import type { BrushChoice } from "./brushes/brushes";
import type { Filter } from "./filters/filters";
import type { Dab, Room, SketchLine } from "./marks";

export type StudioCommand =
  | { do: "begin"; brush: BrushChoice }
  /** With `eye`, the dab lands on the first paint behind the pointer, if there is any. */
  | { do: "dab"; dab: Dab; eye?: number[] }
  | { do: "end" | "undo" | "redo" | "keep" | "cancel" | "resend" }
  | { do: "sketch"; lines: SketchLine[] }
  | { do: "set"; rooms?: Room[]; sketchIsHidden?: boolean }
  | { do: "preview"; filter: Filter };

/** A stroke as it was asked for. */
export interface AskedStroke {
  brush: BrushChoice;
  dabs: { dab: Dab; eye?: number[] }[];
  /** How many of them are still in the queue. */
  waiting: number;
  /** It was undone before it had all been painted, so the rest need not be. */
  isWithdrawn: boolean;
}

export interface QueuedCommand {
  command: StudioCommand;
  /** The stroke that it begins, belongs to, or withdraws. */
  stroke?: AskedStroke;
}

/** Whether an undo after this command would act on something other than the strokes before it. */
export function partsStrokes(command: StudioCommand): boolean {
  return command.do === "sketch" || command.do === "redo" || command.do === "preview";
}

/** The commands that wait, in their order. An undo withdraws a stroke that waits at once, without waiting its turn. */
export class Backlog {
  /** Running totals. */
  received = 0;
  taken = 0;
  dabsTaken = 0;
  private readonly queue: QueuedCommand[] = [];
  /** The latest strokes, which the next undos would take back one by one. */
  private strokes: AskedStroke[] = [];
  /** The stroke that dabs are added to. */
  private open: AskedStroke | undefined;

  get next(): StudioCommand | undefined {
    return this.queue.at(0)?.command;
  }

  push(command: StudioCommand): void {
    this.received++;
    this.queue.push({ command, stroke: this.strokeOf(command) });
  }

  take(): QueuedCommand | undefined {
    const entry = this.queue.shift();
    if (entry) this.taken++;
    if (entry?.command.do !== "dab") return entry;
    this.dabsTaken++;
    if (entry.stroke) entry.stroke.waiting--;
    return entry;
  }

  private strokeOf(command: StudioCommand): AskedStroke | undefined {
    if (command.do === "dab") {
      this.open?.dabs.push(command);
      if (this.open) this.open.waiting++;
      return this.open;
    }
    if (command.do === "resend") return undefined;
    this.open = undefined;
    this.strokes = partsStrokes(command) ? [] : this.strokes.filter(({ waiting }) => waiting > 0);
    if (command.do === "begin") {
      this.open = { brush: command.brush, dabs: [], waiting: 0, isWithdrawn: false };
      this.strokes.push(this.open);
      return this.open;
    }
    const withdrawn = command.do === "undo" ? this.strokes.pop() : undefined;
    if (withdrawn) withdrawn.isWithdrawn = true;
    return withdrawn;
  }
}
