// Compresses a painting's tree in small subtrees that do not depend on each other, for drafts. The layout is in
// docs/formats.md.
import type { ByteReader, ByteWriter } from "../../core/byte-stream";
import { PartCache } from "../../core/part-cache";
import { RangeDecoder, RangeEncoder } from "../../core/range-coder";
import type { SealedFile } from "../../core/sealed-file";
import { CANVAS_SHIFT } from "../canvas";
import { FlatCursor, MAX_HEIGHT, SUBTREE_CONTEXTS, SubtreeModel } from "./subtree-model";

/** In place of a height, this opens a block that is too high up to be coded with all that is below it. */
const TRUNK = 0;
const PLANES = 5;
const OPACITY_PLANE = 3;
const TINT_PLANES = [0, 1, 2, 4];
const MOST_BLOCKS = (8 ** MAX_HEIGHT - 1) / 7;

const cache = new PartCache();
/** The subtree in hand, by which the cache knows it. */
const subtree = new Uint8Array(MOST_BLOCKS + PLANES * 8 ** MAX_HEIGHT);

/** `flat` is the tree and the planes of a flattened painting. */
export function packSubtrees(flat: Uint8Array, blocks: number, stream: ByteWriter): void {
  const { heights, sizes } = measureSubtrees(flat, blocks);
  const cursor = new FlatCursor(flat, blocks);
  const encoder = new RangeEncoder(SUBTREE_CONTEXTS);
  const model = new SubtreeModel(encoder, cursor);
  const writeLeaf = (leaf: number) => {
    const opacity = flat[leaf + OPACITY_PLANE * cursor.leaves];
    stream.byte(opacity);
    if (opacity > 0) for (const plane of TINT_PLANES) stream.byte(flat[leaf + plane * cursor.leaves]);
  };
  const writeBlock = () => {
    const { block, leaf } = cursor;
    if (heights[block] <= MAX_HEIGHT) {
      stream.byte(heights[block]);
      stream.part(cache.packed(copyOf(cursor, sizes[block]), () => encoder.encode(() => model.code(heights[block]))));
      cursor.block = block + sizes[block];
      cursor.leaf = leaf + 7 * sizes[block] + 1;
      return;
    }
    stream.byte(TRUNK);
    stream.byte(flat[cursor.block++]);
    for (let octant = 0; octant < 8; octant++) {
      if (flat[block] & (1 << octant)) writeBlock();
      else writeLeaf(cursor.leaf++);
    }
  };
  cache.startFile();
  writeBlock();
}

/** Fills a blank `flat`. `file` words the refusals. */
export function unpackSubtrees(flat: Uint8Array, blocks: number, stream: ByteReader, file: SealedFile): void {
  const cursor = new FlatCursor(flat, blocks);
  const decoder = new RangeDecoder(SUBTREE_CONTEXTS);
  const model = new SubtreeModel(decoder, cursor);
  const unsound = () => file.damaged("its cells do not make the tree that its header says");
  const readLeaf = (leaf: number) => {
    const opacity = stream.byte();
    flat[leaf + OPACITY_PLANE * cursor.leaves] = opacity;
    if (opacity > 0) for (const plane of TINT_PLANES) flat[leaf + plane * cursor.leaves] = stream.byte();
  };
  const readBlock = (depth: number) => {
    const height = stream.byte();
    if (height > MAX_HEIGHT || depth >= CANVAS_SHIFT || cursor.block >= blocks) throw unsound();
    if (height !== TRUNK) {
      decoder.start(stream.part());
      model.code(height);
      return;
    }
    const inner = stream.byte();
    flat[cursor.block++] = inner;
    for (let octant = 0; octant < 8; octant++) {
      if (inner & (1 << octant)) readBlock(depth + 1);
      else readLeaf(cursor.leaf++);
    }
  };
  readBlock(0);
  if (cursor.block !== blocks || !stream.isAtEnd) throw unsound();
}

/** For each block, how many levels of blocks and how many blocks its subtree has, with itself. */
function measureSubtrees(flat: Uint8Array, blocks: number): { heights: Uint8Array; sizes: Int32Array } {
  const heights = new Uint8Array(blocks);
  const sizes = new Int32Array(blocks);
  // A block's children follow it, so going backwards meets them first.
  for (let block = blocks - 1; block >= 0; block--) {
    let size = 1;
    let height = 0;
    for (let inner = flat[block]; inner !== 0; inner &= inner - 1) {
      height = Math.max(height, heights[block + size]);
      size += sizes[block + size];
    }
    heights[block] = height + 1;
    sizes[block] = size;
  }
  return { heights, sizes };
}

function copyOf({ flat, block, leaf, leaves }: FlatCursor, blocks: number): Uint8Array {
  const count = 7 * blocks + 1;
  subtree.set(flat.subarray(block, block + blocks));
  for (let plane = 0; plane < PLANES; plane++) {
    const first = leaf + plane * leaves;
    subtree.set(flat.subarray(first, first + count), blocks + plane * count);
  }
  return subtree.subarray(0, blocks + PLANES * count);
}
