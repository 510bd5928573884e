// Applies a brush to a painting along the hand's path.
import { CELLS_PER_RADIUS, shiftFor, toUnits, UNIT_METRES } from "../../canvas";
import { fromRgba, scaleOf } from "../../colour";
import { type Dab, dabBetween, distanceBetween, LEAST_RADIUS, mirrored, type StampName } from "../../marks";
import { Edit } from "../../octree/edit";
import type { Painting } from "../../painting";
import { finestNear, isHidden } from "../../rooms";
import type { BlendingBrush, Reservoir, SpreadingBrush } from "../brush";
import { DEFAULT_HEIGHT, DEFAULT_THRESHOLD, type StrokeOptions } from "../brushes";
import { blend } from "./blending";
import { spread } from "./spreading";
import { BrushSweep, isSwept, reachOf } from "./stamps";

/** In radii: the longest sweep, which bounds a step's work. */
const SWEEP_LENGTH = 4;
/** In radii: how far apart stamps that cannot be swept are set down. */
const STAMP_SPACING = 0.2;
/** In radii: the same for brushes that spread paint or pick it up, since each dab depends on the last. */
const DAB_SPACING = 0.5;

/** A brush that is at least this hard and this opaque makes solid paint. */
const LEAST_CRISP = 0.95;

/** Whether a brush leaves a crisp surface, and not haze. */
export function isCrisp(hardness: number, opacity: number): boolean {
  return Math.min(hardness, opacity) >= LEAST_CRISP;
}

function spacingOf(brush: BlendingBrush | SpreadingBrush, stamp: StampName): number {
  if (brush.kind === "spreading") return DAB_SPACING;
  if (!isSwept(stamp)) return STAMP_SPACING;
  return brush.createReservoir ? DAB_SPACING : SWEEP_LENGTH;
}

/** What one side of a stroke remembers from segment to segment. */
interface Trail {
  lastShift: number;
  reservoir: Reservoir | undefined;
}

/** One pull of the trigger with a brush that works on the paint. It cuts the path into segments, and paints each. */
export class BrushStroke {
  readonly edit: Edit;
  last: Dab | undefined;
  /** The first dab's radius in units. One scale for the whole stroke lets its inside merge. */
  private grain = 0;
  /** The longest segment, in radii. */
  private readonly spacing: number;
  /** The stroke, and its image if it has a mirror. */
  private readonly trails: Trail[];

  constructor(
    private readonly painting: Painting,
    private readonly brush: BlendingBrush | SpreadingBrush,
    private readonly stamp: StampName,
    private readonly hardness: number,
    private readonly options: StrokeOptions = {},
  ) {
    this.edit = new Edit(painting.tree, brush.onlyRemoves);
    this.spacing = spacingOf(brush, stamp);
    this.trails = Array.from({ length: options.mirror ? 2 : 1 }, () => ({
      lastShift: -1,
      reservoir: brush.kind === "blending" ? brush.createReservoir?.() : undefined,
    }));
  }

  get spreads(): boolean {
    return this.brush.kind === "spreading";
  }

  /** Whether one sweep to `end` paints what the dabs on the way would, to a fifth of a cell. */
  canSkip(passed: readonly Dab[], end: Dab): boolean {
    const { last } = this;
    if (!last || this.spacing !== SWEEP_LENGTH) return false;
    const distance = distanceBetween(last.at, end.at);
    return passed.every((dab) => {
      const instead = dabBetween(last, end, Math.min(1, distanceBetween(last.at, dab.at) / distance));
      const error = distanceBetween(instead.at, dab.at) + Math.abs(instead.radius - dab.radius);
      return (
        error < (0.2 * dab.radius) / CELLS_PER_RADIUS &&
        dab.rgba.every((value, i) => Math.abs(value - instead.rgba[i]) < 0.004)
      );
    });
  }

