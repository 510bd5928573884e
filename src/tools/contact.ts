// Collision between a tip and the stone, the protected figure and the stand.
import { type BitGrid, lowestBit } from "../volume/bit-grid";
import { Box } from "../core/box";
import { MICROS } from "../volume/effort";
import { distanceAt, FLOOR } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { Span } from "../volume/stamping";
import { type Point, Vec3 } from "../core/vec3";
import { BoxTip, type Tip } from "./tip";
import { TurnedBox } from "./turned-box";

/** Deeper voxels add nothing: the surface is always within a voxel of a shallower one. */
const MAX_DEPTH_VOXELS = 1;
/** The stand is the disc that just holds the cube's corners, as a share of the cube's side. */
export const STAND_RADIUS = 0.72;
const ROUNDING_VOXELS = 1e-6;
const STILL = new Vec3();

/**
 * Finds where a tip meets the stone. The field is truncated well inside a tip's radius, so one sample at the tip's
 * centre cannot tell. Instead each solid voxel counts as a ball as large as its depth, and together these follow the
 * surface closely.
 *
 * A voxel's overlap is how far its ball reaches into the tip. Its excess is the overlap less what is allowed there: the
 * tool's bite in stone, or a fixed depth in the figure. `measure` returns the greatest excess, and `pushDirection`
 * gives the way out of it.
 *
 * Three things keep the search short:
 * - It reads the sculpture's solid bits, 32 voxels of a row to a word, so air costs almost nothing.
 * - Each row is clipped to the tip's shape, widened by `hull.margin`.
 * - That margin shrinks with each deeper voxel that is found, since only a still deeper one can change the result.
 *
 * All coordinates are the grid's, and all lengths are in voxels.
 */
export class Contact {
  /** How far the tip may sink into ordinary stone, in voxels. */
  bite = 0;
  /** When set, only voxels that are in this grid too stand in the way. */
  obstacleMask: BitGrid | undefined;
  /** From the last `measure`: the deepest voxel or point of the stand, and whether it is the figure's. */
  readonly deepest = new Vec3();
  onFigure = false;
  onStand = false;
  /** From the last `measure`: whether any stone reaches into the tip at all. */
  meetsStone = false;
  private readonly region = new Box();
  private readonly span = new Span();
  private readonly blade: BoxTip | undefined;
  /** Where voxels that matter can be. For a round tip only its margin is used. */
  private readonly hull = new TurnedBox();
  /** The running `measure`'s place, and its greatest excess so far. */
  private readonly at = new Vec3();
  private maxExcess = 0;
  /** One voxel. It is not a Vec3, whose floats would slow down every index that is worked out from them. */
  private readonly lastTouched = new Box();

  constructor(
    private readonly sculpture: Sculpture,
    private readonly tip: Tip,
  ) {
    this.blade = tip instanceof BoxTip ? tip : undefined;
  }

  /**
   * How many voxels deeper the tip is than it may be, with its centre at `at`. Zero or less when it is free. The
   * search ends early once it has found more than `enough`.
   */
  measure(at: Point, enough = Infinity): number {
    const { tip, span, blade, hull } = this;
    const { solid, field, effort } = this.sculpture;
    const { words, wordsPerRow } = solid;
    const reach = tip.outerRadius + MAX_DEPTH_VOXELS;
    const region = this.region.around(at.x, at.y, at.z, reach, 1, field.size - 2);
    this.at.copy(at);
    this.maxExcess = this.measureStand(at);
    this.onStand = this.maxExcess > 0;
    this.onFigure = false;
    blade?.enclose(at, STILL, MAX_DEPTH_VOXELS, hull);
    this.meetsStone = this.meetsLastTouched();
    this.narrowSearch();
    if (blade) hull.narrowRegion(at, region);
    else region.around(at.x, at.y, at.z, tip.outerRadius + hull.margin, 1, field.size - 2);
    if (region.isEmpty) return this.maxExcess;

    const { x0, x1, y0, y1 } = region;
    const firstWord = x0 >> 5;
    const lastWord = x1 >> 5;
    let rows = 0;
    let voxels = 0;
    for (let z = region.z0; z <= region.z1 && this.maxExcess <= enough; z++) {
      for (let y = y0, row = solid.wordAt(0, y0, z); y <= y1; y++, row += wordsPerRow) {
        // Most rows have no stone anywhere near.
        let near = words[row + firstWord] >>> (x0 & 31);
        for (let word = firstWord + 1; word < lastWord; word++) near |= words[row + word];
        if (lastWord > firstWord) near |= words[row + lastWord] << (31 - (x1 & 31));
        if (near === 0) continue;
        span.first = x0;
        span.last = x1;
        if (blade) hull.narrowRow(y, z, span);
        else span.narrowToBall(this.at, tip.outerRadius + hull.margin, y, z);
        if (span.first <= span.last) voxels += this.measureRow(y, z);
        rows++;
      }
    }
    effort.spent += MICROS.contact + rows * MICROS.contactRow + voxels * MICROS.contactVoxel;
    return this.maxExcess;
  }

