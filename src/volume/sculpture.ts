// The way in to this folder: tools edit a `Sculpture`, and the renderer reads it.
import { BitGrid } from "./bit-grid";
import { compareWithPatch, type Patch } from "./brick-patch";
import { ChangedBoxes } from "./changed-boxes";
import { CoatEditor } from "./coat-editor";
import { Effort, MICROS } from "./effort";
import { type Field, viewOf } from "./field";
import { FieldEditor } from "./field-editor";
import { Healing } from "./healing";
import type { History, HistoryStep } from "./history";
import { Islands } from "./islands";
import { ProtectedFigure } from "./protected-figure";
import { RangeMaps } from "./range-maps";
import { Refusal } from "../core/refusal";
import { Rubble } from "./rubble";
import { type Stamp, Stamping } from "./stamping";

export type { HistoryStep, Stamp };

export interface SculptureOptions {
  /** A figure that no edit can harm. It becomes part of the sculpture. */
  figure?: Field;
  /** How much of the search for islands one frame does. */
  rowsPerSlice?: number;
  /** Makes strokes undoable. It must be of the same field. */
  history?: History;
}

/** About 0.1 ms of healing. */
const BRICKS_PER_FRAME = 24;
/** Islands and shedding take no more of a frame's allowance than this, so healing never stands still. */
const FALLING_SHARE = 0.8;

/**
 * A field under edit, with everything derived from it kept in step.
 *
 * An edit updates the solid bits, the range maps and the undo record as it goes. The slower work that follows is
 * upkeep: letting islands fall, healing the field, shedding the rock and swapping in an undo. Call `stepUpkeep` once a
 * frame to do a share of it, or `settle` to do it all.
 */
export class Sculpture {
  readonly solid: BitGrid;
  readonly rangeMaps: RangeMaps;
  readonly figure: ProtectedFigure | undefined;
  /** The voxels changed since a reader last cleared it. */
  readonly changes = new ChangedBoxes();
  /** The same for the coat, and for the part of it that got paint. */
  readonly coatChanges = new ChangedBoxes();
  readonly paintChanges = new ChangedBoxes();
  /** For tools that work on the coat alone. End a batch of its edits with `commit`. */
  readonly coatEditor: CoatEditor;
  /** Running totals of voxels. Their change over a frame is the tool's load. */
  readonly tally = { cut: 0, added: 0, fallen: 0 };
  readonly effort = new Effort();
  /** Grows with every edit of the shape or the coat. */
  revision = 0;
  /** Repeats every edit across the cube's middle plane in x. */
  mirrored = false;
  readonly rubble: Rubble;
  readonly history: History | undefined;
  /** The layer that `shed` clears next, or −1, and the next row of that layer. */
  private shedY = -1;
  private shedZ = 0;
  /** Undos and redos that have been asked for and are not complete, oldest first. */
  private readonly restores: HistoryStep[] = [];
  private readonly islands: Islands;
  private readonly healing: Healing;
  private readonly editor: FieldEditor;
  private readonly stamping: Stamping;
  private readonly figureView: DataView | undefined;

  constructor(
    readonly field: Field,
    { figure, rowsPerSlice, history }: SculptureOptions = {},
  ) {
    const { size } = field;
    if (figure && figure.size !== size) {
      throw new Refusal(`The figure's resolution (${figure.size}) differs from the sculpture's (${size}).`);
    }
    this.figure = figure && new ProtectedFigure(figure, field);
    this.figureView = figure && viewOf(figure);
    this.solid = new BitGrid(size, size, size).readSolid(field.data);
    this.rangeMaps = new RangeMaps(this.solid);
    const drop = (word: number, bits: number) => this.editor.drop(word, bits);
    this.islands = new Islands(this.solid, this.figure?.solid, drop, rowsPerSlice, this.effort);
    this.healing = new Healing(field, figure, history, this.effort);
    this.history = history;
    this.rubble = new Rubble(size);
    this.editor = new FieldEditor(this, this.islands);
    this.coatEditor = new CoatEditor(field, history, this.effort, figure);
    this.stamping = new Stamping(field, this.editor, this.coatEditor, this.effort);
  }

  cut(stamp: Stamp): void {
    this.stampWhole(stamp, "cut");
  }

  /** Adds the shape wherever it is. Whether paste sticks there is the tool's business. */
  add(stamp: Stamp): void {
    this.stampWhole(stamp, "add");
  }

  /** Starts to cut or add the shape alone, or its mirror image alone. Any other edit completes it first. */
  startStamp(stamp: Stamp, how: "cut" | "add", inMirror: boolean): void {
    this.finishEdits();
    this.stamping.start(stamp, how === "add", inMirror);
  }

  /** Carries on what `startStamp` began, until it is complete or the effort has reached `limit`. */
  proceedStamp(limit = Infinity): void {
    if (!this.isStamping) return;
    this.stamping.proceed(limit);
    if (!this.isStamping) this.commit();
  }

  get isStamping(): boolean {
    return this.stamping.isBusy;
  }

  /** Sets one voxel, as far as the figure and the cube's walls allow. End a batch of these with `commit`. */
  write(x: number, y: number, z: number, density: number): void {
    this.finishEdits();
    this.editor.write(x, y, z, density);
  }

  commit(): void {
    if (!this.editor.flipped.isEmpty) this.islands.noteEdited(this.editor.flipped);
    this.healAndPublish();
  }

  undo(): void {
    this.restoreNow("undo");
  }

