// Remembers how the parts of the last draft were compressed, since most of the next one is the same.

interface Part {
  plain: Int32Array;
  packed: Uint8Array;
}

export class PartCache {
  /** The parts of the file in the making and of the one before, by their hashes. */
  private current = new Map<number, Part>();
  private previous = new Map<number, Part>();
  /** A part's length and then its bytes, as words, which are four times as quick to compare. */
  private words = new Int32Array(0);

  /** Forgets the parts that the last file did not have. */
  startFile(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  /** What `pack` gives for these bytes. It is called only if they are new. */
  packed(bytes: Uint8Array, pack: () => Uint8Array): Uint8Array {
    const plain = this.asWords(bytes);
    const hash = hashOf(plain);
    const known = this.previous.get(hash) ?? this.current.get(hash);
    const part = known && isSame(known.plain, plain) ? known : { plain: plain.slice(), packed: pack() };
    this.current.set(hash, part);
    return part.packed;
  }

  private asWords(bytes: Uint8Array): Int32Array {
    const length = 1 + Math.ceil(bytes.length / 4);
    if (this.words.length < length) this.words = new Int32Array(2 * length);
    this.words[length - 1] = 0;
    this.words[0] = bytes.length;
    new Uint8Array(this.words.buffer).set(bytes, 4);
    return this.words.subarray(0, length);
  }
}

function hashOf(words: Int32Array): number {
  let hash = 0;
  for (let at = 0; at < words.length; at++) {
    hash = Math.imul(hash ^ words[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

function isSame(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