  /** With `jumps`, the path from the last dab is not painted. */
  *to(dab: Dab, jumps = false): Generator<void, void> {
    dab = { ...dab, radius: Math.max(dab.radius, LEAST_RADIUS) };
    const from = (!jumps && this.last) || dab;
    const distance = distanceBetween(from.at, dab.at);
    const { spacing } = this;
    // Spreading brushes act anew with every dab, so their pace must not depend on how finely the path is given.
    if (from !== dab && this.brush.kind === "spreading" && distance < 0.8 * spacing * dab.radius) return;
    this.last = dab;
    this.grain ||= dab.radius / UNIT_METRES;
    for (let done = 0, start = from; done < 1;) {
      done = Math.min(1, done + (spacing * start.radius) / distance);
      const end = dabBetween(from, dab, done);
      const { mirror } = this.options;
      yield* this.paintSegment(start, end, this.trails[0]);
      if (mirror) yield* this.paintSegment(mirrored(start, mirror), mirrored(end, mirror), this.trails[1]);
      yield* this.edit.mergeUniform();
      start = end;
    }
  }

  /** The shift of the cells that a segment is worth: by its brush's size, and by what the rooms can see of it. */
  private shiftFor(centre: number[], radius: number): number {
    const { painting, stamp } = this;
    const { height = DEFAULT_HEIGHT, cellsPerRadius = CELLS_PER_RADIUS } = this.options;
    const thinness = stamp === "ellipsoid" ? Math.min(1, height / DEFAULT_HEIGHT) : 1;
    const finest = (thinness * radius) / cellsPerRadius;
    const seen = isHidden(painting, centre, 2 * radius) ? 2 * finest : finest;
    const useful = finestNear(painting.rooms, centre[0], centre[1], centre[2], radius);
    return shiftFor(Math.max(finest, Math.min(Math.max(seen, useful), radius / 2)));
  }

  private *paintSegment(from: Dab, to: Dab, trail: Trail): Generator<void, void> {
    const { edit, painting, brush, stamp, hardness } = this;
    const { height = DEFAULT_HEIGHT, threshold = DEFAULT_THRESHOLD } = this.options;
    const centre = to.at.map(toUnits);
    const radius = Math.max(from.radius, to.radius) / UNIT_METRES;
    const distance = distanceBetween(from.at, to.at);
    const shift = this.shiftFor(centre, (from.radius + to.radius) / 2 / UNIT_METRES);
    const { lastShift, reservoir } = trail;
    trail.lastShift = shift;
    if (!brush.onlyRemoves) {
      // The soft edge fades out over a few more cells.
      const reach = reachOf(stamp) * radius + 4 * 2 ** shift;
      painting.include(from.at.map(toUnits), reach);
      painting.include(centre, reach);
    }

    if (brush.kind === "spreading") {
      const direction = to.at.map((value, axis) => (value - from.at[axis]) / distance || 0);
      return yield* spread(edit, { brush, centre, radius, shift, direction, threshold, strength: to.rgba[3] });
    }
    const startTint = tintOf(from, reservoir);
    reservoir?.pickUp(edit.baseColour(edit.tree.find(centre[0], centre[1], centre[2])), distance / to.radius);
    const start = isSwept(stamp) ? from : to;
    yield* blend(edit, {
      brush,
      sweep: new BrushSweep(stamp, start, to, this.grain, height),
      tints: [start === from ? startTint : tintOf(to, reservoir), tintOf(to, reservoir)],
      opacities: [start.rgba[3], to.rgba[3]],
      scale: scaleOf(2 * this.grain),
      isCrisp: isCrisp(hardness, Math.min(start.rgba[3], to.rgba[3])),
      shift,
      continues: distance > 0 && shift === lastShift,
      radius,
      softness: (1 - hardness) * radius,
    });
  }
}

function tintOf({ rgba }: Dab, reservoir?: Reservoir): number {
  const chosen = fromRgba([rgba[0], rgba[1], rgba[2], 1]);
  return reservoir?.tint(chosen) ?? chosen;
}
