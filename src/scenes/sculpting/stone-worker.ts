// Unpacks, packs, stores and meshes the sculpture, so that none of it costs the headset a frame.
import "../../core/zod-without-eval";
import { expose, transfer } from "comlink";
import { printMesh } from "../../export/print-mesh";
import { writeStl } from "../../export/stl";
import { type Draft, StationStore } from "../../station/station-store";
import { Field } from "../../volume/field";
import { readGlypt, writeGlypt } from "../../volume/glypt-file";

/** The worker's own copy of the sculpture, kept current by patches. */
let copy = new Field(1);
let store: Promise<StationStore> | undefined;

const work = {
  open(files: { first: Uint8Array; figure?: Uint8Array; resumed?: Uint8Array }) {
    const first = readGlypt(files.first);
    const figure = files.figure && readGlypt(files.figure).data;
    const origins = new Uint8Array(2 * first.data.length);
    for (let i = 0; i < first.data.length; i++) {
      origins[2 * i] = first.data[i];
      origins[2 * i + 1] = figure ? figure[i] : 0;
    }
    copy = files.resumed ? readGlypt(files.resumed) : first;
    const data = copy.data.slice();
    return transfer({ size: copy.size, data, figure, origins }, [
      data.buffer,
      origins.buffer,
      ...(figure ? [figure.buffer] : []),
    ]);
  },

  /** Hands the buffer back, to be used again. */
  patch(bytes: Uint8Array<ArrayBuffer>, offset: number, length: number) {
    copy.data.set(bytes.subarray(0, length), offset);
    return transfer(bytes, [bytes.buffer]);
  },

  /** Resolves to the failure's name, which a thrown error would lose on the way. */
  async saveDraft(draft: Omit<Draft, "bytes">): Promise<string | undefined> {
    const bytes = writeGlypt(copy);
    return (store ??= StationStore.open())
      .then((open) => open.saveDraft({ ...draft, bytes }))
      .then(
        () => undefined,
        (error: Error) => error.name,
      );
  },

  pack: () => writeGlypt(copy),
  stl: (sizeMm: number) => writeStl(printMesh(copy, { sizeMm }).mesh),
};

export type StoneWork = typeof work;
expose(work);
