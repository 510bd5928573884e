// Reads and writes .glypt files. The layout is in docs/formats.md.
import { deflateSync } from "fflate";
import { deflateInParts } from "../core/deflate-in-parts";
import { RESOLUTIONS } from "../core/resolutions";
import { packCoat, unpackCoat } from "./coat-file";
import { Field } from "./field";
import { packCubes, unpackCubes } from "./field-cubes";
import { SealedFile } from "../core/sealed-file";

export const GLYPT_VERSION = 3;
/** Versions 2 and 3 begin with the length of the packed field, and the number of the coat's bricks. */
const COUNTS_BYTES = 8;
/** Room for a 256³ field that does not compress at all. */
export const MAX_GLYPT_BYTES = 17 * 2 ** 20;
const FILE = new SealedFile({
  extension: ".glypt",
  noun: "sculpture",
  mark: "GLYPT",
  version: GLYPT_VERSION,
  maxBytes: MAX_GLYPT_BYTES,
});

/** A sculpture with a bare surface is written as version 1, which every release reads. */
export function writeGlypt(field: Field): Uint8Array<ArrayBuffer> {
  const { data, size } = field;
  // Differences between neighbours compress better than the densities do.
  const differences = new Uint8Array(data.length);
  for (let i = 1; i < data.length; i++) differences[i] = data[i] - data[i - 1];
  differences[0] = data[0];
  const shape = deflateSync(differences, { level: 4 });
  const coat = field.isCoated ? packCoat(field.coat, deflateSync) : undefined;
  return coat ? FILE.seal(size, bodyOf(shape, coat), 2) : FILE.seal(size, shape, 1);
}

/** Version 3, in which a stroke changes only the bytes of the places that it touched. It is slower to read. */
export function writeGlyptDraft(field: Field): Uint8Array<ArrayBuffer> {
  const coat = field.isCoated ? packCoat(field.coat, deflateInParts) : undefined;
  return FILE.seal(field.size, bodyOf(packCubes(field), coat ?? { bricks: 0, packed: new Uint8Array(0) }), 3);
}

function bodyOf(shape: Uint8Array, coat: { bricks: number; packed: Uint8Array }): Uint8Array {
  const body = new Uint8Array(COUNTS_BYTES + shape.length + coat.packed.length);
  const view = new DataView(body.buffer);
  view.setUint32(0, shape.length, true);
  view.setUint32(4, coat.bricks, true);
  body.set(shape, COUNTS_BYTES);
  body.set(coat.packed, COUNTS_BYTES + shape.length);
  return body;
}

export function readGlypt(bytes: Uint8Array): Field {
  const { version, resolution, body } = readGlyptHeader(bytes);
  if (version === 1) return unpackField(body, resolution, version);
  if (body.length < COUNTS_BYTES) throw FILE.damaged("its body is too short");
  const view = new DataView(body.buffer, body.byteOffset, COUNTS_BYTES);
  const coatStart = COUNTS_BYTES + view.getUint32(0, true);
  if (coatStart > body.length) throw FILE.damaged("its shape is longer than its body");
  const field = unpackField(body.subarray(COUNTS_BYTES, coatStart), resolution, version);
  const bricks = view.getUint32(4, true);
  const isBare = version === 3 && bricks === 0 && coatStart === body.length;
  if (!isBare) unpackCoat(field.coat, bricks, body.subarray(coatStart), FILE);
  return field;
}

function unpackField(packed: Uint8Array, resolution: number, version: number): Field {
  const data = version === 3 ? unpackCubes(packed, resolution, FILE) : inflateField(packed, resolution);
  const field = new Field(resolution, data);
  if (!field.outerLayerIsEmpty()) throw FILE.damaged("it has stone outside the cube");
  return field;
}

function inflateField(packed: Uint8Array, resolution: number): Uint8Array {
  const data = FILE.inflate(packed, resolution ** 3);
  for (let i = 1; i < data.length; i++) data[i] += data[i - 1];
  return data;
}

/** Checks all that can be checked without unpacking. */
export function readGlyptHeader(bytes: Uint8Array): { version: number; resolution: number; body: Uint8Array } {
  const { version, detail: resolution, body } = FILE.unseal(bytes);
  if (!RESOLUTIONS.some((known) => known === resolution)) {
    throw FILE.damaged(`its resolution is ${resolution}, not ${RESOLUTIONS.join(" or ")}`);
  }
  return { version, resolution, body };
}
