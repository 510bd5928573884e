import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { ambientHarmonics, SUN_COLOUR, TO_SUN, toDisplay, WINDOW_LIGHT_AREA } from "../../src/render/room/sunlight";
import type { Model } from "../workshop/model";

/** From the project's folder. */
export const BAKED_FOLDER = "assets/baked/room";
export const FINGERPRINT_FILE = "assets/baked/room.sha256";
const MESH_WRITER = "assets/workshop/model-file.ts";
const IMPORTS = /^import [^;]*;/gm;

/**
 * A hash of all that a bake depends on: the room's model, the daylight and the baker's code. Numbers are rounded, and
 * code stripped of comments, layout and imports, so that neither another machine nor a moved file changes it.
 */
export function fingerprint({ points, parts }: Model): string {
  const hash = createHash("sha256");
  const round = (_: string, value: unknown) => (typeof value === "number" ? Math.round(1024 * value) : value);
  const daylight = [TO_SUN, SUN_COLOUR, WINDOW_LIGHT_AREA, ambientHarmonics(), [0, 0.1, 0.5, 2].map(toDisplay)];
  hash.update(JSON.stringify({ points, parts, daylight }, round));
  const own = readdirSync("assets/baker").filter((name) => name.endsWith(".ts"));
  for (const file of [...own.sort().map((name) => `assets/baker/${name}`), MESH_WRITER])
    hash.update(
      transformSync(readFileSync(file, "utf8").replace(IMPORTS, ""), { loader: "ts", minifyWhitespace: true }).code,
    );
  return hash.digest("hex");
}
