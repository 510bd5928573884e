// Reads and writes .glypt files. The layout is in docs/formats.md.
import { deflateSync } from "fflate";
import { RESOLUTIONS } from "../core/resolutions";
import { Field } from "./field";
import { SealedFile } from "../core/sealed-file";

export const GLYPT_VERSION = 1;
/** Room for a 256³ field that does not compress at all. */
export const MAX_GLYPT_BYTES = 17 * 2 ** 20;
const FILE = new SealedFile({
  extension: ".glypt",
  noun: "sculpture",
  mark: "GLYPT",
  version: GLYPT_VERSION,
  maxBytes: MAX_GLYPT_BYTES,
});

export function writeGlypt({ data, size }: Field): Uint8Array<ArrayBuffer> {
  // Differences between neighbours compress better than the densities do.
  const differences = new Uint8Array(data.length);
  for (let i = 1; i < data.length; i++) differences[i] = data[i] - data[i - 1];
  differences[0] = data[0];
  return FILE.seal(size, deflateSync(differences, { level: 4 }));
}

export function readGlypt(bytes: Uint8Array): Field {
  const { resolution, body } = readGlyptHeader(bytes);
  const data = FILE.inflate(body, resolution ** 3);
  for (let i = 1; i < data.length; i++) data[i] += data[i - 1];
  const field = new Field(resolution, data);
  if (!field.outerLayerIsEmpty()) throw FILE.damaged("it has stone outside the cube");
  return field;
}

/** Checks all that can be checked without unpacking. */
export function readGlyptHeader(bytes: Uint8Array): { version: number; resolution: number; body: Uint8Array } {
  const { version, detail: resolution, body } = FILE.unseal(bytes);
  if (!RESOLUTIONS.some((known) => known === resolution)) {
    throw FILE.damaged(`its resolution is ${resolution}, not ${RESOLUTIONS.join(" or ")}`);
  }
  return { version, resolution, body };
}
