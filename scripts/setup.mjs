// What every script does first. It may import nothing from node_modules, which may not exist yet.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
const STAMPS = join(ROOT, "node_modules/.cache/glypt");

/** Runs a command in the project's folder, and ends this process too if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32" && command === "npm";
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", shell, ...options });
  if (status === 0) return;
  console.error(`${[command, ...args].join(" ")} failed${error ? `: ${error.message}` : "."}`);
  process.exit(status ?? 1);
}

/** Does `work` unless it was last done for the same inputs and its output is still there. */
export async function whenChanged(name, inputs, output, work) {
  const stamp = join(STAMPS, name);
  const hash = inputs.reduce((sum, input) => sum.update(input), createHash("sha256")).digest("hex");
  if (existsSync(join(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  // Work that is cut short leaves half an output, which an old stamp must not vouch for.
  rmSync(stamp, { force: true });
  await work();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, hash);
}

/** Does some slow work, with a line when it starts and another when it ends. */
export async function step(title, work) {
  const start = Date.now();
  console.log(`${title}…`);
  await work();
  console.log(`${title}: done in ${Math.ceil((Date.now() - start) / 1000)} s.`);
}

/** `done` says that npm has only just installed the packages itself. */
export async function install(done = false) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Glypt needs Node.js 20.19 or newer, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  const lock = join(ROOT, "package-lock.json");
  await whenChanged("install", existsSync(lock) ? [readFileSync(lock)] : [], "node_modules/webpack", () => {
    const args = ["install", "--include=dev", "--ignore-scripts", "--no-save", "--no-audit", "--no-fund"];
    return done ? undefined : step("Installing packages", () => run("npm", args));
  });
}
