import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const GLYPT = join(process.cwd(), "dist/node/glypt.js");

/** Runs the built command, as a user would. */
export function glypt(...args) {
  return spawnSync(process.execPath, [GLYPT, ...args], { encoding: "utf8" });
}

const folders = [];

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "glypt-")));
  return folders.at(-1);
}

/** A killed server's chores run on for a moment, and may make a file while their folder is being emptied. */
export async function removeScratchFolders() {
  for (const folder of folders.splice(0)) await rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** Polls until `probe` gives something truthy, and returns it. */
export async function until(probe, what = String(probe), timeoutMs = 60_000) {
  for (const end = Date.now() + timeoutMs; Date.now() < end; await new Promise((done) => setTimeout(done, 40))) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}
