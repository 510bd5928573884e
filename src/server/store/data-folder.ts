import { mkdirSync, statfsSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { messageOf, Refusal } from "../../volume/refusal";
import type { Database } from "./database";

/** New pieces are refused this early, so that staff can still sign in and delete. */
const SPARE_MB = 64;

export function databasePath(folder: string): string {
  return join(folder, "glypt.db");
}

/** Makes the folder ours until `release` or the end of the process, however it ends. */
export function lockFolder(folder: string): { release(): void } {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const lock = new Sqlite(join(folder, "lock"));
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return { release: () => void lock.exec("ROLLBACK") };
  } catch (error) {
    if (/locked/.test(messageOf(error))) throw new Refusal(`Glypt is running on ${folder}. Stop it first.`);
    throw new Refusal(`Cannot use the data folder ${folder}: ${messageOf(error)}.`);
  }
}

/** How many more megabytes of pieces fit. */
export function roomMb(db: Database, limitMb = Infinity): number {
  const disk = statfsSync(db.path);
  const [pages, free, size] = ["page_count", "freelist_count", "page_size"].map(
    (name) => db.value(`PRAGMA ${name}`) ?? 0,
  );
  const onDisk = (disk.bavail * disk.bsize + free * size) / 2 ** 20 - SPARE_MB;
  return Math.max(0, Math.min(onDisk, limitMb - ((pages - free) * size) / 2 ** 20));
}
