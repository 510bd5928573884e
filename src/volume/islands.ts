import { type BitGrid, countBits } from "./bit-grid";
import type { Box } from "./box";
import { GROUND_LAYER } from "./field";
import { Flood } from "./flood";
import { Neighbourhood } from "./neighbourhood";

/** Rows to a slice: about a quarter of a full block at 128³. */
export const ROWS_PER_SLICE = 4000;
/** Removing this many voxels costs as much as filling a row. */
const VOXELS_PER_ROW = 4;

/** Finds, over several frames, the stone that is no longer 6-connected to the ground or to the protected figure. */
export class Islands {
  private readonly flood: Flood;
  private readonly neighbourhood: Neighbourhood;
  /** A sculpture may come with parts that are loose already. */
  private hasSearched = false;
  private readonly coroutine = this.search();
  private wanted = false;
  private searching = false;
  /** Whether the last search still holds: no material has come since. */
  private isCertain = false;

  constructor(
    private readonly solid: BitGrid,
    private readonly figure: BitGrid | undefined,
    /** Takes the voxels of one word of `solid`. */
    private readonly remove: (word: number, bits: number) => void,
    private readonly rowsPerSlice = ROWS_PER_SLICE,
  ) {
    this.flood = new Flood(solid);
    this.neighbourhood = new Neighbourhood(solid);
  }

  get isBusy(): boolean {
    return this.wanted || this.searching;
  }

  /** Asks for a search that starts after this moment. */
  request(): void {
    this.wanted = this.hasSearched = true;
  }

  /** Voxels in the box have changed sides. */
  edited(box: Box): void {
    if (!this.hasSearched || this.wanted || !this.neighbourhood.holdsTogether(box)) this.request();
  }

  /** New material may bridge the very gap that the running search has found. */
  added(x: number, y: number, z: number): void {
    if (this.isCertain) this.request();
    this.isCertain = false;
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
      // A large part crumbles over several frames, unless paste may have caught what is left of it.
      this.isCertain = true;
      const { words } = this.solid;
      for (
        let word = this.nextLoose(0), work = this.rowsPerSlice;
        word >= 0 && this.isCertain;
        word = this.nextLoose(word)
      ) {
        const loose = words[word] & ~this.flood.reached.words[word];
        if (work >= this.rowsPerSlice) {
          work = 0;
          yield;
          continue;
        }
        work += 2 + countBits(loose) / VOXELS_PER_ROW;
        this.remove(word, loose);
      }
      this.searching = this.isCertain = false;
      yield;
    }
  }

  /** The first word from `from` on with stone that the fill has not reached, or −1. */
  private nextLoose(from: number): number {
    const { words } = this.solid;
    const reached = this.flood.reached.words;
    for (let word = from; word < words.length; word++) if ((words[word] & ~reached[word]) !== 0) return word;
    return -1;
  }
}
