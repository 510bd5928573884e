import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { run } from "./setup.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser for tests and benchmarks: the GLYPT_CHROMIUM setting, one on PATH, or one installed now. */
export function findChromium() {
  const chosen = process.env.GLYPT_CHROMIUM;
  if (chosen && existsSync(chosen)) return chosen;
  if (chosen) stop(`GLYPT_CHROMIUM names ${chosen}, which does not exist.`);
  if (!search()) installChromium();
  return search() ?? stop("Chromium was not found. Install it, or set GLYPT_CHROMIUM to its path.");
}

function search() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const downloaded = createRequire(import.meta.url)("playwright-core").chromium.executablePath();
  return [...onPath, downloaded].find((path) => existsSync(path));
}

function installChromium() {
  console.log("Installing Chromium for the browser tests…");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    const quietly = { env, stdio: ["ignore", "ignore", "inherit"] };
    run("apt-get", ["update"], quietly);
    run("apt-get", ["install", "-y", "--no-install-recommends", "chromium", "fonts-dejavu-core"], quietly);
  } else {
    run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  }
}

function stop(message) {
  console.error(message);
  process.exit(1);
}
