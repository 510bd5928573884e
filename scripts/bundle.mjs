import { execFile } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { ROOT, whenChanged } from "./setup.mjs";

const require = createRequire(import.meta.url);
/** The scripts in assets/jobs, each with the folder of assets/built that it fills and its arguments. */
const ASSET_JOBS = [
  ["stones", "stones-256", "256"],
  ["stones", "stones-128", "128"],
  ["workshop", "workshop"],
  ["icons", "icons"],
];

/** Builds whatever is out of date: the assets, then the pages and the command. */
export async function build() {
  await buildAssets();
  const sources = [...filesIn("src"), ...filesIn("assets/built"), "webpack.config.js", "package-lock.json"];
  const inputs = sources.flatMap((file) => [file, readIfThere(file)]);
  await whenChanged("bundles", inputs, "dist/node/glypt.js", async () => {
    console.log("Building Glypt…");
    const compiler = createCompiler("production");
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    if (!reportOn(stats)) process.exit(1);
    chmodSync(join(ROOT, "dist/node/glypt.js"), 0o755);
    await Promise.all(
      filesIn("dist/web")
        .filter((file) => /\.(js|json|css|glb|bin|svg)$/.test(file))
        .map(precompress),
    );
  });
}

/** Makes the next `build` run, since something else is about to write to dist. */
export function forgetBundles() {
  rmSync(join(ROOT, "node_modules/.cache/glypt/bundles"), { force: true });
}

export function createCompiler(mode) {
  return require("webpack")(require("../webpack.config.js")(mode));
}

/** Prints webpack's complaints, and says whether the build is usable. */
export function reportOn(stats) {
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
  return !stats.hasErrors();
}

/** A job runs again only when its own code, with all that it imports, has changed. */
export async function buildAssets() {
  const { buildSync } = require("esbuild");
  // The room's light takes minutes to trace, so `npm run bake` makes it and it is committed.
  cpSync(join(ROOT, "assets/baked/room"), join(ROOT, "assets/built/room"), { recursive: true });
  await Promise.all(
    ASSET_JOBS.map(([job, folder, ...args]) => {
      const entryPoints = [join(ROOT, `assets/jobs/${job}.ts`)];
      const options = { entryPoints, bundle: true, write: false, platform: "node", packages: "external", minify: true };
      const code = buildSync(options).outputFiles[0].text;
      return whenChanged(folder, [code], `assets/built/${folder}`, async () => {
        console.log(`Making ${folder}…`);
        const [script, out] = [join(ROOT, `node_modules/.cache/${folder}.cjs`), join(ROOT, "assets/built", folder)];
        mkdirSync(out, { recursive: true });
        mkdirSync(join(ROOT, "node_modules/.cache"), { recursive: true });
        writeFileSync(script, code);
        await promisify(execFile)(process.execPath, [script, ...args], { cwd: out });
      });
    }),
  );
}

/** Bundles a TypeScript program of the project's own for Node, and gives the path to run. */
export function bundleScript(entry, name) {
  const outfile = join(ROOT, `node_modules/.cache/${name}.mjs`);
  const options = { bundle: true, platform: "node", format: "esm", packages: "external" };
  require("esbuild").buildSync({ ...options, entryPoints: [join(ROOT, entry)], outfile });
  return outfile;
}

async function precompress(file) {
  const [path, bytes] = [join(ROOT, file), readIfThere(file)];
  writeFileSync(`${path}.gz`, await promisify(gzip)(bytes));
  writeFileSync(
    `${path}.br`,
    await promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  );
}

function filesIn(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
  return files.filter((file) => statSync(join(ROOT, file)).isFile()).sort();
}

function readIfThere(file) {
  return statSync(join(ROOT, file), { throwIfNoEntry: false }) ? readFileSync(join(ROOT, file)) : "";
}
