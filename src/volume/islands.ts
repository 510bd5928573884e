// Lets stone fall once nothing holds it up.
import { type BitGrid, countBits } from "./bit-grid";
import type { Box } from "../core/box";
import { Effort, MICROS } from "./effort";
import { GROUND_LAYER } from "./field";
import { Flood } from "./flood";
import { Neighbourhood } from "./neighbourhood";

/** Rows to a slice: about a quarter of a full block at 128³. */
export const ROWS_PER_SLICE = 4000;
/** Removing this many voxels costs as much as filling a row. */
const VOXELS_PER_ROW = 4;

/**
 * Finds, over several frames, the stone that is no longer 6-connected to the ground or to the protected figure.
 *
 * A search flood-fills the solid bits from the ground layer and from every voxel of the figure. Whatever is solid and
 * was not reached is an island, and is removed a word of 32 voxels at a time. The search is a generator that pauses
 * after each slice of work. Most edits need none, since a look at their `Neighbourhood` shows that nothing came loose.
 *
 * Tools go on working during a search, which is safe in both directions:
 * - A cut can only leave too much marked as reached, so nothing falls wrongly. It asks for another search.
 * - Added paste is fed to the running fill. If it comes while islands are being removed, it may have caught one, so the
 *   removal stops and the search starts again.
 */
export class Islands {
  private readonly flood: Flood;
  private readonly neighbourhood: Neighbourhood;
  /** A sculpture may come with parts that are loose already. */
  private hasSearched = false;
  private coroutine = this.search();
  private isRequested = false;
  private isSearching = false;
  /** Whether the last search still holds: no material has come since. */
  private isResultValid = false;
  /** The effort at which the running slice stops. */
  private limit = Infinity;

  constructor(
    private readonly solid: BitGrid,
    private readonly figure: BitGrid | undefined,
    /** Removes the given voxels of one word of `solid`, and clears their bits. */
    private readonly remove: (word: number, bits: number) => void,
    private readonly rowsPerSlice = ROWS_PER_SLICE,
    private readonly effort = new Effort(),
  ) {
    this.flood = new Flood(solid);
    this.neighbourhood = new Neighbourhood(solid, effort);
  }

  get isBusy(): boolean {
    return this.isRequested || this.isSearching;
  }

  /** Asks for a search that starts after this moment. */
  request(): void {
    this.isRequested = true;
    this.hasSearched = true;
  }

  /** Gives up the running search, and any that has been asked for. */
  cancel(): void {
    if (this.isSearching) this.coroutine = this.search();
    this.isRequested = false;
    this.isSearching = false;
    this.isResultValid = false;
  }

  /** Voxels in the box have changed sides. */
  noteEdited(box: Box): void {
    if (!this.hasSearched || this.isRequested || !this.neighbourhood.isStillConnected(box)) this.request();
  }

  /** New material may bridge the very gap that the running search has found. */
  noteAdded(x: number, y: number, z: number): void {
    if (this.isResultValid) this.request();
    this.isResultValid = false;
    if (!this.isSearching) return;
    this.flood.revisit(x, y, z);
    if (y === GROUND_LAYER) this.flood.seed(x, y, z);
  }

  /** Runs one slice, or as much of it as can be done before the effort reaches `limit`. */
  step(limit = Infinity): void {
    this.limit = limit;
    if (this.isBusy) this.coroutine.next();
  }

  /** One generator serves all searches, since making one allocates. It pauses between them too. */
  private *search(): Generator<void, never> {
    const { flood, effort } = this;
    for (;;) {
      this.isRequested = false;
      this.isSearching = true;
      flood.reached.words.fill(0);
      flood.seedLayer(GROUND_LAYER);
      effort.spent += this.solid.nz * this.solid.wordsPerRow * MICROS.floodedRow;
      for (let z = 0; this.figure && z < this.figure.nz; z++) {
        this.seedFigureLayer(this.figure, z);
        if (effort.spent >= this.limit) yield;
      }
      while (!this.fillSlice()) yield;
      // A large part crumbles over several frames, unless paste may have caught what is left of it.
      this.isResultValid = true;
      for (let word = this.nextLoose(0); word >= 0 && this.isResultValid; word = this.removeSlice(word)) yield;
      this.isSearching = false;
      this.isResultValid = false;
      yield;
    }
  }

  private seedFigureLayer({ words, wordsPerRow, ny }: BitGrid, z: number): void {
    const perLayer = wordsPerRow * ny;
    let seeds = 0;
    for (let word = z * perLayer; word < (z + 1) * perLayer; word++) {
      if (words[word] === 0) continue;
      this.flood.seedWord(word, words[word]);
      seeds++;
    }
    this.effort.spent += perLayer * MICROS.scannedWord + seeds * MICROS.floodedRow;
  }

  /** Says whether the fill is complete. */
  private fillSlice(): boolean {
    const { flood, effort } = this;
    const affordable = Math.max(1, (this.limit - effort.spent) / MICROS.floodedRow);
    const isComplete = flood.advance(Math.min(this.rowsPerSlice, affordable));
    effort.spent += flood.rowsFilled * MICROS.floodedRow;
    return isComplete;
  }

  /** Removes loose stone from one word on, and returns the word to go on from, or −1. */
  private removeSlice(from: number): number {
    let word = this.nextLoose(from);
    for (let work = 0; word >= 0 && this.isResultValid && work < this.rowsPerSlice; word = this.nextLoose(word)) {
      if (work > 0 && this.effort.spent >= this.limit) break;
      const loose = this.solid.words[word] & ~this.flood.reached.words[word];
      work += 2 + countBits(loose) / VOXELS_PER_ROW;
      this.remove(word, loose);
    }
    return word;
  }

  /** The first word from `from` on with stone that the fill has not reached, or −1. */
  private nextLoose(from: number): number {
    const { words } = this.solid;
    const reached = this.flood.reached.words;
    let word = from;
    while (word < words.length && (words[word] & ~reached[word]) === 0) word++;
    this.effort.spent += (word - from) * MICROS.scannedWord;
    return word < words.length ? word : -1;
  }
}
