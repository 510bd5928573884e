// With arguments, they go to Jest and the static checks are left out: npm test -- test/volume
// With --quick, only the tests that need no browser run.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { build } from "./bundle.mjs";
import { findChromium } from "./chromium.mjs";
import { install, ROOT } from "./setup.mjs";

await install();
const isQuick = process.argv.includes("--quick");
const chosen = process.argv.slice(2).map((argument) => (argument === "--quick" ? "--selectProjects=unit" : argument));
const compileCache = JSON.stringify(join(ROOT, "test/support/compile-cache.js"));
const env = {
  ...process.env,
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --require ${compileCache}`,
};
if (!isQuick) env.GLYPT_CHROMIUM = findChromium();
// No test leaves this computer, and reading these certificates would cost each start of Node 50 ms.
delete env.NODE_EXTRA_CA_CERTS;
// Tests often wait for frames or timers, which one worker more fills. A browser can keep several cores busy, though.
const workers = Math.min(availableParallelism() + 1, isQuick ? 8 : 3);
// The static checks keep only one core busy, so they run beside the build and the tests.
const checks =
  chosen.length === 0 && spawn(process.execPath, ["scripts/check.mjs"], { cwd: ROOT, env, stdio: "inherit" });
const checked = checks ? once(checks, "exit") : [0];
await build();

const results = join(ROOT, "test-output/results.json");
mkdirSync(join(ROOT, "test-output"), { recursive: true });
rmSync(results, { force: true });
const jest = [
  "node_modules/jest/bin/jest.js",
  `--maxWorkers=${workers}`,
  "--json",
  `--outputFile=${results}`,
  ...chosen,
];
const { status } = spawnSync(process.execPath, jest, { cwd: ROOT, env, stdio: "inherit" });
const { numPassedTests, numFailedTests, numRuntimeErrorTestSuites } = JSON.parse(readFileSync(results, "utf8"));
const isClean = (await checked)[0] === 0;
if (!isClean) console.log("ESLint, Prettier or the type checker found faults, which are listed above.");
console.log(`${numPassedTests} passed, ${numFailedTests + numRuntimeErrorTestSuites} failed`);
process.exit(isClean ? (status ?? 1) : 1);
