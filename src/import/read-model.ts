import type { Mesh } from "../volume/mesh";
import { Refusal } from "../volume/refusal";
import { MAX_MODEL_BYTES } from "./mesh-builder";
import { readObj } from "./obj-reader";
import { readStl } from "./stl-reader";

export type UpAxis = "y" | "z";

const FORMATS = new Map<string, { read: (bytes: Uint8Array) => Mesh; up: UpAxis }>([
  ["stl", { read: readStl, up: "z" }],
  ["obj", { read: readObj, up: "y" }],
]);

/** Reads a model by its name's extension, and says which way is up in files of its kind. */
export function readModel(name: string, bytes: Uint8Array): { mesh: Mesh; up: UpAxis } {
  const format = FORMATS.get(name.slice(name.lastIndexOf(".") + 1).toLowerCase());
  if (!format) {
    const known = [...FORMATS.keys()].map((extension) => `.${extension}`).join(", ");
    throw new Refusal(`The model's format is unknown. Glypt reads ${known}.`);
  }
  if (bytes.length === 0) throw new Refusal("The model file is empty.");
  if (bytes.length > MAX_MODEL_BYTES) throw new Refusal(`The model is larger than ${MAX_MODEL_BYTES / 2 ** 20} MB.`);
  return { mesh: format.read(bytes), up: format.up };
}
