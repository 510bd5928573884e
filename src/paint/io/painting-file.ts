// Reads and writes .glyptp files. The layout is in docs/formats.md.
import { deflateSync } from "fflate";
import { z } from "zod";
import { ByteReader, ByteWriter } from "../../core/byte-stream";
import { deflateInParts } from "../../core/deflate-in-parts";
import { Refusal } from "../../core/refusal";
import { SealedFile } from "../../core/sealed-file";
import { MAX_CELLS, ROOT_SHIFT } from "../canvas";
import { alpha } from "../colour";
import { MAX_ROOMS, MAX_SKETCH_POINTS, roomSchema, sketchLineSchema } from "../marks";
import { blockCapacity } from "../octree/octree";
import { Painting } from "../painting";
import { hardenOpaquePaint } from "./harden";
import { packSubtrees, unpackSubtrees } from "./subtree-parts";

export const PAINTING_VERSION = 3;
export const MAX_PAINTING_BYTES = 200 * 2 ** 20;
const FILE = new SealedFile({
  extension: ".glyptp",
  noun: "painting",
  mark: "GLYPP",
  version: PAINTING_VERSION,
  maxBytes: MAX_PAINTING_BYTES,
});
const MAX_NOTES_BYTES = 8 * 2 ** 20;
/** Red, green, blue, opacity and scale. */
const PLANES = 5;

const notesSchema = z.object({
  rooms: z.array(roomSchema).max(MAX_ROOMS),
  sketch: z.array(sketchLineSchema).max(MAX_SKETCH_POINTS),
  sketchIsHidden: z.boolean(),
});

export function isPainting(bytes: Uint8Array): boolean {
  return bytes.length > 5 && FILE.matches(bytes);
}

export function writePainting(painting: Painting): Uint8Array<ArrayBuffer> {
  return packPainting(flatten(painting));
}

/** The file's content before compression. This half is quick, and the other can be left to another thread. */
export function flatten({ tree, rooms, sketch, sketchIsHidden }: Painting): Uint8Array<ArrayBuffer> {
  const notes = new TextEncoder().encode(JSON.stringify({ rooms, sketch, sketchIsHidden }));
  const blocks = tree.cells / 8 + 1;
  const leaves = 7 * blocks + 1;
  const flat = new Uint8Array(8 + notes.length + blocks + PLANES * leaves);
  new DataView(flat.buffer).setUint32(0, blocks, true);
  new DataView(flat.buffer).setUint32(4, notes.length, true);
  flat.set(notes, 8);
  const { child, colour, scale } = tree;
  let mask = 8 + notes.length;
  let leaf = mask + blocks;
  const write = (block: number) => {
    const at = mask++;
    for (let cell = 8 * block; cell < 8 * block + 8; cell++) {
      if (child[cell] !== 0) {
        flat[at] |= 1 << (cell & 7);
        write(child[cell]);
        continue;
      }
      for (let plane = 0; plane < 4; plane++) flat[leaf + plane * leaves] = colour[cell] >> (8 * plane);
      flat[leaf + 4 * leaves] = scale[cell];
      leaf++;
    }
  };
  write(child[0]);
  return flat;
}

/** Compresses what `flatten` gave, and makes a file of it. */
export function packPainting(flat: Uint8Array): Uint8Array<ArrayBuffer> {
  const body = new ByteWriter();
  body.append(flat.subarray(0, 8));
  body.append(deflateSync(flat.subarray(8), { level: 3 }));
  return FILE.seal(0, body.finish(), 2);
}

/** The same as version 3, in which a stroke changes only the bytes of the places that it touched. */
export function packPaintingDraft(flat: Uint8Array): Uint8Array<ArrayBuffer> {
  const counts = new DataView(flat.buffer, flat.byteOffset, 8);
  const notesEnd = 8 + counts.getUint32(4, true);
  const body = new ByteWriter();
  body.append(flat.subarray(0, 8));
  body.part(deflateInParts(flat.subarray(8, notesEnd), { level: 3 }));
  packSubtrees(flat.subarray(notesEnd), counts.getUint32(0, true), body);
  return FILE.seal(0, body.finish(), 3);
}

/** Checks all that can be checked without unpacking. */
export function readPaintingHeader(bytes: Uint8Array, mostCells = MAX_CELLS) {
  const { version, body } = FILE.unseal(bytes);
  if (body.length < 8) throw FILE.damaged("it has no content");
  const [blocks, notesLength] = [0, 4].map((at) => new DataView(body.buffer, body.byteOffset).getUint32(at, true));
  if (blocks > blockCapacity(mostCells) || notesLength > MAX_NOTES_BYTES)
    throw new Refusal(`The painting is too large: the limit is ${mostCells} cells.`);
  return { version, blocks, notesLength, packed: body.subarray(8) };
}

/** A painting that is over the budget still opens whole, up to `mostCells`. */
export function readPainting(bytes: Uint8Array, budgetCells = MAX_CELLS, mostCells = MAX_CELLS): Painting {
  const { version, blocks, notesLength, packed } = readPaintingHeader(bytes, mostCells);
  const leaves = 7 * blocks + 1;
  const length = notesLength + blocks + PLANES * leaves;
  const flat = version === 3 ? unpackDraft(packed, length, notesLength, blocks) : FILE.inflate(packed, length);
  const painting = Object.assign(
    new Painting(Math.max(budgetCells, 8 * blocks)),
    readNotes(flat.subarray(0, notesLength)),
  );
  if (painting.sketchPoints > MAX_SKETCH_POINTS) throw FILE.damaged("its sketch is too large");
  const { tree } = painting;
  let mask = notesLength;
  let leaf = mask + blocks;
  const unsound = () => FILE.damaged("its cells do not make a balanced tree");
  const read = (parent: number) => {
    if (tree.shift(parent) === 0 || mask === notesLength + blocks || tree.cells > 8 * blocks) throw unsound();
    if (tree.child[parent] === 0) tree.split(parent);
    const inner = flat[mask++];
    let hasPaint = false;
    for (let cell = 8 * tree.child[parent], octant = 0; octant < 8; cell++, octant++) {
      if (inner & (1 << octant)) {
        read(cell);
        continue;
      }
      const colour =
        flat[leaf] | (flat[leaf + leaves] << 8) | (flat[leaf + 2 * leaves] << 16) | (flat[leaf + 3 * leaves] << 24);
      const scale = flat[leaf + 4 * leaves];
      leaf++;
      if (alpha(colour) === 0) continue;
      tree.colour[cell] = colour;
      tree.scale[cell] = Math.max(scale, 1);
      if (!hasPaint && tree.shift(cell) <= ROOT_SHIFT)
        painting.include(
          [0, 1, 2].map((axis) => tree.centre(parent, axis)),
          3 * (1 << tree.shift(cell)),
        );
      hasPaint = true;
    }
  };
  read(0);
  // Balancing adds blocks to a tree that lacks it.
  if (mask !== notesLength + blocks || tree.cells !== 8 * (blocks - 1)) throw unsound();
  if (version === 1) hardenOpaquePaint(tree);
  return painting;
}

function unpackDraft(packed: Uint8Array, length: number, notesLength: number, blocks: number): Uint8Array {
  const body = new ByteReader(packed, () => FILE.damaged("its cells end early"));
  const flat = new Uint8Array(length);
  flat.set(FILE.inflate(body.part(), notesLength));
  unpackSubtrees(flat.subarray(notesLength), blocks, body, FILE);
  return flat;
}

function readNotes(bytes: Uint8Array): z.output<typeof notesSchema> {
  try {
    return notesSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw FILE.damaged("its rooms and sketch cannot be read");
  }
}
