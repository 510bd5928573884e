// Works on the files of whole folders. Paths are from the project's folder.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { ROOT } from "./setup.mjs";

const COMPRESSIBLE = /\.(js|json|css|glb|bin|svg)$/;

/** The names and contents of these files, and of all files in these folders, as inputs for `whenChanged`. */
export function fingerprintOf(paths) {
  return paths.flatMap(filesAt).flatMap((file) => [file, readFileSync(join(ROOT, file))]);
}

/** Writes a gzip and a Brotli copy beside each file that gains by it. The server sends those. */
export async function precompress(folder) {
  const compress = async (file) => {
    const path = join(ROOT, file);
    const bytes = readFileSync(path);
    const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
    writeFileSync(`${path}.gz`, await promisify(gzip)(bytes));
    writeFileSync(`${path}.br`, await promisify(brotliCompress)(bytes, { params }));
  };
  const files = filesAt(folder).filter((file) => COMPRESSIBLE.test(file));
  await Promise.all(files.map(compress));
}

function filesAt(path) {
  const found = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  const names = readdirSync(join(ROOT, path)).sort();
  return names.flatMap((name) => filesAt(join(path, name)));
}
