// Putting a file in place so that it survives a power cut, on Linux, macOS and Windows alike.
import { closeSync, fsyncSync, openSync, renameSync } from "node:fs";
import { dirname } from "node:path";

/** On Windows a virus scanner holds a new file open for a moment, and the file cannot be renamed meanwhile. */
const RENAME_TRIES = 20;
const RENAME_PAUSE_MS = 100;

/** Nothing may have the file open: Windows refuses to rename it then. */
export function renameDurably(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      renameSync(from, to);
      break;
    } catch (error) {
      const isHeld = process.platform === "win32" && hasCode(error, "EPERM", "EBUSY", "EACCES");
      if (!isHeld || tries === RENAME_TRIES) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_PAUSE_MS);
    }
  }
  for (const folder of new Set([dirname(to), dirname(from)])) syncFolder(folder);
}

export function syncFile(path: string): void {
  // Windows flushes only what is open for writing.
  sync(path, "r+");
}

/** A file's name is on disk only once its folder is. Windows and some network disks cannot sync a folder. */
export function syncFolder(path: string): void {
  if (process.platform === "win32") return;
  try {
    sync(path, "r");
  } catch (error) {
    if (!hasCode(error, "EINVAL", "ENOTSUP", "EACCES")) throw error;
  }
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}
