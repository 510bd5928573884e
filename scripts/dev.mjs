// Rebuilds on every change, restarts the server when its own code changed, and reloads the open pages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildAssets, createCompiler, forgetBundles, reportOn } from "./bundle.mjs";
import { install, ROOT } from "./setup.mjs";

await install();
await buildAssets();
forgetBundles();

let [server, serverHash] = [];
let queue = Promise.resolve();
const inTurn = (work) => (queue = queue.then(work).catch((error) => console.error(error)));

async function restartServer() {
  if (server?.exitCode === null && server.kill()) await once(server, "exit");
  server = spawn(process.execPath, ["dist/node/glypt.js", "serve", ...process.argv.slice(2)], {
    cwd: ROOT,
    stdio: "inherit",
  });
}

createCompiler("development").watch({}, (error, stats) =>
  inTurn(async () => {
    if (error) throw error;
    if (!reportOn(stats)) return;
    const hash = stats.stats.find(({ compilation }) => compilation.name === "node")?.hash ?? serverHash;
    if (hash !== serverHash) await restartServer();
    serverHash = hash;
    // scripts/reload.js watches this file.
    writeFileSync(join(ROOT, "dist/web/build.txt"), String(Date.now()));
  }),
);
watch(join(ROOT, "assets"), { recursive: true }, (_, name) => name?.endsWith(".ts") && inTurn(buildAssets));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => (server?.kill(), process.exit(0)));
