import { BitGrid, countBits, lowestBit } from "./bit-grid";
import { Box } from "./box";
import { ChangedBoxes } from "./changed-boxes";
import { BAND_VOXELS, densityAt, type Field, SOLID, STEPS_PER_VOXEL, SURFACE } from "./field";
import { Healing } from "./healing";
import type { History } from "./history";
import { Islands } from "./islands";
import { ProtectedFigure } from "./protected-figure";
import { RangeMaps } from "./range-maps";
import { Refusal } from "./refusal";
import { Rubble } from "./rubble";
import type { Point } from "./vec3";

/** A shape to cut away or add, in grid coordinates. */
export interface Stamp {
  /** The centre and radius of a sphere around the shape. */
  readonly centre: Point;
  readonly reach: number;
  /** Writes the distances of `count` voxels along x. Beyond the field's band, any number beyond it will do. */
  measureRow(x: number, count: number, y: number, z: number, out: Float64Array): void;
}

export interface SculptureOptions {
  /** A figure that no edit can harm. It becomes part of the sculpture. */
  figure?: Field;
  /** How much of the search for islands one frame does. */
  rowsPerSlice?: number;
  /** Makes strokes undoable. It must be of the same field. */
  history?: History;
}

/** About 0.1 ms of healing. */
const BRICKS_PER_FRAME = 24;

/** A field under edit, with everything derived from it kept in step. */
export class Sculpture {
  readonly solid: BitGrid;
  readonly rangeMaps: RangeMaps;
  readonly figure: ProtectedFigure | undefined;
  /** The voxels changed since a reader last cleared it. */
  readonly changes = new ChangedBoxes();
  /** Running totals of voxels. Their change over a frame is the tool's load. */
  readonly tally = { cut: 0, added: 0, fallen: 0 };
  /** Grows with every edit of the shape. */
  revision = 0;
  /** Repeats every edit across the cube's middle plane in x. */
  mirrored = false;
  readonly rubble: Rubble;
  readonly history: History | undefined;
  /** The next layer that `shed` clears, or −1. */
  private shedding = -1;
  private readonly islands: Islands;
  private readonly healing: Healing;
  private readonly distances: Float64Array;
  private readonly region = new Box();
  private readonly edited = new Box();
  /** The part of `edited` in which voxels changed sides. */
  private readonly flipped = new Box();

  constructor(
    readonly field: Field,
    { figure, rowsPerSlice, history }: SculptureOptions = {},
  ) {
    const { size } = field;
    if (figure && figure.size !== size) {
      throw new Refusal(`The figure's resolution (${figure.size}) differs from the sculpture's (${size}).`);
    }
    this.figure = figure && new ProtectedFigure(figure, field);
    this.solid = new BitGrid(size, size, size).readSolid(field.data);
    this.rangeMaps = new RangeMaps(this.solid);
    this.islands = new Islands(this.solid, this.figure?.solid, (word, bits) => this.drop(word, bits), rowsPerSlice);
    this.healing = new Healing(field, figure, history);
    this.history = history;
    this.distances = new Float64Array(size);
    this.rubble = new Rubble(size);
  }

  cut(stamp: Stamp): void {
    this.apply(stamp, false, false);
    if (this.mirrored) this.apply(stamp, false, true);
  }

  /** Adds the shape wherever it is. Whether paste sticks there is the tool's business. */
  add(stamp: Stamp): void {
    this.apply(stamp, true, false);
    if (this.mirrored) this.apply(stamp, true, true);
  }

  /** Sets one voxel, as far as the figure and the cube's walls allow. End a batch of these with `commit`. */
  write(x: number, y: number, z: number, density: number): void {
    const { field } = this;
    const i = field.index(x, y, z);
    const old = field.data[i];
    if (density > old) density = Math.max(old, Math.min(density, densityAt(field.wallDistance(x, y, z))));
    else if (this.figure) density = Math.max(density, this.figure.field.data[i]);
    if (density === old) return;
    this.history?.beforeEdit();
    this.history?.keep(x, y, z);
    this.store(x, y, z, i, density);
    if (old >= SOLID && density < SOLID) {
      this.tally.cut++;
    } else if (old < SOLID && density >= SOLID) {
      this.tally.added++;
      this.islands.added(x, y, z);
    }
  }

  commit(): void {
    if (!this.flipped.isEmpty) this.islands.edited(this.flipped);
    this.finishEdit();
  }

  private finishEdit(): void {
    if (this.edited.isEmpty) return;
    this.healing.request(this.edited);
    this.publish();
  }

  undo(): void {
    this.travel(true);
  }

  redo(): void {
    this.travel(false);
  }

