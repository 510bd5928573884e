import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { DEFAULT_OFFER, type Mode, type Offer, offerSchema, type Stone } from "../protocol/settings";
import type { Choice } from "../visit/visit";

export interface Piece {
  id: string;
  /** Null when the reserve was empty. The server then gives it one. */
  badge: number | null;
  mode: Mode;
  stone: Stone;
  finishedAt: number;
  /** The piece whose colours this is. */
  colours?: string;
  /** A .glypt file, or for paint a .glyptp file. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** A visit in progress. */
export interface Draft {
  id: string;
  choice: Choice;
  secondsLeft: number;
  savedAt: number;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface NamedPainting {
  name: string;
  savedAt: number;
  bytes: Uint8Array<ArrayBuffer>;
}

interface State {
  secret: string;
  reserve: number[];
  settings: Offer;
  epoch: string;
}

interface Layout extends DBSchema {
  state: { key: keyof State; value: State[keyof State] };
  drafts: { key: string; value: Draft };
  outbox: { key: string; value: Piece; indexes: { badge: number } };
  paintings: { key: string; value: NamedPainting; indexes: { savedAt: number } };
  /** Acknowledged pieces, kept a while in case the server is restored from an older backup. */
  sent: { key: string; value: Piece & { sentAt: number }; indexes: { sentAt: number } };
}

export const STORE_NAME = "glypt";
export const STORE_VERSION = 1;
const KEEP_SENT_MS = 2 * 24 * 3600 * 1000;
const KEEP_SENT_PIECES = 400;
const DURABLE = { durability: "strict" } as const;

/** All that a headset keeps across reloads, in IndexedDB. Each change is one transaction. */
export class StationStore {
  private constructor(private readonly db: IDBPDatabase<Layout>) {}

  static async open(): Promise<StationStore> {
    const db = await openDB<Layout>(STORE_NAME, STORE_VERSION, {
      upgrade(db) {
        db.createObjectStore("state");
        db.createObjectStore("drafts", { keyPath: "id" });
        db.createObjectStore("outbox", { keyPath: "id" }).createIndex("badge", "badge");
        db.createObjectStore("paintings", { keyPath: "name" }).createIndex("savedAt", "savedAt");
        db.createObjectStore("sent", { keyPath: "id" }).createIndex("sentAt", "sentAt");
      },
    });
    return new StationStore(db);
  }

  /** The headset's credential, made on first use. */
  async secret(): Promise<string> {
    const { store, done } = this.db.transaction("state", "readwrite", DURABLE);
    let secret = (await store.get("secret")) as string | undefined;
    if (!secret) {
      const bytes = crypto.getRandomValues(new Uint8Array(32));
      secret = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
      await store.put(secret, "secret");
    }
    await done;
    return secret;
  }

  async settings(): Promise<Offer> {
    return offerSchema.safeParse(await this.db.get("state", "settings")).data ?? DEFAULT_OFFER;
  }

  async saveSettings(settings: Offer): Promise<void> {
    await this.db.put("state", settings, "settings");
  }

  async epoch(): Promise<string | undefined> {
    return (await this.db.get("state", "epoch")) as string | undefined;
  }

  /** Takes note of a server that may have forgotten things, and puts recent pieces back in the outbox. */
  async startEpoch(epoch: string): Promise<void> {
    const tx = this.db.transaction(["state", "outbox", "sent"], "readwrite", DURABLE);
    await whole(tx, async () => {
      for (const id of await tx.objectStore("sent").getAllKeys()) {
        const piece = await tx.objectStore("sent").get(id);
        if (piece) await tx.objectStore("outbox").put(piece);
      }
      await tx.objectStore("sent").clear();
      await tx.objectStore("state").put(epoch, "epoch");
    });
  }

  async reserve(): Promise<number[]> {
    return ((await this.db.get("state", "reserve")) as number[] | undefined) ?? [];
  }

