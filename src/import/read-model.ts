// The list of model formats. A new format is one reader and one line in `FORMATS`.
import type { Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import type { ReadSibling } from "./gltf-package";
import { MAX_MODEL_BYTES } from "../core/model-limits";
import { readObj } from "./obj-reader";
import { readPly } from "./ply-reader";
import { readStl } from "./stl-reader";

export type UpAxis = "y" | "z";
type Reader = (bytes: Uint8Array, readSibling?: ReadSibling) => Mesh | Promise<Mesh>;

// Their libraries take a while to load, so they are imported only when needed.
const readGltf: Reader = async (bytes, readSibling) => (await import("./gltf-reader")).readGltf(bytes, readSibling);
const read3mf: Reader = async (bytes) => (await import("./three-mf-reader")).read3mf(bytes);

const FORMATS = new Map<string, { read: Reader; up: UpAxis }>([
  ["stl", { read: readStl, up: "z" }],
  ["obj", { read: readObj, up: "y" }],
  ["ply", { read: readPly, up: "y" }],
  ["gltf", { read: readGltf, up: "y" }],
  ["glb", { read: readGltf, up: "y" }],
  ["3mf", { read: read3mf, up: "z" }],
]);

/** Reads a model by its name's extension, and says which way is up in files of its kind. */
export async function readModel(
  name: string,
  bytes: Uint8Array,
  readSibling?: ReadSibling,
): Promise<{ mesh: Mesh; up: UpAxis }> {
  const format = FORMATS.get(name.slice(name.lastIndexOf(".") + 1).toLowerCase());
  if (!format) {
    const known = [...FORMATS.keys()].map((extension) => `.${extension}`).join(", ");
    throw new Refusal(`The model's format is unknown. Glypt reads ${known}.`);
  }
  if (bytes.length === 0) throw new Refusal("The model file is empty.");
  if (bytes.length > MAX_MODEL_BYTES) throw new Refusal(`The model is larger than ${MAX_MODEL_BYTES / 2 ** 20} MB.`);
  return { mesh: await format.read(bytes, readSibling), up: format.up };
}
