// Holds the painting and works the strokes, so that drawing a frame never waits for them.
import "../../core/zod-without-eval";
import { expose, transfer } from "comlink";
import { DEFAULT_WALL_MM } from "../../core/print-check";
import { joinParts } from "../../export/join-parts";
import { printMesh } from "../../export/print-mesh";
import { writeStl } from "../../export/stl";
import type { StudioCommand } from "../../paint/backlog";
import { focusOf } from "../../paint/canvas-pose";
import { paintingOf } from "../../paint/io/from-sculpture";
import { Painting } from "../../paint/painting";
import { flatten, isPainting, packPainting, readPainting } from "../../paint/io/painting-file";
import { solidify } from "../../paint/io/solidify";
import { Studio } from "../../paint/studio";
import { readGlypt } from "../../volume/glypt-file";
import type { Triple } from "../../core/vec3";

/** The worker reads its messages this often. That leaves as long again to mesh a batch in time for the next frame. */
const WORK_MS = 6;
/**
 * How long a draft waits for strokes that are behind. A usual one must not keep earlier work from the server, and the
 * autosave gives up after 20 s.
 */
const DRAFT_WAIT_MS = { usual: 500, last: 8000 };
/** A finish reports back this often while it works off the strokes that are behind. */
const FINISH_SLICE_MS = 1000;

let studio = new Studio(new Painting());
let wake = () => {};

/** A `hasTime` that holds for so long from now. */
function forMs(ms: number): () => boolean {
  const end = performance.now() + ms;
  return () => performance.now() < end;
}

/** Lets waiting messages in. A timer would idle for 4 ms. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

const work = {
  /** From a painting's file, a sculpture's, or nothing. Returns where to look, and the rooms. */
  open(budgetCells: number, stone: Triple, file?: Uint8Array) {
    let painting;
    if (!file) painting = new Painting(budgetCells);
    else if (isPainting(file)) painting = readPainting(file, budgetCells);
    else painting = paintingOf(readGlypt(file), stone, budgetCells);
    studio = new Studio(painting);
    wake();
    return { focus: focusOf(painting), rooms: painting.rooms };
  },

  push(commands: StudioCommand[]) {
    for (const command of commands) studio.push(command);
    wake();
  },

  /**
   * The painting with all that has been asked for so far, even if no frame comes to ask for a batch. It never has half
   * a dab or half an undo, nor a filter that has not been kept.
   */
  async snapshot(isLast: boolean) {
    const own = studio;
    const { received } = own.backlog;
    const mayWait = forMs(isLast ? DRAFT_WAIT_MS.last : DRAFT_WAIT_MS.usual);
    while (!own.isPreviewing && !own.catchUp(mayWait() ? received : 0, forMs(WORK_MS))) await pause();
    const flat = own.isPreviewing ? undefined : flatten(own.painting);
    return flat && transfer(flat, [flat.buffer]);
  },

  /** Says whether nothing waits any more. */
  catchUp: () => studio.catchUp(studio.backlog.received, forMs(FINISH_SLICE_MS)),

  finish() {
    studio.finish();
    wake();
    const flat = flatten(studio.painting);
    return transfer({ flat, focus: focusOf(studio.painting) }, [flat.buffer]);
  },

  /** Only for when the draft worker has not loaded. */
  pack: packPainting,

  colourAt: (at: number[], eye?: number[]) => studio.colourAt(at, eye),

  stl(sizeMm: number) {
    const { field, struts } = joinParts(solidify(studio.painting).field, sizeMm, DEFAULT_WALL_MM);
    return writeStl(printMesh(field, { sizeMm, plinth: struts > 0 }).mesh);
  },
};

/** Waits until there is something to send. The page asks once a frame at most, which paces the work. */
async function sendBatch(commands: StudioCommand[]): Promise<void> {
  work.push(commands);
  while (!studio.isBusy) await new Promise<void>((resolve) => (wake = resolve));
  while (!studio.work(forMs(WORK_MS))) await pause();
  const batch = studio.takeBatch();
  postMessage({ batch }, { transfer: [batch.data.buffer, batch.meshData.buffer] });
}

export interface BatchOrder {
  commands: StudioCommand[];
  /** They come only to be collected on this thread. */
  spent: ArrayBuffer[];
}

export type PaintWork = typeof work;
expose(work);
addEventListener("message", ({ data: { commands } }: MessageEvent<Partial<BatchOrder>>) => {
  if (commands) void sendBatch(commands);
});
