// Rebuilds on every change, restarts the server when its own code changed, and reloads the open pages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildAssets, buildFineStones } from "./assets.mjs";
import { createCompiler, forgetBundles, reportOn } from "./bundle.mjs";
import { install, ROOT } from "./setup.mjs";

await install();
await buildAssets();
buildFineStones({ inBackground: true }).catch((error) => console.error(error.message));
forgetBundles();

let server;
let serverHash;
let queue = Promise.resolve();
const inTurn = (work) => (queue = queue.then(work).catch((error) => console.error(error)));

async function restartServer() {
  if (server?.exitCode === null && server.kill()) await once(server, "exit");
  server = spawn(process.execPath, ["dist/node/glypt.js", "serve", ...process.argv.slice(2)], {
    cwd: ROOT,
    stdio: "inherit",
  });
}

/** scripts/reload.js watches this file. */
function reloadPages() {
  writeFileSync(join(ROOT, "dist/web/build.txt"), String(Date.now()));
}

async function rebuildAssets() {
  await buildAssets();
  reloadPages();
}

function stop() {
  server?.kill();
  process.exit(0);
}

createCompiler("development").watch({}, (error, stats) =>
  inTurn(async () => {
    if (error) throw error;
    if (!reportOn(stats)) return;
    const hash = stats.stats.find(({ compilation }) => compilation.name === "node")?.hash ?? serverHash;
    if (hash !== serverHash) await restartServer();
    serverHash = hash;
    reloadPages();
  }),
);
watch(join(ROOT, "assets"), { recursive: true }, (_, name) => name?.endsWith(".ts") && inTurn(rebuildAssets));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
