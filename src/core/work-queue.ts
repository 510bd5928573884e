/** A first-in, first-out queue of the numbers below `capacity`, holding each at most once. */
export class WorkQueue {
  length = 0;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(private readonly capacity: number) {
    this.ring = new Int32Array(capacity);
    this.queued = new Uint8Array(capacity);
  }

  push(item: number): void {
    if (this.queued[item]) return;
    this.queued[item] = 1;
    const at = this.head + this.length;
    this.length++;
    this.ring[at < this.capacity ? at : at - this.capacity] = item;
  }

  clear(): void {
    this.queued.fill(0);
    this.length = 0;
  }

  shift(): number {
    const item = this.ring[this.head];
    this.head++;
    if (this.head === this.capacity) this.head = 0;
    this.length--;
    this.queued[item] = 0;
    return item;
  }
}
