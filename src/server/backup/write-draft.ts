// Writes the temporary database file that becomes a backup or a restored database once it is complete.
import { syncFile } from "../durable-files";
import { DataFile } from "./data-file";
import { Salvage } from "./salvage";

/** Creates the file, fills it, syncs it and reads it back. `fill` returns the names of what it could not copy. */
export function writeDraft(
  path: string,
  fill: (target: DataFile) => string[],
): { pieces: number; unreadable: string[] } {
  const target = DataFile.create(path);
  let result;
  try {
    const unreadable = target.transaction(() => fill(target));
    result = { unreadable, pieces: target.value("SELECT count(*) FROM pieces") ?? 0 };
  } finally {
    target.close();
  }
  syncFile(path);
  const written = new Salvage(path, false);
  const isSound = written.passesIntegrityCheck();
  written.close();
  if (!isSound) throw new Error("what was written does not read back");
  return result;
}
