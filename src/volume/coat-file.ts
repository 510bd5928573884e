// Packs a coat for a .glypt file, and unpacks it. The layout is in docs/formats.md.
import type { DeflateOptions } from "fflate";
import type { SealedFile } from "../core/sealed-file";
import { BRICK_VOXELS, brickX, brickY, brickZ } from "./brick";
import { type Coat, FINISH, finishOf } from "./coat";
import { readCoatBrick } from "./coat-brick-store";

const BRICK_BYTES = 4 * BRICK_VOXELS;

export type Deflater = (data: Uint8Array, options: DeflateOptions) => Uint8Array;

/** Only the bricks that are not bare are stored. Without any, there is nothing to store. */
export function packCoat(coat: Coat, deflate: Deflater): { bricks: number; packed: Uint8Array } | undefined {
  const words = new Int32Array(BRICK_VOXELS);
  const isStored = coat.usedBricks.map((_, brick) => Number(readCoatBrick(coat, brick, words)));
  const bricks = isStored.reduce((sum, flag) => sum + flag, 0);
  if (bricks === 0) return undefined;
  const bytes = new Uint8Array(isStored.length + bricks * BRICK_BYTES);
  bytes.set(isStored);
  let at = isStored.length;
  for (let brick = 0; brick < isStored.length; brick++) {
    if (!isStored[brick]) continue;
    readCoatBrick(coat, brick, words);
    for (let shift = 0; shift < 32; shift += 8) {
      for (let i = 0; i < BRICK_VOXELS; i++) bytes[at++] = words[i] >> shift;
    }
  }
  return { bricks, packed: deflate(bytes, { level: 4 }) };
}

/** Fills a blank coat. `file` words the refusals. */
export function unpackCoat(coat: Coat, bricks: number, packed: Uint8Array, file: SealedFile): void {
  const n = coat.bricksPerSide;
  if (bricks > n ** 3) throw file.damaged("its paint has more bricks than the cube");
  const bytes = file.inflate(packed, n ** 3 + bricks * BRICK_BYTES);
  const stored = [...bytes.subarray(0, n ** 3).keys()].filter((brick) => bytes[brick] !== 0);
  if (stored.length !== bricks) throw file.damaged("its paint has another number of bricks than it says");
  stored.forEach((brick, index) => {
    const x0 = brickX(brick, n);
    const y0 = brickY(brick, n);
    const z0 = brickZ(brick, n);
    const first = n ** 3 + index * BRICK_BYTES;
    for (let i = 0; i < BRICK_VOXELS; i++) {
      let word = 0;
      for (let plane = 0; plane < 4; plane++) word |= bytes[first + plane * BRICK_VOXELS + i] << (8 * plane);
      if (word < 0 || finishOf(word) > FINISH.polished) throw file.damaged("its surface has an unknown finish");
      if (word !== 0) coat.set(x0 + (i & 7), y0 + ((i >> 3) & 7), z0 + (i >> 6), word);
    }
  });
}
