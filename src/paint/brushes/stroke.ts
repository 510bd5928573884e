import { blend } from "./blending";
import { CELLS_PER_RADIUS, shiftFor, toUnits, UNIT_METRES } from "../canvas";
import { alpha, between, fromRgba, scaleOf } from "../colour";
import { Edit } from "../octree/edit";
import {
  BLENDING_BRUSHES,
  type Brush,
  type Dab,
  dabBetween,
  distanceBetween,
  isOneOf,
  LEAST_RADIUS,
  SPREADING_BRUSHES,
} from "../marks";
import type { Painting } from "../painting";
import { finestNear } from "../rooms";
import { spread } from "./spreading";
import { isSwept, BrushSweep } from "./stamps";

// In radii: the longest sweep, which bounds a step's work, and how far apart other dabs are set down.
const SWEEP_LENGTH = 4;
const STAMP_SPACING = 0.2;
const DAB_SPACING = 0.5;
/** The share of the mixing brush that can be picked-up paint, and how much of the way there it goes in a radius. */
const MOST_PICKED_UP = 0.4;
const PICK_UP_RATE = 0.5;

export function spacingOf({ name, stamp }: Brush): number {
  if (isOneOf(SPREADING_BRUSHES, name)) return DAB_SPACING;
  return !isSwept(stamp) ? STAMP_SPACING : name === "mix" ? DAB_SPACING : SWEEP_LENGTH;
}

/** One pull of the trigger with a brush that works on the paint. */
export class BrushStroke {
  readonly edit: Edit;
  private last: Dab | undefined;
  /** The first dab's radius in units. One scale for the whole stroke lets its inside merge. */
  private grain = 0;
  private lastShift = -1;
  private picked = { colour: 0, share: 0 };

  constructor(
    private readonly painting: Painting,
    private readonly brush: Brush,
  ) {
    this.edit = new Edit(painting.tree);
  }

  /** Whether one sweep to `end` paints what the dabs on the way would, to a fifth of a cell. */
  canSkip(passed: readonly Dab[], end: Dab): boolean {
    const { last } = this;
    if (!last || spacingOf(this.brush) !== SWEEP_LENGTH) return false;
    const way = distanceBetween(last.at, end.at);
    return passed.every((dab) => {
      const instead = dabBetween(last, end, Math.min(1, distanceBetween(last.at, dab.at) / way));
      const strays = distanceBetween(instead.at, dab.at) + Math.abs(instead.radius - dab.radius);
      return (
        strays < (0.2 * dab.radius) / CELLS_PER_RADIUS &&
        dab.rgba.every((value, i) => Math.abs(value - instead.rgba[i]) < 0.004)
      );
    });
  }

  /** With `jumps`, the way from the last dab is left alone. */
  *to(dab: Dab, jumps = false): Generator<void, void> {
    dab = { ...dab, radius: Math.max(dab.radius, LEAST_RADIUS) };
    const from = (!jumps && this.last) || dab;
    const way = distanceBetween(from.at, dab.at);
    const spacing = spacingOf(this.brush);
    // These act anew with every dab, so their pace must not depend on how finely the path is given.
    if (from !== dab && isOneOf(SPREADING_BRUSHES, this.brush.name) && way < 0.8 * spacing * dab.radius) return;
    this.last = dab;
    this.grain ||= dab.radius / UNIT_METRES;
    for (let done = 0, start = from; done < 1;) {
      done = Math.min(1, done + (spacing * start.radius) / way);
      const end = dabBetween(from, dab, done);
      yield* this.piece(start, end);
      yield* this.edit.tidy();
      start = end;
    }
  }

  private *piece(from: Dab, to: Dab): Generator<void, void> {
    const { edit, painting } = this;
    const { name, stamp, hardness } = this.brush;
    const centre = to.at.map(toUnits);
    const radius = Math.max(from.radius, to.radius) / UNIT_METRES;
    const way = distanceBetween(from.at, to.at);
    const allowed = Math.min(finestNear(painting.rooms, centre[0], centre[1], centre[2], radius), radius / 2);
    const shift = shiftFor(Math.max((from.radius + to.radius) / 2 / UNIT_METRES / CELLS_PER_RADIUS, allowed));
    const { lastShift } = this;
    this.lastShift = shift;
    // As far as a box's corner, with its soft edge.
    if (name !== "erase")
      for (const { at } of [from, to])
        painting.include(at.map(toUnits), (isSwept(stamp) && stamp !== "noise" ? 1 : 1.8) * radius + 4 * 2 ** shift);

    if (isOneOf(SPREADING_BRUSHES, name)) {
      const direction = to.at.map((value, axis) => (value - from.at[axis]) / way || 0);
      return yield* spread(edit, { brush: name, centre, radius, shift, direction, strength: to.rgba[3] });
    }
    const startTint = this.tintOf(from);
    if (name === "mix") this.pickUp(centre, way / to.radius);
    const start = isSwept(stamp) ? from : to;
    yield* blend(edit, {
      brush: isOneOf(BLENDING_BRUSHES, name) ? name : "paint",
      sweep: new BrushSweep(stamp, start, to, this.grain),
      tints: [start === from ? startTint : this.tintOf(to), this.tintOf(to)],
      opacities: [start.rgba[3], to.rgba[3]],
      scale: scaleOf(2 * this.grain),
      shift,
      continues: way > 0 && shift === lastShift,
      radius,
      softness: (1 - hardness) * radius,
    });
  }

  private tintOf({ rgba }: Dab): number {
    return between(fromRgba([rgba[0], rgba[1], rgba[2], 1]), this.picked.colour, this.picked.share, 255);
  }

  /** The brush takes up what it passes through, carries it on, and runs clean again. */
  private pickUp([x, y, z]: number[], radii: number): void {
    const under = this.edit.baseColour(this.edit.tree.find(x, y, z));
    const { colour, share } = this.picked;
    const kept = Math.exp(-PICK_UP_RATE * radii);
    const taken = (1 - kept) * MOST_PICKED_UP * (alpha(under) / 255);
    this.picked = {
      colour: between(colour, under, taken / (taken + kept * share) || 0, 255),
      share: taken + kept * share,
    };
  }
}
