// The painting engine that the paint worker runs: commands go in, and batches for the GPU come out.
import { type AskedStroke, Backlog, type QueuedCommand, type StudioCommand } from "./backlog";
import type { Batch, Status } from "./batch";
import { brushNamed } from "./brushes/brushes";
import { BrushStroke } from "./brushes/engine/stroke";
import { toUnits } from "./canvas";
import { toRgba } from "./colour";
import { Drawing } from "./drawing";
import { applyFilter, type Filter } from "./filters/filters";
import { isCrowded, makeRoom } from "./filters/make-room";
import { landing } from "./landing";
import { type Dab, distanceBetween, type SketchLine } from "./marks";
import { Edit } from "./octree/edit";
import type { Painting } from "./painting";

/**
 * A batch is due once this many blocks have changed, which bounds the upload of one frame. Meshing is most of the work,
 * and a half-painted dab has far more surface than a whole one. So a stroke that is behind, which the page shows by
 * stand-ins, is meshed seldom, and within a dab only if that is huge. A brush that spreads paint changes each cell in
 * several dabs running, so its whole stroke counts as one.
 */
const BATCH_BLOCKS = { usual: 2048, unhurried: 16_384, withinDab: 65_536 };
/** These send no batch just because a frame has passed. A filter does, to show its progress. */
const UNHURRIED: readonly unknown[] = ["begin", "dab", "end", "undo", "redo"];
/** A stroke that is behind is also shown once this many more of its dabs are painted. */
const BATCH_DABS = 24;
/** A pointer that slides further than this over paint, in radii, has slipped off an edge. */
const SLIP_RADII = 4;
/** The most queued dabs that are joined into one sweep. */
const MOST_SKIPPED = 12;

/**
 * Works through the visitor's commands in small steps. The tree is sound after every step, and a batch always brings
 * the GPU's copy wholly up to one such moment, so no frame can show a tree that is half updated.
 */
export class Studio {
  drawing: Drawing;
  readonly backlog = new Backlog();
  private job: Generator<number | void, void> | undefined;
  /** The command that the job carries out. */
  private command: StudioCommand | undefined;
  private stroke: BrushStroke | undefined;
  private asked: AskedStroke | undefined;
  /** Strokes that were undone before they were painted. Redo paints them, once the painting's own future is empty. */
  private readonly withdrawn: AskedStroke[] = [];
  private lastLanding: readonly number[] | undefined;
  private preview: Status["preview"];
  private revision = 0;
  /** By finished strokes. */
  cellsWritten = 0;
  private commands = 0;
  private dabsPainted = 0;
  private dabsSent = 0;
  private hasNews = false;
  private sentSketch: readonly SketchLine[] | undefined;

  constructor(readonly painting: Painting) {
    this.drawing = new Drawing(painting.tree);
  }

  get isBusy(): boolean {
    return this.hasWork || this.hasNews || this.drawing.isLoading;
  }

  get isPreviewing(): boolean {
    return this.preview !== undefined;
  }

  push(command: StudioCommand): void {
    this.commands++;
    this.backlog.push(command);
  }

  /** Works until a batch is due, or `hasTime` says no. Says whether a batch should be sent now. */
  work(hasTime: () => boolean): boolean {
    while (!this.isBatchDue) {
      if (!hasTime()) return !UNHURRIED.includes(this.task);
      this.step();
    }
    return true;
  }

  /** All that has changed since the last one. */
  takeBatch(): Batch {
    this.hasNews = false;
    this.dabsSent = this.dabsPainted;
    const update = this.drawing.nextUpdate();
    const { sketch } = this.painting;
    const batch = { ...update, status: this.status(), sketch: sketch === this.sentSketch ? undefined : sketch };
    this.sentSketch = sketch;
    return batch;
  }

  /** The two together. */
  nextBatch(hasTime: () => boolean): Batch {
    this.work(hasTime);
    return this.takeBatch();
  }

