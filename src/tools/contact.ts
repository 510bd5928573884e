import { type BitGrid, lowestBit } from "../volume/bit-grid";
import { Box } from "../volume/box";
import { distanceAt, FLOOR } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../volume/vec3";
import type { Tip } from "./tip";

/** Deeper voxels add nothing: the surface is always within a voxel of a shallower one. */
const MAX_DEPTH_VOXELS = 1;
/** The stand is the disc that just holds the cube's corners, as a share of the cube's side. */
export const STAND_RADIUS = 0.72;

/**
 * Finds where a tip meets the stone. The field is truncated well inside a tip's radius, so one sample cannot tell;
 * each solid voxel counts as a ball as large as its depth, and together these follow the surface closely.
 */
export class Contact {
  /** How far the tip may sink into ordinary stone, in voxels. */
  bite = 0;
  /** When set, only voxels that are in this grid too stand in the way. */
  only: BitGrid | undefined;
  /** From the last `measure`: the deepest voxel or point of the stand, and whether it is the figure's. */
  readonly deepest = new Vec3();
  onFigure = false;
  onStand = false;
  /** From the last `measure`: whether any stone reaches into the tip at all. */
  meetsStone = false;
  private readonly region = new Box();

  constructor(
    private readonly sculpture: Sculpture,
    private readonly tip: Tip,
  ) {}

  /** How much deeper than it may the tip is, in voxels, with its centre at `at`. Zero or less when it is free. */
  measure(at: Point): number {
    const { tip, only } = this;
    const { solid, field, figure } = this.sculpture;
    // The tip sinks a little into the figure, which it cannot harm, to reach stone in folds narrower than itself.
    const figureSink = tip.innerRadius / 2;
    const reach = tip.outerRadius + MAX_DEPTH_VOXELS;
    const region = this.region.around(at.x, at.y, at.z, reach, 1, field.size - 2);
    let most = this.measureStand(at);
    this.onStand = most > 0;
    this.onFigure = this.meetsStone = false;

    for (let z = region.z0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        const halfChordSquared = reach * reach - (y - at.y) ** 2 - (z - at.z) ** 2;
        if (halfChordSquared < 0) continue;
        const halfChord = Math.sqrt(halfChordSquared);
        const first = Math.max(region.x0, Math.ceil(at.x - halfChord));
        const last = Math.min(region.x1, Math.floor(at.x + halfChord));
        for (let start = first & ~31; start <= last; start += 32) {
          const word = solid.wordAt(start, y, z);
          let bits = solid.words[word];
          if (bits === 0) continue;
          if (only) bits &= only.words[word];
          if (start < first) bits &= -1 << (first - start);
          if (last - start < 31) bits &= ~(-2 << (last - start));
          for (; bits !== 0; bits &= bits - 1) {
            const x = start + lowestBit(bits);
            const depth = Math.min(-distanceAt(field.data[field.index(x, y, z)]), MAX_DEPTH_VOXELS);
            const overlap = depth - tip.distance(x - at.x, y - at.y, z - at.z);
            if (overlap <= 0) continue;
            this.meetsStone = true;
            const isFigure = figure !== undefined && (figure.solid.words[word] & bits & -bits) !== 0;
            const excess = overlap - (isFigure ? figureSink : this.bite);
            if (excess <= most) continue;
            most = excess;
            this.deepest.set(x, y, z);
            this.onFigure = isFigure;
            this.onStand = false;
          }
        }
      }
    }
    return most;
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
