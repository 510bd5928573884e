// Compresses a field in cubes that do not depend on each other, for drafts. The layout is in docs/formats.md.
import { ByteReader, ByteWriter } from "../core/byte-stream";
import { PartCache } from "../core/part-cache";
import { CUBE_SIDE, ORIGIN, RAMP_CONTEXTS, RampModel, Y, Z } from "../core/ramp-model";
import { type RangeCoder, RangeDecoder, RangeEncoder } from "../core/range-coder";
import type { SealedFile } from "../core/sealed-file";
import { type Field, viewOf } from "./field";

/** The byte that opens each cube. */
const ALL_AIR = 0;
const ALL_STONE = 1;
const CODED = 2;

const cache = new PartCache();
const model = new RampModel();
/** The cube in hand, with x varying fastest. */
const cube = new Uint8Array(CUBE_SIDE ** 3);
const cubeView = new DataView(cube.buffer);

export function packCubes(field: Field): Uint8Array {
  const { size } = field;
  const view = viewOf(field);
  const encoder = new RangeEncoder(RAMP_CONTEXTS);
  const pack = () => encoder.encode(() => codeCube(encoder));
  const stream = new ByteWriter();
  cache.startFile();
  for (const first of firstVoxels(size)) {
    const kind = takeCube(view, size, first);
    stream.byte(kind);
    if (kind === CODED) stream.part(cache.packed(cube, pack));
  }
  return stream.finish();
}

/** `file` words the refusals. */
export function unpackCubes(packed: Uint8Array, size: number, file: SealedFile): Uint8Array {
  const data = new Uint8Array(size ** 3);
  const view = new DataView(data.buffer);
  const decoder = new RangeDecoder(RAMP_CONTEXTS);
  const stream = new ByteReader(packed, () => file.damaged("its shape ends early"));
  for (const first of firstVoxels(size)) {
    const kind = stream.byte();
    if (kind > CODED) throw file.damaged("its shape has a part of an unknown kind");
    if (kind === ALL_AIR) continue;
    if (kind === ALL_STONE) {
      cube.fill(255);
    } else {
      decoder.start(stream.part());
      codeCube(decoder);
    }
    for (let at = 0; at < cube.length; at += 4) view.setInt32(first + offsetOf(at, size), cubeView.getInt32(at));
  }
  if (!stream.isAtEnd) throw file.damaged("its shape has more parts than the cube");
  return data;
}

function codeCube(coder: RangeCoder): void {
  model.clear(CUBE_SIDE);
  for (let at = 0; at < cube.length; at++) {
    cube[at] = model.code(coder, ORIGIN + (at & 15) + ((at >> 4) & 15) * Y + (at >> 8) * Z, cube[at]);
  }
}

/** Copies a cube out of the field, and returns its kind. */
function takeCube(field: DataView, size: number, first: number): number {
  let anyBits = 0;
  let allBits = -1;
  for (let at = 0; at < cube.length; at += 4) {
    const word = field.getInt32(first + offsetOf(at, size), true);
    cubeView.setInt32(at, word, true);
    anyBits |= word;
    allBits &= word;
  }
  if (anyBits === 0) return ALL_AIR;
  return allBits === -1 ? ALL_STONE : CODED;
}

/** From a cube's first voxel to its voxel `at`, in the field. */
function offsetOf(at: number, size: number): number {
  return (at & 15) + size * (((at >> 4) & 15) + size * (at >> 8));
}

function* firstVoxels(size: number): Generator<number> {
  for (let z = 0; z < size; z += CUBE_SIDE) {
    for (let y = 0; y < size; y += CUBE_SIDE) {
      for (let x = 0; x < size; x += CUBE_SIDE) yield x + size * (y + size * z);
    }
  }
}