  /** The reserve, and the badges of pieces not yet sent. */
  async heldBadges(): Promise<number[]> {
    const held = await this.reserve();
    let cursor = await this.db.transaction("outbox").store.index("badge").openKeyCursor();
    for (; cursor; cursor = await cursor.continue()) held.push(cursor.key);
    return held;
  }

  async changeReserve(added: number[], withdrawn: number[]): Promise<void> {
    const tx = this.db.transaction("state", "readwrite", DURABLE);
    await whole(tx, async () => {
      const reserve = ((await tx.store.get("reserve")) as number[] | undefined) ?? [];
      await tx.store.put([...reserve.filter((badge) => !withdrawn.includes(badge)), ...added], "reserve");
    });
  }

  async saveDraft(draft: Draft): Promise<void> {
    await this.makingRoom(async () => {
      const tx = this.db.transaction("drafts", "readwrite", DURABLE);
      await whole(tx, () => tx.store.put(draft));
    });
  }

  /** Newest first. */
  async drafts(): Promise<Draft[]> {
    return (await this.db.getAll("drafts")).sort((a, b) => b.savedAt - a.savedAt);
  }

  async dropDraft(id: string): Promise<void> {
    await this.db.delete("drafts", id);
  }

  savePainting(painting: NamedPainting): Promise<unknown> {
    return this.makingRoom(() => {
      const tx = this.db.transaction("paintings", "readwrite", DURABLE);
      return whole(tx, () => tx.store.put(painting));
    });
  }

  /** Newest first. */
  async paintingNames(): Promise<string[]> {
    return (await this.db.getAllKeysFromIndex("paintings", "savedAt")).reverse();
  }

  painting(name: string): Promise<NamedPainting | undefined> {
    return this.db.get("paintings", name);
  }

  /** Gives a new piece the next badge, puts it in the outbox and drops its draft: all of that or none. */
  finish(work: Piece, draftId: string): Promise<Piece> {
    return this.makingRoom(() => {
      const tx = this.db.transaction(["state", "outbox", "drafts"], "readwrite", DURABLE);
      return whole(tx, async () => {
        const [badge = null, ...rest] = ((await tx.objectStore("state").get("reserve")) as number[] | undefined) ?? [];
        const piece = work.colours ? work : { ...work, badge };
        if (!work.colours) await tx.objectStore("state").put(rest, "reserve");
        await tx.objectStore("outbox").put(piece);
        await tx.objectStore("drafts").delete(draftId);
        return piece;
      });
    });
  }

  unsentIds(): Promise<string[]> {
    return this.db.getAllKeys("outbox");
  }

  unsent(id: string): Promise<Piece | undefined> {
    return this.db.get("outbox", id);
  }

  /** Call only with the server's receipt in hand. */
  async markSent(piece: Piece): Promise<void> {
    // The spare copy is a bonus: a headset with no room for it must still empty its outbox.
    await this.db.put("sent", { ...piece, sentAt: Date.now() }).catch(() => undefined);
    await this.db.delete("outbox", piece.id);
  }

  /** Forgets the spare copies that are too old or too many. */
  async pruneSent(): Promise<void> {
    const ids = await this.db.getAllKeysFromIndex("sent", "sentAt");
    const old = await this.db.countFromIndex("sent", "sentAt", IDBKeyRange.upperBound(Date.now() - KEEP_SENT_MS));
    for (const id of ids.slice(0, Math.max(old, ids.length - KEEP_SENT_PIECES))) await this.db.delete("sent", id);
  }

  /** When the disk is full, the spare copies go first. */
  private async makingRoom<T>(write: () => Promise<T>): Promise<T> {
    try {
      return await write();
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      await this.db.clear("sent");
      return write();
    }
  }
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === "QuotaExceededError";
}

/** Waits for a transaction's work and its commit together, so that a failure of either is heard once. */
async function whole<T>(tx: { done: Promise<void> }, work: () => Promise<T>): Promise<T> {
  const [result] = await Promise.all([work(), tx.done]);
  return result;
}
