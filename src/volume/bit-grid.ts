// Sets of voxels, packed so that contact and flood fills can look at 32 of them at once.
import { Box } from "../core/box";

/** One bit for each voxel. A row runs along x and is numbered y + ny × z; bit 0 of its first word is x = 0. */
export class BitGrid {
  readonly wordsPerRow: number;
  readonly words: Int32Array;

  constructor(
    readonly nx: number,
    readonly ny: number,
    readonly nz: number,
  ) {
    this.wordsPerRow = (nx + 31) >> 5;
    this.words = new Int32Array(this.wordsPerRow * ny * nz);
  }

  /** Sets the bit of each solid voxel of `densities`, and clears the rest. */
  readSolid(densities: Uint8Array): this {
    const { nx, words, wordsPerRow } = this;
    const view = new DataView(densities.buffer, densities.byteOffset, densities.length);
    for (let row = 0, from = 0, word = 0; row < this.ny * this.nz; row++) {
      for (let w = 0; w < wordsPerRow; w++) {
        const count = Math.min(32, nx - w * 32);
        let bits = 0;
        let bit = 0;
        for (; bit + 4 <= count; bit += 4, from += 4) bits |= topBits(view.getInt32(from, true)) << bit;
        for (; bit < count; bit++) bits |= (densities[from++] >> 7) << bit;
        words[word++] = bits;
      }
    }
    return this;
  }

  has(x: number, y: number, z: number): boolean {
    return ((this.words[this.wordAt(x, y, z)] >>> (x & 31)) & 1) === 1;
  }

  flip(x: number, y: number, z: number): void {
    this.words[this.wordAt(x, y, z)] ^= 1 << (x & 31);
  }

  wordAt(x: number, y: number, z: number): number {
    return (y + this.ny * z) * this.wordsPerRow + (x >> 5);
  }

  count(): number {
    const { words } = this;
    let sum = 0;
    for (let word = 0; word < words.length; word++) sum += countBits(words[word]);
    return sum;
  }

  /** The smallest box around the set bits. */
  bounds(): Box {
    const box = new Box();
    for (let z = 0, word = 0; z < this.nz; z++) {
      for (let y = 0; y < this.ny; y++) {
        for (let x = 0; x < this.nx; x += 32) {
          const bits = this.words[word++];
          if (bits !== 0) box.include(x + lowestBit(bits), y, z).include(x + 31 - Math.clz32(bits), y, z);
        }
      }
    }
    return box;
  }

  /** Visits each voxel that is set here but not in `other`. The visitor may flip the voxel that it is given. */
  forEachOutside(other: BitGrid, visit: (x: number, y: number, z: number) => void): void {
    const { words, wordsPerRow, ny } = this;
    for (let word = 0; word < words.length; word++) {
      let bits = words[word] & ~other.words[word];
      if (bits === 0) continue;
      const row = (word / wordsPerRow) | 0;
      const x = (word - row * wordsPerRow) * 32;
      for (; bits !== 0; bits &= bits - 1) visit(x + lowestBit(bits), row % ny, (row / ny) | 0);
    }
  }
}

/** The top bit of each of a word's four bytes, which a multiplication gathers. */
export function topBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x10204080) >>> 28;
}

/** The index of the lowest set bit. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export function countBits(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
