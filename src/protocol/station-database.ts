// The IndexedDB database of a headset. The booth shares this part of it: the browser in which staff set the password is
// paired at once, so the booth may be the first to open the database and must create it just as the headset would.
import { type DBSchema, type IDBPDatabase, openDB, unwrap } from "idb";

const NAME = "glypt";
const VERSION = 1;

interface SecretLayout extends DBSchema {
  state: { key: "secret"; value: string };
}

/** `Layout` types the stores that the caller uses. `StationStore` says what each one holds. */
export function openStationDatabase<Layout extends DBSchema>(): Promise<IDBPDatabase<Layout>> {
  return openDB<Layout>(NAME, VERSION, { upgrade: (db) => createStores(unwrap(db as IDBPDatabase<unknown>)) });
}

/** This browser's credential as a headset, made on first use. */
export async function stationSecret(): Promise<string> {
  const db = await openStationDatabase<SecretLayout>();
  try {
    const { store, done } = db.transaction("state", "readwrite", { durability: "strict" });
    let secret = await store.get("secret");
    if (!secret) {
      const bytes = crypto.getRandomValues(new Uint8Array(32));
      secret = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
      await store.put(secret, "secret");
    }
    await done;
    return secret;
  } finally {
    db.close();
  }
}

function createStores(db: IDBDatabase): void {
  db.createObjectStore("state");
  db.createObjectStore("drafts", { keyPath: "id" });
  db.createObjectStore("outbox", { keyPath: "id" }).createIndex("badge", "badge");
  db.createObjectStore("paintings", { keyPath: "name" }).createIndex("savedAt", "savedAt");
  db.createObjectStore("sent", { keyPath: "id" }).createIndex("sentAt", "sentAt");
}
