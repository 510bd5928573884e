// Memory for the undo history's copies of bricks.
/** As many bricks as a cube of 128³ has. */
const MOST_SLOTS_PER_PAGE = 4096;

/**
 * Hands out slots of one size, and uses them again once freed. Making an array, or writing to it for the first time, can
 * stall a frame. So slots come in large pages, and the first page, which is enough for most visits, is ready at the start.
 */
export class SlotPool {
  private readonly pages: Int32Array[] = [];
  private slotsMade = 0;
  /** Lists of slots that nobody needs. They are taken back one at a time, so freeing many costs nothing. */
  private readonly freeLists: number[][] = [[]];
  private readonly slotsPerPage: number;

  constructor(
    private readonly wordsPerSlot: number,
    bricksInGrid: number,
  ) {
    this.slotsPerPage = Math.min(bricksInGrid, MOST_SLOTS_PER_PAGE);
    this.addPage();
    this.pages[0].fill(0);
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
    if (this.slotsMade === this.slotsPerPage * this.pages.length) this.addPage();
    return this.slotsMade++;
  }

  private addPage(): void {
    this.pages.push(new Int32Array(this.slotsPerPage * this.wordsPerSlot));
  }

  private pageOf(slot: number): Int32Array {
    return this.pages[(slot / this.slotsPerPage) | 0];
  }

  private offsetOf(slot: number): number {
    return (slot % this.slotsPerPage) * this.wordsPerSlot;
  }
}
