// Writes bytes one after another, and reads them back, for files whose parts have no fixed lengths.

export class ByteWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** The length goes first, seven bits to a byte from the lowest, with the top bit set in all but the last. */
  part(bytes: Uint8Array): void {
    let rest = bytes.length;
    for (; rest > 127; rest >>= 7) this.byte(128 | (rest & 127));
    this.byte(rest);
    this.append(bytes);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const longer = new Uint8Array(2 * (this.length + more));
    longer.set(this.bytes);
    this.bytes = longer;
  }
}

export class ByteReader {
  private at = 0;

  /** `endsEarly` makes the error for reading past the end. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly endsEarly: () => Error,
  ) {}

  get isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  byte(): number {
    if (this.isAtEnd) throw this.endsEarly();
    return this.bytes[this.at++];
  }

  part(): Uint8Array {
    let length = 0;
    for (let weight = 1, byte = 128; byte > 127; weight *= 128) {
      byte = this.byte();
      length += weight * (byte & 127);
    }
    if (!(length <= this.bytes.length - this.at)) throw this.endsEarly();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}
