// npm run bench -- [--json FILE] [--only PART,PART]
import { buildFineStones } from "./assets.mjs";
import { build, bundleScript } from "./bundle.mjs";
import { findChromium } from "./chromium.mjs";
import { install, run } from "./setup.mjs";

await install();
await Promise.all([buildFineStones(), build()]);
const outfile = bundleScript("bench/main.ts", "glypt-bench");
const env = { ...process.env, GLYPT_CHROMIUM: findChromium() };
run(process.execPath, ["--expose-gc", outfile, ...process.argv.slice(2)], { env });
