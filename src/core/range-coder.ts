// A binary range coder with adaptive probabilities (Martin, "Range encoding: an algorithm for removing redundancy from
// a digitised message"). Its arithmetic is part of the files' format, so none of it may change.

/** The range starts at this, and a byte moves whenever it has shrunk by as much. All sums stay small integers. */
const FULL_RANGE = 1 << 24;
const LEAST_RANGE = 1 << 16;
/** The chance of a 0, in 65,536ths, for a context that has seen nothing. */
const EVEN_CHANCE = 1 << 15;
/** A context learns quickly at first, and settles after this many bits. */
const SETTLED_COUNT = 250;
const LEARNING_RATES = Int32Array.from({ length: SETTLED_COUNT + 1 }, (_, count) => Math.floor(32_768 / (count + 2)));
/** `difference` uses this many contexts, from the one that it is given. */
export const DIFFERENCE_CONTEXTS = 8;

/**
 * Every method takes a value and returns one. An encoder writes the value and returns it, whereas a decoder ignores it
 * and returns what it has read. So one piece of code describes a format for both, and they cannot disagree.
 */
export abstract class RangeCoder {
  protected range = FULL_RANGE;
  private readonly chances: Uint16Array;
  private readonly counts: Uint8Array;

  /** A context is a number below `contexts` for bits that come about alike, and so have like chances. */
  constructor(contexts: number) {
    this.chances = new Uint16Array(contexts);
    this.counts = new Uint8Array(contexts);
  }

  flag(context: number, value: boolean): boolean {
    const chance = this.chances[context];
    const count = this.counts[context];
    const isSet = this.choose(((this.range >> 8) * ((chance >> 4) | 1)) >> 4, value);
    this.chances[context] = chance + ((((isSet ? 0 : 65_535) - chance) * LEARNING_RATES[count]) >> 15);
    if (count < SETTLED_COUNT) this.counts[context] = count + 1;
    return isSet;
  }

  /** Up to eight bits that cannot be foreseen. */
  abstract bits(count: number, value: number): number;

  /** A number within ±255 that is mostly small: how many bits it has, and then its sign and those below the first. */
  difference(context: number, value: number): number {
    const size = Math.abs(value);
    let length = 0;
    while (length < DIFFERENCE_CONTEXTS && this.flag(context + length, size >> length > 0)) length++;
    if (length === 0) return 0;
    const first = 1 << (length - 1);
    const rest = this.bits(length, 2 * (size - first) + (value < 0 ? 1 : 0));
    return rest & 1 ? -(first + (rest >> 1)) : first + (rest >> 1);
  }

  /** Narrows the range to what lies below `bound`, or for a set bit to the rest. */
  protected abstract choose(bound: number, value: boolean): boolean;

  protected forget(): void {
    this.range = FULL_RANGE;
    this.chances.fill(EVEN_CHANCE);
    this.counts.fill(0);
  }
}

export class RangeEncoder extends RangeCoder {
  private bytes = new Uint8Array(4096);
  private length = 0;
  private low = 0;

  /** Returns what `write` has coded, from a fresh start. */
  encode(write: () => void): Uint8Array {
    this.forget();
    this.length = 0;
    this.low = 0;
    write();
    // The decoder reads zeros after the end, so one more byte names a point within the range.
    this.narrow(LEAST_RANGE - 1, LEAST_RANGE - 1);
    return this.bytes.slice(0, this.length);
  }

  bits(count: number, value: number): number {
    const step = this.range >> count;
    this.narrow(value * step, step);
    return value;
  }

  protected choose(bound: number, value: boolean): boolean {
    if (value) this.narrow(bound, this.range - bound);
    else this.narrow(0, bound);
    return value;
  }

  private narrow(start: number, range: number): void {
    this.low += start;
    this.range = range;
    while (this.range < LEAST_RANGE) this.writeByte();
  }

  private writeByte(): void {
    if (this.low >= FULL_RANGE) {
      let at = this.length - 1;
      while (this.bytes[at] === 255) this.bytes[at--] = 0;
      this.bytes[at]++;
    }
    if (this.length === this.bytes.length) {
      const longer = new Uint8Array(2 * this.length);
      longer.set(this.bytes);
      this.bytes = longer;
    }
    this.bytes[this.length++] = this.low >> 16;
    this.low = (this.low & 0xffff) << 8;
    this.range <<= 8;
  }
}

/** It makes some value of any bytes, so the caller must check what it gets. */
export class RangeDecoder extends RangeCoder {
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  /** How far into the range the encoder's number lies. */
  private offset = 0;

  start(bytes: Uint8Array): void {
    this.forget();
    this.bytes = bytes;
    this.at = 0;
    this.offset = (this.readByte() << 16) | (this.readByte() << 8) | this.readByte();
  }

  bits(count: number): number {
    const step = this.range >> count;
    const value = Math.min((this.offset / step) | 0, (1 << count) - 1);
    this.narrow(value * step, step);
    return value;
  }

  protected choose(bound: number): boolean {
    const isSet = this.offset >= bound;
    if (isSet) this.narrow(bound, this.range - bound);
    else this.narrow(0, bound);
    return isSet;
  }

  private narrow(start: number, range: number): void {
    this.offset -= start;
    this.range = range;
    while (this.range < LEAST_RANGE) {
      this.offset = ((this.offset & 0xffff) << 8) | this.readByte();
      this.range <<= 8;
    }
  }

  private readByte(): number {
    return this.at < this.bytes.length ? this.bytes[this.at++] : 0;
  }
}
