// Builds everything, as a package needs it. npm passes --installed when it has only just installed the packages.
import { existsSync } from "node:fs";
import { buildFineStones } from "./assets.mjs";
import { build } from "./bundle.mjs";
import { install } from "./setup.mjs";

await install(process.argv.includes("--installed") && existsSync("node_modules/webpack"));
await Promise.all([buildFineStones(), build()]);
