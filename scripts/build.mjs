import { build } from "./bundle.mjs";
import { install } from "./setup.mjs";
import { existsSync } from "node:fs";

await install(process.argv.includes("--installed") && existsSync("node_modules/webpack"));
await build();
