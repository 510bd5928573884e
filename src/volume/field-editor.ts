// The inner loops that write voxels for tools, undo and falling stone.
import { type BitGrid, countBits, lowestBit, topBits } from "./bit-grid";
import { Box } from "../core/box";
import { type Effort, MICROS } from "./effort";
import { BAND_VOXELS, densityAt, type Field, SOLID, STEPS_PER_VOXEL, SURFACE, viewOf } from "./field";
import type { History } from "./history";
import type { Islands } from "./islands";
import type { ProtectedFigure } from "./protected-figure";
import type { RangeMaps } from "./range-maps";
import type { Rubble } from "./rubble";

/** Work that runs through the grid updates the range maps this many layers at a time, so no update is of it all. */
const SLAB_LAYERS = 8;

/** What an editor keeps in step with the field. */
export interface EditedParts {
  readonly field: Field;
  readonly solid: BitGrid;
  readonly rangeMaps: RangeMaps;
  readonly figure: ProtectedFigure | undefined;
  readonly history: History | undefined;
  readonly rubble: Rubble;
  readonly effort: Effort;
  readonly tally: { cut: number; added: number; fallen: number };
}

/** Changes voxels, and with them the solid bits, the undo record, the tallies and the figure's progress. */
export class FieldEditor {
  /** The voxels changed since a reader last cleared it. */
  readonly edited = new Box();
  /** The voxels that changed sides since the last `updateMaps`. */
  readonly flipped = new Box();
  private readonly view: DataView;
  /** How much of the next `updateMaps` is in the effort already. */
  private countedMapMicros = 0;

  constructor(
    private readonly parts: EditedParts,
    private readonly islands: Islands,
  ) {
    this.view = viewOf(parts.field);
  }

  /** Cuts voxels `first` to `last` of a row down to `distances`, which are read from their far end if `reversed`. */
  cutRow(first: number, last: number, y: number, z: number, distances: Float64Array, reversed: boolean): void {
    const { field, figure } = this.parts;
    const { data } = field;
    const figureData = figure?.field.data;
    const row = field.index(0, y, z);
    const step = reversed ? -1 : 1;
    let low = -1;
    let high = -1;
    for (let x = first, at = reversed ? last - first : 0; x <= last; x++, at += step) {
      const old = data[row + x];
      // A cut rounds down, or a tip that bites less than one step would never advance.
      let density = (SURFACE + distances[at] * STEPS_PER_VOXEL) | 0;
      if (density >= old) continue;
      density = Math.max(density, figureData ? figureData[row + x] : 0);
      if (density === old) continue;
      // `low` and `high` are the first and last x changed. Only the first change in each brick needs recording.
      if (x >> 3 !== high >> 3) this.recordToolEdit(x, y, z);
      if (low < 0) low = x;
      high = x;
      data[row + x] = density;
      if ((old ^ density) & SOLID) this.flipByTool(x, y, z, false);
    }
    if (low >= 0) this.edited.include(low, y, z).include(high, y, z);
  }

  /** The counterpart of `cutRow`. Nothing is added beyond the cube's walls. */
  addRow(first: number, last: number, y: number, z: number, distances: Float64Array, reversed: boolean): void {
    const { field } = this.parts;
    const { data } = field;
    const row = field.index(0, y, z);
    const step = reversed ? -1 : 1;
    const isNearWall = Math.min(first, y, z) <= BAND_VOXELS || Math.max(last, y, z) >= field.size - 1 - BAND_VOXELS;
    let low = -1;
    let high = -1;
    for (let x = first, at = reversed ? last - first : 0; x <= last; x++, at += step) {
      const old = data[row + x];
      // The same as densityAt, in whole numbers.
      let density = 255 - ((SOLID + distances[at] * STEPS_PER_VOXEL) | 0);
      if (density <= old) continue;
      if (density > 255) density = 255;
      if (isNearWall) density = Math.min(density, densityAt(field.wallDistance(x, y, z)));
      if (density <= old) continue;
      if (x >> 3 !== high >> 3) this.recordToolEdit(x, y, z);
      if (low < 0) low = x;
      high = x;
      data[row + x] = density;
      if ((old ^ density) & SOLID) this.flipByTool(x, y, z, true);
    }
    if (low >= 0) this.edited.include(low, y, z).include(high, y, z);
  }

  /** Sets one voxel for a tool, as far as the figure and the cube's walls allow. */
  write(x: number, y: number, z: number, density: number): void {
    const { field, figure } = this.parts;
    const i = field.index(x, y, z);
    const old = field.data[i];
    if (density > old) density = Math.max(old, Math.min(density, densityAt(field.wallDistance(x, y, z))));
    else if (figure) density = Math.max(density, figure.field.data[i]);
    if (density === old) return;
    this.recordToolEdit(x, y, z);
    field.data[i] = density;
    this.edited.include(x, y, z);
    if (old >= SOLID !== density >= SOLID) this.flipByTool(x, y, z, density >= SOLID);
  }

  /** Sets one voxel with no limit, tally or undo record. */
  store(x: number, y: number, z: number, density: number): void {
    const { field } = this.parts;
    const i = field.index(x, y, z);
    const old = field.data[i];
    field.data[i] = density;
    this.edited.include(x, y, z);
    if ((old ^ density) & SOLID) this.flip(x, y, z, density >= SOLID);
  }

