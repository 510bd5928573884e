// What the paint worker sends to the page.
import type { Region } from "./canvas";
import type { DrawingUpdate } from "./drawing";
import type { Room, SketchLine } from "./marks";

export interface Status {
  /** Grows with every finished change. */
  revision: number;
  cells: number;
  /** A running total of what strokes have written. */
  cellsWritten: number;
  budgetCells: number;
  /** A running total of the dabs that have been painted in full. */
  dabsPainted: number;
  /** The same of the commands that the worker has been given. */
  commands: number;
  bounds: Region;
  canUndo: boolean;
  canRedo: boolean;
  isBusy: boolean;
  /** False while a painting is on its way to the GPU, which must not draw it yet. */
  isWhole: boolean;
  rooms: readonly Room[];
  sketchIsHidden: boolean;
  sketchPoints: number;
  /** A filter on show. Once its progress is 1 it waits to be kept or cancelled. */
  preview?: { progress: number; cellsBefore: number; changed: boolean };
}

/** All that changed, to be applied between two frames. The sketch comes only when it is new. */
export interface Batch extends DrawingUpdate {
  status: Status;
  sketch?: readonly SketchLine[];
}
