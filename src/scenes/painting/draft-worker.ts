// Compresses paintings and stores their drafts, so that neither a frame nor a stroke waits for that.
import "../../core/zod-without-eval";
import { expose } from "comlink";
import { packPainting, packPaintingDraft } from "../../paint/io/painting-file";
import { type Draft, StationStore } from "../../station/station-store";

let store: StationStore | undefined;

const work = {
  /** Its answer tells the page that this script has loaded. */
  ping() {},

  pack: packPainting,

  /** Resolves to the failure's name, which a thrown error would lose on the way. */
  async saveDraft(draft: Omit<Draft, "bytes">, flat: Uint8Array): Promise<string | undefined> {
    const bytes = packPaintingDraft(flat);
    try {
      store ??= await StationStore.open();
      await store.saveDraft({ ...draft, bytes });
      return undefined;
    } catch (error) {
      return (error as Error).name;
    }
  },
};

export type DraftWork = typeof work;
expose(work);