  redo(): void {
    this.restoreNow("redo");
  }

  /** Leaves an undo or a redo to `stepUpkeep`. Any edit, and `settle`, completes it first. */
  restoreSoon(direction: HistoryStep): void {
    if (this.history && !this.isShedding) this.restores.push(direction);
  }

  get isRestoring(): boolean {
    return this.restores.length > 0;
  }

  /** Completes what `startStamp` and `restoreSoon` have begun. */
  finishEdits(): void {
    this.proceedStamp();
    while (this.isRestoring) this.proceedRestore(Infinity);
  }

  /** Shows another moment of the work, for a time-lapse. Nothing falls or heals after it, and it cannot be undone. */
  show(patch: Patch): void {
    const { editor, coatEditor } = this;
    compareWithPatch(this.field, patch, editor.store.bind(editor), coatEditor.putBack.bind(coatEditor));
    this.publish();
  }

  /** Lets all stone but the figure fall, a layer a frame from the top. It cannot be undone. */
  shed(): void {
    if (!this.figure) return;
    this.shedY = this.field.size - 1;
    this.shedZ = 0;
  }

  get isShedding(): boolean {
    return this.shedY >= 0;
  }

  /** Does one frame's share of undoing, finding islands and healing the field, or what `micros` of effort allow. */
  stepUpkeep(micros = Infinity): void {
    const { effort, healing } = this;
    const limit = effort.spent + micros;
    // Half a stamp is no distance field to heal, and half a bead of paste may not hold on to anything yet.
    if (this.isStamping) return;
    if (this.isRestoring) return this.proceedRestore(limit);
    this.stepIslands(FALLING_SHARE * micros);
    for (let n = 0; n < BRICKS_PER_FRAME && healing.isBusy && (n === 0 || effort.spent < limit); n++) {
      this.changes.add(healing.step());
    }
  }

  stepIslands(micros = Infinity): void {
    const limit = this.effort.spent + micros;
    if (this.isStamping || this.isRestoring) return;
    if (this.isShedding) this.shedLayer(limit);
    else this.islands.step(limit);
    this.healAndPublish();
  }

  get isSeekingIslands(): boolean {
    return this.islands.isBusy;
  }

  get isSettled(): boolean {
    return !this.isStamping && !this.isShedding && !this.isRestoring && !this.isSeekingIslands && !this.healing.isBusy;
  }

  /** Finishes all background work now, as before saving. */
  settle(): void {
    this.finishEdits();
    while (!this.isSettled) this.stepUpkeep();
  }

  private stampWhole(stamp: Stamp, how: "cut" | "add"): void {
    this.startStamp(stamp, how, false);
    if (this.mirrored) this.startStamp(stamp, how, true);
    this.proceedStamp();
  }

  private healAndPublish(): void {
    const { edited } = this.editor;
    if (!edited.isEmpty) this.healing.request(edited);
    if (!edited.isEmpty || !this.coatEditor.edited.isEmpty) this.publish();
  }

  /** What the renderer will spend, later in the frame, on the edit that has not been published yet. */
  private get uploadMicros(): number {
    const { editor, coatEditor } = this;
    return (editor.edited.volume + coatEditor.edited.volume) * MICROS.uploadedVoxel;
  }

  /** Tells readers of the edit, and brings the range maps up to date. */
  private publish(): void {
    const { editor, coatEditor } = this;
    this.revision++;
    this.effort.spent += this.uploadMicros;
    this.coatChanges.add(coatEditor.edited);
    coatEditor.edited.clear();
    this.paintChanges.add(coatEditor.coloured);
    coatEditor.coloured.clear();
    this.changes.add(editor.edited);
    editor.edited.clear();
    editor.updateMaps();
  }

  private restoreNow(direction: HistoryStep): void {
    if (!this.history || this.isShedding) return;
    this.settle();
    this.restoreSoon(direction);
    this.finishEdits();
  }

  /** Works on the oldest undo or redo until the effort reaches `limit`. */
  private proceedRestore(limit: number): void {
    const { history, editor, effort } = this;
    if (!history) return;
    const isUndo = this.restores[0] === "undo";
    if (!history.isSwapping) history.startSwap(this.restores[0]);
    if (history.isSwapping) {
      // What was still to fall or heal came from the stroke that is now undone. A redo finds it again.
      this.islands.cancel();
      if (isUndo) this.healing.cancel();
    }
    while (history.isSwapping) {
      const isCoat = history.nextLayer >= this.field.size;
      editor.enterLayer(history.nextLayer);
      history.swapBrick(editor, this.coatEditor);
      effort.spent += isCoat ? MICROS.swappedCoatBrick : MICROS.swappedBrick;
      editor.countMaps();
      if (effort.spent + this.uploadMicros >= limit) break;
    }
    if (!isUndo && !editor.edited.isEmpty) this.healing.request(editor.edited);
    this.publish();
    if (history.isSwapping) return;
    this.restores.shift();
    // The state came from a moment when a part may still have been about to fall.
    this.islands.request();
  }

  private shedLayer(limit: number): void {
    const { field, figureView } = this;
    if (!figureView) return;
    this.history?.clear();
    do {
      this.editor.shedRow(this.shedY, this.shedZ, figureView);
      this.shedZ++;
    } while (this.shedZ < field.size && this.effort.spent < limit);
    if (this.shedZ < field.size) return;
    this.shedY--;
    this.shedZ = 0;
  }
}
