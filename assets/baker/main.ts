// Bakes the room's light into assets/baked. With --draft it is quick and noisy, and does not count as current.
import { mkdirSync, writeFileSync } from "node:fs";
import { MeshoptSimplifier } from "meshoptimizer";
import { buildRoom } from "../workshop/room";
import { bakeRoom } from "./bake-room";
import { BAKED_FOLDER, fingerprint, FINGERPRINT_FILE } from "./fingerprint";

await MeshoptSimplifier.ready;
const isDraft = process.argv.includes("--draft");
const room = buildRoom();
const mark = isDraft ? "draft" : fingerprint(room);
console.log("Tracing the room's light…");
const files = await bakeRoom(room, isDraft ? "draft" : "final");
mkdirSync(BAKED_FOLDER, { recursive: true });
for (const [name, bytes] of Object.entries(files)) {
  writeFileSync(`${BAKED_FOLDER}/${name}`, bytes);
  console.log(`${BAKED_FOLDER}/${name}: ${Math.round(bytes.length / 1000)} KB`);
}
writeFileSync(FINGERPRINT_FILE, `${mark}\n`);
