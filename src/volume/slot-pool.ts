// Memory for the undo history's copies of bricks.
/**
 * As many bricks as a cube of 128³ has. Making an array can stall a frame for the garbage collector, so pages are few and
 * large, and the first is made at the start. The system gives a page memory only as it is written.
 */
const SLOTS_PER_PAGE = 4096;

/** Hands out slots of one size. They are allocated a page at a time and used again once freed, so it rarely allocates. */
export class SlotPool {
  private readonly pages: Int32Array[] = [];
  private slotsMade = 0;
  /** Lists of slots that nobody needs. They are taken back one at a time, so freeing many costs nothing. */
  private readonly freeLists: number[][] = [[]];

  constructor(private readonly wordsPerSlot: number) {
    this.addPage();
  }

  /** Copies the words into a slot, and returns its number. */
  save(words: Int32Array): number {
    const slot = this.takeSlot();
    this.pageOf(slot).set(words, this.offsetOf(slot));
    return slot;
  }

  /** Copies a slot into `out`, and frees it. */
  takeBack(slot: number, out: Int32Array): void {
    const page = this.pageOf(slot);
    const from = this.offsetOf(slot);
    for (let i = 0; i < this.wordsPerSlot; i++) out[i] = page[from + i];
    this.freeLists[this.freeLists.length - 1].push(slot);
  }

  /** Negative numbers are passed over. The pool keeps the array, so the caller must not use it again. */
  free(slots: number[]): void {
    this.freeLists.push(slots);
  }

  private takeSlot(): number {
    const { freeLists } = this;
    for (;;) {
      const slot = freeLists[freeLists.length - 1].pop();
      if (slot === undefined && freeLists.length === 1) break;
      if (slot === undefined) freeLists.pop();
      else if (slot >= 0) return slot;
    }
    if (this.slotsMade === SLOTS_PER_PAGE * this.pages.length) this.addPage();
    return this.slotsMade++;
  }

  private addPage(): void {
    this.pages.push(new Int32Array(SLOTS_PER_PAGE * this.wordsPerSlot));
  }

  private pageOf(slot: number): Int32Array {
    return this.pages[(slot / SLOTS_PER_PAGE) | 0];
  }

  private offsetOf(slot: number): number {
    return (slot % SLOTS_PER_PAGE) * this.wordsPerSlot;
  }
}
