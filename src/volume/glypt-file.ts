import { deflateSync, Inflate } from "fflate";
import { crc32 } from "./crc32";
import { Field, RESOLUTIONS } from "./field";
import { Refusal } from "./refusal";

// The layout is in docs/formats.md.
export const GLYPT_VERSION = 1;
const MAGIC = [0x89, 0x47, 0x4c, 0x59, 0x50, 0x54, 0x0d, 0x0a];
const HEADER_BYTES = 16;
const CHECKSUM_BYTES = 4;
/** Room for a 256³ field that does not compress at all. */
export const MAX_GLYPT_BYTES = 17 * 2 ** 20;
/** Deflate expands at most a thousandfold, so a false file is caught within 16 MB of its stated size. */
const INFLATE_CHUNK_BYTES = 16_384;

export function writeGlypt(field: Field): Uint8Array<ArrayBuffer> {
  const { data } = field;
  const differences = new Uint8Array(data.length);
  for (let i = 1; i < data.length; i++) differences[i] = data[i] - data[i - 1];
  differences[0] = data[0];
  const packed = deflateSync(differences, { level: 4 });

  const bytes = new Uint8Array(HEADER_BYTES + packed.length + CHECKSUM_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint16(8, GLYPT_VERSION, true);
  view.setUint16(10, field.size, true);
  view.setUint32(12, packed.length, true);
  bytes.set(packed, HEADER_BYTES);
  view.setUint32(bytes.length - CHECKSUM_BYTES, crc32(bytes.subarray(0, -CHECKSUM_BYTES)), true);
  return bytes;
}

export function readGlypt(bytes: Uint8Array): Field {
  const { resolution } = readGlyptHeader(bytes);
  const data = unpack(bytes.subarray(HEADER_BYTES, -CHECKSUM_BYTES), resolution ** 3);
  for (let i = 1; i < data.length; i++) data[i] += data[i - 1];
  const field = new Field(resolution, data);
  if (!field.outerLayerIsEmpty()) throw damaged("it has stone outside the cube");
  return field;
}

/** Checks all that can be checked without unpacking. */
export function readGlyptHeader(bytes: Uint8Array): { version: number; resolution: number } {
  if (bytes.length === 0) throw new Refusal("The file is empty.");
  if (MAGIC.some((byte, i) => i < bytes.length && bytes[i] !== byte)) {
    throw new Refusal("This is not a .glypt sculpture.");
  }
  if (bytes.length < HEADER_BYTES) throw new Refusal("The sculpture file is truncated: it ends inside its header.");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint16(8, true);
  if (version > GLYPT_VERSION) {
    throw new Refusal(
      `The sculpture file has format version ${version}, newer than this Glypt reads (${GLYPT_VERSION}). Update Glypt.`,
    );
  }
  if (bytes.length > MAX_GLYPT_BYTES) {
    throw new Refusal(`The sculpture file is too large: the limit is ${MAX_GLYPT_BYTES} bytes.`);
  }
  const expected = HEADER_BYTES + view.getUint32(12, true) + CHECKSUM_BYTES;
  if (bytes.length < expected) {
    throw new Refusal(`The sculpture file is truncated: it has ${bytes.length} of ${expected} bytes.`);
  }
  if (bytes.length > expected) throw damaged(`it has ${bytes.length - expected} bytes after its end`);
  if (view.getUint32(expected - CHECKSUM_BYTES, true) !== crc32(bytes.subarray(0, -CHECKSUM_BYTES))) {
    throw damaged("its checksum does not match");
  }
  if (version < 1) throw damaged("there is no format version 0");
  const resolution = view.getUint16(10, true);
  if (!RESOLUTIONS.some((known) => known === resolution)) {
    throw damaged(`its resolution is ${resolution}, not ${RESOLUTIONS.join(" or ")}`);
  }
  return { version, resolution };
}

function unpack(packed: Uint8Array, length: number): Uint8Array {
  const data = new Uint8Array(length);
  let filled = 0;
  const inflate = new Inflate((chunk) => {
    if (filled + chunk.length > length) throw damaged("it unpacks to more than its resolution allows");
    data.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_CHUNK_BYTES) {
      inflate.push(packed.subarray(at, at + INFLATE_CHUNK_BYTES), at + INFLATE_CHUNK_BYTES >= packed.length);
    }
  } catch (error) {
    throw error instanceof Refusal ? error : damaged("its voxels cannot be unpacked");
  }
  if (filled < length) throw damaged("it unpacks to less than its resolution needs");
  return data;
}

function damaged(cause: string): Refusal {
  return new Refusal(`The sculpture file is damaged: ${cause}.`);
}
