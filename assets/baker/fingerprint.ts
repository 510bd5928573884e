import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import type { Model } from "../workshop/model";

/** From the project's folder. */
export const BAKED_FOLDER = "assets/baked/room";
export const FINGERPRINT_FILE = "assets/baked/room.sha256";
const OTHER_SOURCES = ["assets/workshop/model-file.ts", "src/render/sunlight.ts"];

/**
 * A hash of all that a bake depends on: the room's model and the baker's code. The model is rounded, and the code
 * stripped of comments and layout, so that neither another machine's last bits nor its line ends change it.
 */
export function fingerprint({ points, parts }: Model): string {
  const hash = createHash("sha256");
  const round = (_: string, value: unknown) => (typeof value === "number" ? Math.round(1024 * value) : value);
  hash.update(JSON.stringify({ points, parts }, round));
  const own = readdirSync("assets/baker").filter((name) => name.endsWith(".ts"));
  for (const file of [...own.sort().map((name) => `assets/baker/${name}`), ...OTHER_SOURCES])
    hash.update(transformSync(readFileSync(file, "utf8"), { loader: "ts", minifyWhitespace: true }).code);
  return hash.digest("hex");
}