  /** Lets all stone but the figure fall, a layer a frame from the top. It cannot be undone. */
  shed(): void {
    if (this.figure) this.shedding = this.field.size - 1;
  }

  get isShedding(): boolean {
    return this.shedding >= 0;
  }

  /** Does one frame's share of finding islands and healing the field. */
  tend(): void {
    this.tendIslands();
    for (let n = 0; n < BRICKS_PER_FRAME && this.healing.isBusy; n++) this.changes.add(this.healing.step());
  }

  tendIslands(): void {
    if (this.isShedding) this.shedLayer();
    else this.islands.step();
    this.finishEdit();
  }

  get isSeekingIslands(): boolean {
    return this.islands.isBusy;
  }

  get isSettled(): boolean {
    return !this.isShedding && !this.isSeekingIslands && !this.healing.isBusy;
  }

  /** Finishes all background work now, as before saving. */
  settle(): void {
    while (!this.isSettled) this.tend();
  }

  private apply(stamp: Stamp, adding: boolean, inMirror: boolean): void {
    const { size } = this.field;
    const { centre } = stamp;
    const middle = inMirror ? size - 1 - centre.x : centre.x;
    const reach = stamp.reach + BAND_VOXELS;
    const region = this.region.around(middle, centre.y, centre.z, reach, 0, size - 1);
    for (let z = region.z0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        const halfChordSquared = reach * reach - (y - centre.y) ** 2 - (z - centre.z) ** 2;
        if (halfChordSquared < 0) continue;
        const halfChord = Math.sqrt(halfChordSquared);
        const first = Math.max(region.x0, Math.ceil(middle - halfChord));
        const last = Math.min(region.x1, Math.floor(middle + halfChord));
        if (first <= last) this.applyToRow(stamp, adding, inMirror, first, last, y, z);
      }
    }
    this.commit();
  }

  private applyToRow(
    stamp: Stamp,
    adding: boolean,
    inMirror: boolean,
    first: number,
    last: number,
    y: number,
    z: number,
  ): void {
    const { data, size } = this.field;
    const { distances } = this;
    const row = this.field.index(0, y, z);
    const saturated = adding ? 255 : 0;
    while (first <= last && data[row + first] === saturated) first++;
    while (first < last && data[row + last] === saturated) last--;
    stamp.measureRow(inMirror ? size - 1 - last : first, last - first + 1, y, z, distances);
    for (let x = first; x <= last; x++) {
      const distance = distances[inMirror ? last - x : x - first];
      // A cut rounds down, or a tip that bites less than one step would never advance.
      const density = adding ? densityAt(distance) : Math.max(0, (SURFACE + distance * STEPS_PER_VOXEL) | 0);
      if (adding ? density > data[row + x] : density < data[row + x]) this.write(x, y, z, density);
    }
  }

  private travel(back: boolean): void {
    if (!this.history || this.isShedding) return;
    this.settle();
    this.history.travel(back, (x, y, z, density) => this.store(x, y, z, this.field.index(x, y, z), density));
    // The state came from a moment when a part may still have been about to fall.
    this.islands.request();
    this.publish();
  }

  private publish(): void {
    this.revision++;
    this.changes.add(this.edited);
    if (!this.flipped.isEmpty) this.rangeMaps.update(this.flipped);
    this.edited.clear();
    this.flipped.clear();
  }

  private shedLayer(): void {
    const { field, figure } = this;
    const y = this.shedding--;
    this.history?.clear();
    for (let z = 0; figure && z < field.size; z++) {
      for (let x = 0, i = field.index(0, y, z); x < field.size; x++, i++) {
        const bare = figure.field.data[i];
        if (field.data[i] === bare) continue;
        if (field.data[i] >= SOLID && bare < SOLID) this.rubble.add(x, y, z);
        this.store(x, y, z, i, bare);
      }
    }
  }

  private drop(word: number, bits: number): void {
    const { field, figure, solid } = this;
    const { data, size } = field;
    const row = (word / solid.wordsPerRow) | 0;
    const x0 = 32 * (word - row * solid.wordsPerRow);
    const y = row % size;
    const z = (row / size) | 0;
    for (let x = 0; x < 32; x += 8) {
      const eight = (bits >>> x) & 255;
      if (eight === 0) continue;
      this.history?.keep(x0 + x, y, z);
      this.rubble.add(x0 + x, y, z, countBits(eight));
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
    this.tally.fallen += countBits(bits);
  }

  private store(x: number, y: number, z: number, i: number, density: number): void {
    const old = this.field.data[i];
    this.field.data[i] = density;
    this.edited.include(x, y, z);
    if (old >= SOLID === density >= SOLID) return;
    this.solid.flip(x, y, z);
    this.figure?.flipped(i, density >= SOLID);
    this.flipped.include(x, y, z);
  }
}