  /** Works, with no regard to batches, until the first so many commands are done and none is half done. Says if so. */
  catchUp(commands: number, hasTime: () => boolean): boolean {
    while (this.job || this.backlog.taken < commands) {
      if (!hasTime()) return false;
      this.step();
    }
    return true;
  }

  /** Does all that is queued, and takes back a filter that was never kept. */
  finish(): void {
    this.backlog.push({ do: "end" });
    this.backlog.push({ do: "cancel" });
    while (this.hasWork) this.step();
  }

  /** The colour at a point, or with `eye` the first that is behind it. */
  colourAt(at: readonly number[], eye?: number[]): number[] | undefined {
    const [x, y, z] = ((eye && landing(this.painting, eye, at)) ?? at).map(toUnits);
    const colour = this.painting.tree.colour[this.painting.tree.find(x, y, z)];
    return colour === 0 ? undefined : toRgba(colour);
  }

  private get hasWork(): boolean {
    return this.job !== undefined || this.backlog.next !== undefined;
  }

  /** The kind of the command in hand, or else of the next. */
  private get task(): StudioCommand["do"] | undefined {
    return (this.job ? this.command : this.backlog.next)?.do;
  }

  private get isBatchDue(): boolean {
    const { task } = this;
    if (this.drawing.isLoading || !task) return true;
    const changed = this.painting.tree.changedBlocks.length;
    if (!UNHURRIED.includes(task)) return changed >= BATCH_BLOCKS.usual;
    if ((this.job && task === "dab") || this.asked?.isWithdrawn) return changed >= BATCH_BLOCKS.withinDab;
    const most = this.stroke?.spreads ? BATCH_BLOCKS.withinDab : BATCH_BLOCKS.unhurried;
    return changed >= most || this.dabsPainted - this.dabsSent >= BATCH_DABS;
  }

  private step(): void {
    const entry = this.job ? undefined : this.backlog.take();
    if (entry) {
      this.command = entry.command;
      this.job = this.handleCommand(entry);
    }
    if (!this.job) return;
    this.hasNews = true;
    const { done, value } = this.job.next();
    if (done) this.job = undefined;
    if (this.preview && value) this.preview.progress = value;
  }

  private *handleCommand({ command, stroke }: QueuedCommand): Generator<number | void, void> {
    const { painting } = this;
    if (command.do === "resend") {
      this.drawing = new Drawing(painting.tree);
      return;
    }
    // Every command but a dab first ends what is going on.
    if (command.do !== "dab") {
      yield* this.endStroke();
      yield* this.endPreview(command.do === "keep");
    }
    switch (command.do) {
      case "begin":
        this.withdrawn.length = 0;
        this.beginStroke(stroke);
        break;
      case "dab":
        if (stroke && !stroke.isWithdrawn)
          yield* this.paintDab(command.eye ? command.dab : this.joinWaiting(command.dab), command.eye);
        this.dabsPainted = this.backlog.dabsTaken;
        break;
      case "undo":
        if (stroke) this.withdrawn.push(stroke);
        else yield* painting.undo();
        break;
      case "redo":
        yield* painting.future.length > 0 ? painting.redo() : this.paintWithdrawn();
        break;
      case "sketch":
        this.withdrawn.length = 0;
        painting.addSketch(...command.lines);
        break;
      case "set":
        painting.rooms = command.rooms ?? painting.rooms;
        painting.sketchIsHidden = command.sketchIsHidden ?? painting.sketchIsHidden;
        break;
      case "preview":
        // It is no revision until it is kept.
        return yield* this.showPreview(command.filter);
    }
    this.revision++;
  }

  private beginStroke(asked: AskedStroke | undefined): void {
    this.asked = asked;
    if (!asked) return;
    const choice = asked.brush;
    const brush = brushNamed(choice.name);
    // A sketch line comes whole, in a command of its own.
    if (brush.kind === "sketch") return;
    this.stroke = new BrushStroke(this.painting, brush, choice.stamp, choice.hardness, choice);
  }

