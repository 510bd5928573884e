// Unpacks, packs, stores and meshes the sculpture, so that none of it costs the headset a frame.
import "../../core/zod-without-eval";
import { expose, transfer } from "comlink";
import { printMesh } from "../../export/print-mesh";
import { writeStl } from "../../export/stl";
import { type Draft, StationStore } from "../../station/station-store";
import { type Patch, patchOf } from "../../volume/brick-patch";
import { Field } from "../../volume/field";
import { readGlypt, writeGlypt, writeGlyptDraft } from "../../volume/glypt-file";
import { TimeLapseRecorder } from "../../volume/time-lapse";

/** It holds the worker's own copy of the sculpture. */
let recorder = new TimeLapseRecorder(new Field(8));
let store: Promise<StationStore> | undefined;

const work = {
  /** The time-lapse of a piece that is only being coloured begins with the `resumed` file, and any other with `first`. */
  open(files: { first: Uint8Array; figure?: Uint8Array; resumed?: Uint8Array }, isColouring: boolean) {
    const first = readGlypt(files.first);
    const figure = files.figure && readGlypt(files.figure).data;
    const origins = new Uint8Array(2 * first.data.length);
    for (let i = 0; i < first.data.length; i++) {
      origins[2 * i] = first.data[i];
      origins[2 * i + 1] = figure ? figure[i] : 0;
    }
    const resumed = files.resumed && readGlypt(files.resumed);
    recorder = new TimeLapseRecorder(resumed && isColouring ? resumed : first);
    if (resumed && !isColouring) recorder.recordLeapTo(resumed);
    const { field } = recorder;
    const data = field.data.slice();
    const coat = patchOf(field, coatedBricksOf(field));
    const buffers = [data.buffer, coat.buffer, origins.buffer, ...(figure ? [figure.buffer] : [])];
    return transfer({ size: field.size, data, coat, figure, origins }, buffers);
  },

  patch: (patch: Patch) => recorder.record(patch),

  /** Resolves to the failure's name, which a thrown error would lose on the way. */
  async saveDraft(draft: Omit<Draft, "bytes">): Promise<string | undefined> {
    const bytes = writeGlyptDraft(recorder.field);
    return (store ??= StationStore.open())
      .then((open) => open.saveDraft({ ...draft, bytes }))
      .then(
        () => undefined,
        (error: Error) => error.name,
      );
  },

  pack: () => writeGlypt(recorder.field),

  timeLapse() {
    const { rewind, making } = recorder.timeLapse();
    const buffers = [...rewind, ...making].map(({ buffer }) => buffer);
    return transfer({ rewind, making }, buffers);
  },

  stl: (sizeMm: number) => writeStl(printMesh(recorder.field, { sizeMm }).mesh),
};

function coatedBricksOf(field: Field): number[] {
  if (!field.isCoated) return [];
  const { usedBricks } = field.coat;
  return [...usedBricks.keys()].filter((brick) => usedBricks[brick]);
}

export type StoneWork = typeof work;
expose(work);
