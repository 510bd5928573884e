import { BLOCK_WORDS, BRICK_POINTS, type Lattice } from "./lattice";

/** Blocks lie in the GPU's textures in rows of this many, and layers of as many rows. */
export const ROW_BLOCKS = 128;
/** Blocks are sent a page at a time. */
export const PAGE_BLOCKS = 16;
export const BLOCK_BYTES = 4 * (BLOCK_WORDS + BRICK_POINTS);

/** Runs of blocks, laid out as the textures want them. */
export interface Staged {
  /** Pairs of a first block and a count. No run passes the end of a row. */
  runs: Int32Array<ArrayBuffer>;
  /** For each run its words, and then its bricks side by side. */
  data: Int32Array<ArrayBuffer>;
}

export function stage({ words, bricks }: Lattice, pages: Iterable<number>): Staged {
  const runs: number[] = [];
  let blocks = 0;
  for (const page of Int32Array.from(pages).sort()) {
    const first = PAGE_BLOCKS * page;
    const count = Math.min(PAGE_BLOCKS, words.length / BLOCK_WORDS - first);
    if (first % ROW_BLOCKS !== 0 && runs[runs.length - 2] + runs[runs.length - 1] === first)
      runs[runs.length - 1] += count;
    else runs.push(first, count);
    blocks += count;
  }
  const data = new Int32Array((blocks * BLOCK_BYTES) / 4);
  for (let run = 0, at = 0; run < runs.length; run += 2) {
    const [first, end] = [runs[run], runs[run] + runs[run + 1]];
    data.set(words.subarray(BLOCK_WORDS * first, BLOCK_WORDS * end), at);
    at += BLOCK_WORDS * (end - first);
    for (let line = 0; line < BRICK_POINTS; line += 3) {
      for (let from = BRICK_POINTS * first + line; from < BRICK_POINTS * end; from += BRICK_POINTS) {
        data[at++] = bricks[from];
        data[at++] = bricks[from + 1];
        data[at++] = bricks[from + 2];
      }
    }
  }
  return { runs: Int32Array.from(runs), data };
}

export function allPages({ tree }: Lattice): number[] {
  return Array.from({ length: Math.ceil(tree.blockEnd / PAGE_BLOCKS) }, (_, page) => page);
}
