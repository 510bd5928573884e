import { createRequire } from "node:module";
import { buildFineStones } from "./assets.mjs";
import { build } from "./bundle.mjs";
import { install } from "./setup.mjs";

await install();
await build();
buildFineStones({ inBackground: true }).catch((error) => console.error(error.message));
// In this very process, so that a signal reaches the server and it closes cleanly.
process.argv.splice(2, 0, "serve");
createRequire(import.meta.url)("../dist/node/glypt.js");