  /** A tip moves little between two measures, so the voxel that it touched last saves looking for one. */
  private meetsLastTouched(): boolean {
    const { x0: x, y0: y, z0: z, isEmpty } = this.lastTouched;
    const { solid, field } = this.sculpture;
    if (isEmpty || !solid.has(x, y, z) || this.obstacleMask?.has(x, y, z) === false) return false;
    return this.overlapAt(x, y, z, field.data[field.index(x, y, z)]) > 0;
  }

  /** Once the tip is known to meet stone, only voxels that are deeper in it than any so far can change the result. */
  private narrowSearch(): void {
    const leastSink = this.sculpture.figure ? Math.min(this.bite, this.figureSink) : this.bite;
    this.hull.margin = MAX_DEPTH_VOXELS;
    if (this.meetsStone) this.hull.margin -= leastSink + this.maxExcess - ROUNDING_VOXELS;
  }

  /** The tip sinks a little into the figure, which it cannot harm, to reach stone in folds narrower than itself. */
  private get figureSink(): number {
    return this.tip.innerRadius / 2;
  }

  private overlapAt(x: number, y: number, z: number, density: number): number {
    const { at, blade } = this;
    const depth = Math.min(-distanceAt(density), MAX_DEPTH_VOXELS);
    // A call of its own for each kind of tip can be inlined. One for both boxes its numbers.
    if (blade) return depth - blade.distance(x - at.x, y - at.y, z - at.z);
    return depth - this.tip.distance(x - at.x, y - at.y, z - at.z);
  }

  /** Looks at the solid voxels of the span, and returns how many there were. */
  private measureRow(y: number, z: number): number {
    const { obstacleMask } = this;
    const { first, last } = this.span;
    const { solid, field, figure } = this.sculpture;
    const row = field.index(0, y, z);
    let voxels = 0;
    for (let start = first & ~31; start <= last; start += 32) {
      const word = solid.wordAt(start, y, z);
      let bits = solid.words[word];
      if (obstacleMask) bits &= obstacleMask.words[word];
      // The bits outside the span are masked off, and the rest are visited from the lowest up.
      if (start < first) bits &= -1 << (first - start);
      if (last - start < 31) bits &= ~(-2 << (last - start));
      for (; bits !== 0; bits &= bits - 1) {
        voxels++;
        const x = start + lowestBit(bits);
        const overlap = this.overlapAt(x, y, z, field.data[row + x]);
        if (overlap <= 0) continue;
        if (!this.meetsStone) {
          this.meetsStone = true;
          this.lastTouched.set(x, y, z, x, y, z);
          this.narrowSearch();
        }
        const isFigure = figure !== undefined && (figure.solid.words[word] & bits & -bits) !== 0;
        const excess = overlap - (isFigure ? this.figureSink : this.bite);
        if (excess <= this.maxExcess) continue;
        this.maxExcess = excess;
        this.deepest.set(x, y, z);
        this.onFigure = isFigure;
        this.onStand = false;
        this.lastTouched.set(x, y, z, x, y, z);
        this.narrowSearch();
      }
    }
    return voxels;
  }

  /** The way out of the last measured overlap. */
  pushDirection(at: Point, out: Vec3): Vec3 {
    if (this.onStand) return out.set(0, 1, 0);
    this.tip.normal(this.deepest.x - at.x, this.deepest.y - at.y, this.deepest.z - at.z, out);
    return out.set(-out.x, -out.y, -out.z);
  }

  /** The stand stops the tip's centre, not its rim, or stone at the very foot could never be cut. */
  private measureStand(at: Point): number {
    const { field } = this.sculpture;
    this.deepest.set(at.x, FLOOR, at.z);
    const overStand = (field.toUnit(at.x) - 0.5) ** 2 + (field.toUnit(at.z) - 0.5) ** 2 < STAND_RADIUS ** 2;
    return overStand ? Math.max(FLOOR - at.y, 0) : 0;
  }
}
