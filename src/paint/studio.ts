import { type Region, toMetres, toUnits } from "./canvas";
import { alpha, toRgba } from "./colour";
import { Edit } from "./octree/edit";
import { applyFilter } from "./filters/filters";
import { Lattice } from "./octree/lattice";
import { type Brush, type Dab, distanceBetween, type Filter, type Room, type SketchLine } from "./marks";
import { blockCapacity } from "./octree/octree";
import type { Painting } from "./painting";
import { walkRay } from "./octree/ray-walk";
import { allPages, blocksOf, PAGE_BLOCKS, stageBlocks, type Staged } from "./octree/staging";
import { BrushStroke } from "./brushes/stroke";

/** Work pauses once this many pages have changed. With their neighbours that is about a quarter of a megabyte a frame. */
const PAGES_PER_BATCH = 96;
const PAGES_PER_LOADING_BATCH = 256;
/** A pointer that slides further than this over paint, in radii, has slipped off an edge. */
const SLIP_RADII = 4;
const MOST_SKIPPED = 12;

export type StudioCommand =
  | { do: "begin"; brush: Brush }
  /** With `eye`, the dab lands on the first paint behind the pointer, if there is any. */
  | { do: "dab"; dab: Dab; eye?: number[] }
  | { do: "end" | "undo" | "redo" | "keep" | "cancel" | "resend" }
  | { do: "sketch"; line: SketchLine }
  | { do: "set"; rooms?: Room[]; sketchIsHidden?: boolean }
  | { do: "preview"; filter: Filter };

export interface Status {
  /** Grows with every finished change. */
  revision: number;
  cells: number;
  /** A running total of what strokes have written. */
  cellsWritten: number;
  budgetCells: number;
  /** How many blocks the textures must hold. */
  capacity: number;
  bounds: Region;
  canUndo: boolean;
  canRedo: boolean;
  isBusy: boolean;
  /** False while a painting is on its way to the GPU, which must not draw it yet. */
  isWhole: boolean;
  /** Whether this batch is part of a sending of everything. */
  isResent: boolean;
  rooms: readonly Room[];
  sketchIsHidden: boolean;
  sketchPoints: number;
  /** A filter on show. Once its progress is 1 it waits to be kept or cancelled. */
  preview?: { progress: number; cellsBefore: number; changed: boolean };
}

/** All that changed, to be applied between two frames. The sketch comes only when it is new. */
export interface Batch extends Staged {
  status: Status;
  sketch?: readonly SketchLine[];
}

/**
 * Works through the visitor's commands in small steps. The tree is sound after every step, and a batch always brings
 * the GPU's copy wholly up to one such moment, so no frame can show a tree that is half updated.
 */
export class Studio {
  private readonly lattice: Lattice;
  private readonly queue: StudioCommand[] = [];
  private job: Generator<number | void, void> | undefined;
  private stroke: BrushStroke | undefined;
  private lastLanding: readonly number[] | undefined;
  private preview: Status["preview"];
  private revision = 0;
  /** By finished strokes. */
  cellsWritten = 0;
  private loading: number[];
  private sentSketch: readonly SketchLine[] | undefined;
  private readonly pages = new Set<number>();
  private counted = 0;

  constructor(readonly painting: Painting) {
    this.lattice = new Lattice(painting.tree).update();
    this.loading = allPages(this.lattice);
  }

  get isBusy(): boolean {
    return this.job !== undefined || this.queue.length > 0 || this.loading.length > 0;
  }

  get isPreviewing(): boolean {
    return this.preview !== undefined;
  }

  push(command: StudioCommand): void {
    this.queue.push(command);
  }

  /** Works until a batch is full, all is done, or `hasTime` says no. */
  nextBatch(hasTime: () => boolean): Batch {
    const { tree } = this.painting;
    const { pages } = this;
    while (this.loading.length === 0 && pages.size < PAGES_PER_BATCH && hasTime() && this.step()) {
      while (this.counted < tree.changedBlocks.length)
        pages.add(Math.floor(tree.changedBlocks[this.counted++] / PAGE_BLOCKS));
    }
    pages.clear();
    this.counted = 0;
    const isResent = this.loading.length > 0;
    const changed: number[] = [];
    this.lattice.update((block) => changed.push(block));
    const resent = blocksOf(this.lattice, this.loading.splice(0, PAGES_PER_LOADING_BATCH));
    const staged = stageBlocks(this.lattice, changed.concat(resent));
    const { sketch } = this.painting;
    const batch = {
      ...staged,
      status: { ...this.status(), isResent },
      sketch: sketch === this.sentSketch ? undefined : sketch,
    };
    this.sentSketch = sketch;
    return batch;
  }

