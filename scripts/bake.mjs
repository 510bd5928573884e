// npm run bake -- [--draft]
import { bundleScript } from "./bundle.mjs";
import { install, run } from "./setup.mjs";

await install();
run(process.execPath, [bundleScript("assets/baker/main.ts", "glypt-bake"), ...process.argv.slice(2)]);
