// Compression after which a small change to the data is a small change to the result, so that a patch is worth making.
import { Deflate, type DeflateOptions, deflateSync } from "fflate";
import { ByteWriter } from "./byte-stream";
import { PartCache } from "./part-cache";

/** A part ends where the top bits of a hash of the last bytes are all set: once in 1,024 bytes of varied data. */
const CUT_MASK = ~0 << 22;
/** Each part pays for its own code tables, so none is shorter. */
const LEAST_PART_BYTES = 2048;
const MOST_PART_BYTES = 65_536;

const cache = new PartCache();

/**
 * Makes ordinary raw deflate, from parts that do not refer to each other. The data's content says where a part ends,
 * so the parts after an insertion stay as they were.
 */
export function deflateInParts(data: Uint8Array, options: DeflateOptions): Uint8Array<ArrayBuffer> {
  cache.startFile();
  const stream = new ByteWriter();
  for (let start = 0; start < data.length;) {
    const plain = data.subarray(start, endOfPart(data, start));
    stream.append(cache.packed(plain, () => deflatePart(plain, options)));
    start += plain.length;
  }
  stream.append(deflateSync(new Uint8Array(0)));
  return stream.finish();
}

/** It ends on a whole byte, and does not end the stream. */
function deflatePart(plain: Uint8Array, options: DeflateOptions): Uint8Array {
  const part = new ByteWriter();
  const deflate = new Deflate({ ...options, mem: 1 }, (chunk) => part.append(chunk));
  deflate.push(plain);
  deflate.flush(true);
  return part.finish();
}

function endOfPart(data: Uint8Array, start: number): number {
  const last = Math.min(start + MOST_PART_BYTES, data.length);
  let hash = 0;
  for (let at = start + LEAST_PART_BYTES; at < last; at++) {
    // Each shift forgets one old byte.
    hash = ((hash << 1) + Math.imul(data[at], 0x9e3779b1)) | 0;
    if ((hash & CUT_MASK) === CUT_MASK) return at + 1;
  }
  return last;
}
