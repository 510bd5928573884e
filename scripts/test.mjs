// With arguments, they go to Jest and the static checks are left out: npm test -- test/volume
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "./bundle.mjs";
import { findChromium } from "./chromium.mjs";
import { install, ROOT, run } from "./setup.mjs";

await install();
const chosen = process.argv.slice(2);
const env = { ...process.env, GLYPT_CHROMIUM: findChromium() };
if (chosen.length === 0) {
  run("npm", ["run", "--silent", "lint"]);
  run("npm", ["run", "--silent", "typecheck"]);
}
await build();

const results = join(ROOT, "test-output/results.json");
mkdirSync(join(ROOT, "test-output"), { recursive: true });
rmSync(results, { force: true });
// One more than a small machine has cores, since many tests mostly wait.
const jest = ["node_modules/jest/bin/jest.js", "--maxWorkers=3", "--json", `--outputFile=${results}`, ...chosen];
const { status } = spawnSync(process.execPath, jest, { cwd: ROOT, env, stdio: "inherit" });
const { numPassedTests, numFailedTests, numRuntimeErrorTestSuites } = JSON.parse(readFileSync(results, "utf8"));
console.log(`${numPassedTests} passed, ${numFailedTests + numRuntimeErrorTestSuites} failed`);
process.exit(status ?? 1);
