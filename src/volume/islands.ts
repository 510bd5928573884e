import type { BitGrid } from "./bit-grid";
import { GROUND_LAYER } from "./field";
import { Flood } from "./flood";

/** Rows to a slice: about a quarter of a full block at 128³. */
export const ROWS_PER_SLICE = 4000;

/** Finds, over several frames, the stone that is no longer 6-connected to the ground or to the protected figure. */
export class Islands {
  private readonly flood: Flood;
  private readonly coroutine = this.search();
  private wanted = false;
  private searching = false;

  constructor(
    private readonly solid: BitGrid,
    private readonly figure: BitGrid | undefined,
    private readonly remove: (x: number, y: number, z: number) => void,
    private readonly rowsPerSlice = ROWS_PER_SLICE,
  ) {
    this.flood = new Flood(solid);
  }

  get isBusy(): boolean {
    return this.wanted || this.searching;
  }

  /** Asks for a search that starts after this moment. */
  request(): void {
    this.wanted = true;
  }

  /** New material may bridge the very gap that the running search has found. */
  added(x: number, y: number, z: number): void {
    if (!this.searching) return;
    this.flood.revisit(x, y, z);
    if (y === GROUND_LAYER) this.flood.seed(x, y, z);
  }

  /** Runs one slice. */
  step(): void {
    if (this.isBusy) this.coroutine.next();
  }

  private *search(): Generator<void, never> {
    for (;;) {
      this.wanted = false;
      this.searching = true;
      this.flood.reached.words.fill(0);
      this.flood.seedLayer(GROUND_LAYER);
      if (this.figure) {
        const { words } = this.figure;
        for (let word = 0; word < words.length; word++) if (words[word] !== 0) this.flood.seedWord(word, words[word]);
      }
      while (!this.flood.advance(this.rowsPerSlice)) yield;
      // In the same slice as the verdict, so that no paste can come between the two.
      this.solid.forEachOutside(this.flood.reached, this.remove);
      this.searching = false;
      yield;
    }
  }
}
