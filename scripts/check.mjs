// The static checks of `npm test`: the type checker, ESLint and Prettier. The first two share one reading of the
// sources, which is most of the work of each.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ESLint } from "eslint";
import ts from "typescript";
import { ROOT } from "./setup.mjs";

const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT, { noEmit: true });
const program = ts.createProgram({ rootNames: fileNames, options, configFileParsingDiagnostics: errors });
const typeFaults = ts.getPreEmitDiagnostics(program);
const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => ROOT, getNewLine: () => "\n" };
process.stdout.write(ts.formatDiagnostics(typeFaults, host));

const parserOptions = { projectService: false, programs: [program] };
const overrideConfig = { files: ["src/**/*.{ts,tsx}"], languageOptions: { parserOptions } };
const eslint = new ESLint({ cwd: ROOT, overrideConfig });
const results = await eslint.lintFiles(".");
process.stdout.write(await (await eslint.loadFormatter()).format(results));

const prettier = ["node_modules/prettier/bin/prettier.cjs", "--check", "--log-level", "warn", "."];
const { status } = spawnSync(process.execPath, prettier, { cwd: ROOT, stdio: "inherit" });
const isClean = typeFaults.length === 0 && results.every(({ errorCount }) => errorCount === 0) && status === 0;
process.exit(isClean ? 0 : 1);