  /** Does all that is queued, and takes back a filter that was never kept. */
  finish(): void {
    this.queue.push({ do: "end" }, { do: "cancel" });
    while (this.step());
  }

  /** The colour at a point, or with `eye` the first that is behind it. */
  colourAt(at: readonly number[], eye?: number[]): number[] | undefined {
    const [x, y, z] = ((eye && this.landing(eye, at)) ?? at).map(toUnits);
    const colour = this.painting.tree.colour[this.painting.tree.find(x, y, z)];
    return colour === 0 ? undefined : toRgba(colour);
  }

  private step(): boolean {
    const command = this.job ? undefined : this.queue.shift();
    if (command) this.job = this.handleCommand(command);
    if (!this.job) return false;
    const { done, value } = this.job.next();
    if (done) this.job = undefined;
    if (this.preview && value) this.preview.progress = value;
    return true;
  }

  private *handleCommand(command: StudioCommand): Generator<number | void, void> {
    const { painting, stroke, preview } = this;
    if (command.do === "resend") return void (this.loading = allPages(this.lattice));
    if (command.do === "dab") {
      const { eye } = command;
      const dab = eye ? command.dab : this.catchUp(command.dab);
      const at = (eye && this.landing(eye, dab.at)) ?? dab.at;
      const slips = eye && this.lastLanding && distanceBetween(at, this.lastLanding) > SLIP_RADII * dab.radius;
      this.lastLanding = at;
      if (stroke) yield* stroke.to({ ...dab, at }, slips);
      return void this.revision++;
    }
    this.stroke = this.lastLanding = undefined;
    this.cellsWritten += stroke?.edit.cellsWritten ?? 0;
    if (stroke) yield* painting.commit(stroke.edit);
    if (preview?.changed && command.do !== "keep") {
      preview.progress = 0;
      yield* painting.travel(true);
      painting.future.pop();
    }
    this.preview = undefined;
    if (command.do === "begin") this.stroke = new BrushStroke(painting, command.brush);
    if (command.do === "undo" || command.do === "redo") yield* painting.travel(command.do === "undo");
    if (command.do === "sketch") painting.addSketch(command.line);
    if (command.do === "set")
      [painting.rooms, painting.sketchIsHidden] = [
        command.rooms ?? painting.rooms,
        command.sketchIsHidden ?? painting.sketchIsHidden,
      ];
    if (command.do !== "preview") return void this.revision++;
    const edit = new Edit(painting.tree);
    const shown = (this.preview = { progress: 0, cellsBefore: painting.tree.cells, changed: false as boolean });
    yield* applyFilter(painting, edit, command.filter);
    shown.changed = yield* painting.commit(edit);
    shown.progress = 1;
  }

  /** A backlog of dabs in a straight line becomes one sweep, which touches each cell once. */
  private catchUp(dab: Dab): Dab {
    const passed = [dab];
    for (
      let next;
      passed.length < MOST_SKIPPED && (next = this.queue[0])?.do === "dab" && this.stroke?.canSkip(passed, next.dab);
      this.queue.shift()
    ) {
      passed.push(next.dab);
    }
    return passed[passed.length - 1];
  }

  /** Where the line from the eye through a point first meets solid paint, in metres. */
  private landing(eye: number[], through: readonly number[]): number[] | undefined {
    const { tree, bounds } = this.painting;
    const from = eye.map(toUnits);
    const along = through.map((value, axis) => (value - eye[axis]) / distanceBetween(eye, through));
    let [best, reach] = [0, 0];
    walkRay(this.lattice, bounds, from, along, (cell, enter, leave) => {
      if (alpha(tree.colour[cell]) > best) [best, reach] = [alpha(tree.colour[cell]), (enter + leave) / 2];
      return best > 200;
    });
    return best > 0 ? from.map((value, axis) => toMetres(value + reach * along[axis])) : undefined;
  }

  private status(): Omit<Status, "isResent"> {
    const { tree, bounds, past, future, rooms, sketchIsHidden, sketchPoints } = this.painting;
    const { revision, preview, isBusy } = this;
    const { cells, budgetCells } = tree;
    const history = { canUndo: past.length > 0, canRedo: future.length > 0 };
    return {
      revision,
      cells,
      cellsWritten: this.cellsWritten + (this.stroke?.edit.cellsWritten ?? 0),
      budgetCells,
      capacity: blockCapacity(budgetCells),
      bounds,
      ...history,
      isBusy,
      isWhole: this.loading.length === 0,
      rooms,
      sketchIsHidden,
      sketchPoints,
      preview: preview && { ...preview },
    };
  }
}