  /** The same for one row of a brick, given as two words, of which at least one is new. */
  storeRow(x: number, y: number, z: number, low: number, high: number): void {
    const { field, solid, figure, effort } = this.parts;
    const i = field.index(x, y, z);
    effort.spent += MICROS.storedRow;
    const lowChanges = this.view.getInt32(i, true) ^ low;
    const highChanges = this.view.getInt32(i + 4, true) ^ high;
    const first = lowChanges !== 0 ? lowestBit(lowChanges) >> 3 : 4 + (lowestBit(highChanges) >> 3);
    const last = highChanges !== 0 ? 7 - (Math.clz32(highChanges) >> 3) : 3 - (Math.clz32(lowChanges) >> 3);
    this.view.setInt32(i, low, true);
    this.view.setInt32(i + 4, high, true);
    this.edited.include(x + first, y, z).include(x + last, y, z);
    const word = solid.wordAt(x, y, z);
    const nowSolid = topBits(low) | (topBits(high) << 4);
    const flips = (nowSolid ^ (solid.words[word] >>> (x & 31))) & 255;
    if (flips === 0) return;
    solid.words[word] ^= flips << (x & 31);
    this.flipped.include(x + lowestBit(flips), y, z).include(x + 31 - Math.clz32(flips), y, z);
    for (let left = flips; figure && left !== 0; left &= left - 1) {
      figure.flipped(i + lowestBit(left), (nowSolid & left & -left) !== 0);
    }
  }

  /** Leaves only the figure in one row, and makes rubble of the rest. */
  shedRow(y: number, z: number, figureView: DataView): void {
    const { field, rubble, effort } = this.parts;
    const { data, size } = field;
    const row = field.index(0, y, z);
    let stored = 0;
    for (let x = 0; x < size; x++) {
      // Voxels that equal the figure already are skipped four at a time.
      while (x + 4 < size && this.view.getInt32(row + x, true) === figureView.getInt32(row + x, true)) x += 4;
      const density = figureView.getUint8(row + x);
      if (data[row + x] === density) continue;
      if (data[row + x] >= SOLID && density < SOLID) rubble.add(x, y, z);
      this.store(x, y, z, density);
      stored++;
    }
    effort.spent += MICROS.shedRow + stored * MICROS.storedVoxel;
    this.countMaps();
  }

  /** Lets the loose voxels of one word of the solid bits fall. */
  drop(word: number, bits: number): void {
    const { field, figure, solid, rubble, tally, effort } = this.parts;
    const { data, size } = field;
    const row = (word / solid.wordsPerRow) | 0;
    const x0 = 32 * (word - row * solid.wordsPerRow);
    const y = row % size;
    const z = (row / size) | 0;
    this.enterLayer(z);
    for (let x = 0; x < 32; x += 8) {
      const eight = (bits >>> x) & 255;
      if (eight === 0) continue;
      this.saveBrick(x0 + x, y, z);
      rubble.add(x0 + x, y, z, countBits(eight));
    }
    for (let left = bits; left !== 0; left &= left - 1) {
      const i = row * size + x0 + lowestBit(left);
      // What stays lies outside the island, so depth inside the island is a safe distance to it.
      data[i] = figure ? Math.max(255 - data[i], figure.field.data[i]) : 255 - data[i];
      figure?.flipped(i, false);
    }
    solid.words[word] ^= bits;
    this.flipped.include(x0 + lowestBit(bits), y, z).include(x0 + 31 - Math.clz32(bits), y, z);
    this.edited.merge(this.flipped);
    const fallen = countBits(bits);
    tally.fallen += fallen;
    effort.spent += MICROS.fallenWord + fallen * MICROS.fallenVoxel;
    this.countMaps();
  }

  /** For work that runs through the grid along z: call it before changing a layer. */
  enterLayer(z: number): void {
    if (z >= this.flipped.z0 + SLAB_LAYERS) this.updateMaps();
  }

  /** Counts the next `updateMaps` ahead of time, so that a frame stops while it can still afford it. */
  countMaps(): void {
    const { flipped } = this;
    if (flipped.isEmpty) return;
    const nx = flipped.x1 - flipped.x0 + 1;
    const ny = flipped.y1 - flipped.y0 + 1;
    const nz = flipped.z1 - flipped.z0 + 1;
    const words = (flipped.x1 >> 5) - (flipped.x0 >> 5) + 1;
    const micros = (nx * ny + ny * nz + nz * nx) * MICROS.mapLine + words * (ny + nz) * MICROS.mapScan;
    this.parts.effort.spent += micros - this.countedMapMicros;
    this.countedMapMicros = micros;
  }

  updateMaps(): void {
    if (this.flipped.isEmpty) return;
    this.countMaps();
    this.countedMapMicros = 0;
    this.parts.rangeMaps.update(this.flipped);
    this.flipped.clear();
  }

  /** Call before a tool changes a voxel. Once for each brick of the undo record is enough. */
  private recordToolEdit(x: number, y: number, z: number): void {
    this.parts.history?.beforeEdit();
    this.saveBrick(x, y, z);
  }

  private saveBrick(x: number, y: number, z: number): void {
    if (this.parts.history?.saveBrickAt(x, y, z)) this.parts.effort.spent += MICROS.savedBrick;
  }

  private flipByTool(x: number, y: number, z: number, nowSolid: boolean): void {
    const { tally, effort } = this.parts;
    effort.spent += MICROS.flippedVoxel;
    this.flip(x, y, z, nowSolid);
    if (nowSolid) {
      tally.added++;
      this.islands.noteAdded(x, y, z);
    } else {
      tally.cut++;
    }
  }

  private flip(x: number, y: number, z: number, nowSolid: boolean): void {
    const { field, solid, figure } = this.parts;
    solid.flip(x, y, z);
    figure?.flipped(field.index(x, y, z), nowSolid);
    this.flipped.include(x, y, z);
  }
}
