// npm run bench -- [--json FILE] [--only PART,PART]
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildFineStones } from "./assets.mjs";
import { build } from "./bundle.mjs";
import { findChromium } from "./chromium.mjs";
import { install, ROOT, run } from "./setup.mjs";

await install();
await Promise.all([buildFineStones(), build()]);
const outfile = join(ROOT, "node_modules/.cache/glypt-bench.mjs");
const options = { bundle: true, platform: "node", format: "esm", packages: "external" };
createRequire(import.meta.url)("esbuild").buildSync({
  ...options,
  entryPoints: [join(ROOT, "bench/main.ts")],
  outfile,
});
const env = { ...process.env, GLYPT_CHROMIUM: findChromium() };
run(process.execPath, ["--expose-gc", outfile, ...process.argv.slice(2)], { env });