  /** Parts the stroke where it is, makes room, and takes it up again. */
  private *makeRoomFor(asked: AskedStroke): Generator<void, void> {
    const last = this.stroke?.last;
    yield* this.endStroke();
    yield* makeRoom(this.painting);
    this.beginStroke(asked);
    if (last && this.stroke) yield* this.stroke.to(last);
  }

  private *paintDab(dab: Dab, eye?: number[]): Generator<void, void> {
    if (this.asked?.brush.makesRoom && isCrowded(this.painting)) yield* this.makeRoomFor(this.asked);
    const at = (eye && landing(this.painting, eye, dab.at)) ?? dab.at;
    const slips = eye && this.lastLanding && distanceBetween(at, this.lastLanding) > SLIP_RADII * dab.radius;
    this.lastLanding = at;
    if (this.stroke) yield* this.stroke.to({ ...dab, at }, slips);
  }

  private *endStroke(): Generator<void, void> {
    const { stroke, asked, painting } = this;
    this.stroke = undefined;
    this.asked = undefined;
    this.lastLanding = undefined;
    if (!stroke) return;
    this.cellsWritten += stroke.edit.cellsWritten;
    const hasChanged = yield* painting.commit(stroke.edit);
    if (!asked?.isWithdrawn) return;
    if (hasChanged) yield* painting.undo();
    painting.future.length = 0;
  }

  private *paintWithdrawn(): Generator<void, void> {
    const asked = this.withdrawn.pop();
    if (!asked) return;
    this.beginStroke({ ...asked, isWithdrawn: false });
    for (const { dab, eye } of asked.dabs) yield* this.paintDab(dab, eye);
    yield* this.endStroke();
  }

  /** A preview is an ordinary step of the history, which is undone and forgotten unless it is kept. */
  private *showPreview(filter: Filter): Generator<number | void, void> {
    const { painting } = this;
    const edit = new Edit(painting.tree);
    const preview = { progress: 0, cellsBefore: painting.tree.cells, changed: false };
    this.preview = preview;
    yield* applyFilter(painting, edit, filter);
    preview.changed = yield* painting.commit(edit);
    preview.progress = 1;
  }

  private *endPreview(isKept: boolean): Generator<void, void> {
    const { painting, preview } = this;
    if (preview?.changed && !isKept) {
      preview.progress = 0;
      yield* painting.undo();
      painting.future.pop();
    }
    if (preview?.changed) this.withdrawn.length = 0;
    this.preview = undefined;
  }

  /** A backlog of dabs in a straight line becomes one sweep, which touches each cell once. */
  private joinWaiting(dab: Dab): Dab {
    const passed = [dab];
    while (passed.length < MOST_SKIPPED) {
      const { next } = this.backlog;
      if (next?.do !== "dab" || next.eye || !this.stroke?.canSkip(passed, next.dab)) break;
      passed.push(next.dab);
      this.backlog.take();
    }
    return passed[passed.length - 1];
  }

  private status(): Status {
    const { tree, bounds, past, future, rooms, sketchIsHidden, sketchPoints } = this.painting;
    const { revision, preview, isBusy } = this;
    const { cells, budgetCells } = tree;
    const canUndo = past.length > 0 || (this.stroke !== undefined && this.backlog.next !== undefined);
    return {
      revision,
      cells,
      cellsWritten: this.cellsWritten + (this.stroke?.edit.cellsWritten ?? 0),
      budgetCells,
      dabsPainted: this.dabsPainted,
      commands: this.commands,
      bounds,
      canUndo,
      canRedo: future.length > 0 || this.withdrawn.length > 0,
      isBusy,
      isWhole: !this.drawing.isLoading,
      rooms,
      sketchIsHidden,
      sketchPoints,
      preview: preview && { ...preview },
    };
  }
}
