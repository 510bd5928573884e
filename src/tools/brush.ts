// The brush, which lays paint or gold leaf on the stone.
import { Box } from "../core/box";
import { Vec3 } from "../core/vec3";
import { FRINGE_VOXELS, LEAST_COATED_DENSITY, type Paint } from "../volume/coat-editor";
import { MICROS } from "../volume/effort";
import type { Sculpture } from "../volume/sculpture";
import { Span } from "../volume/stamping";
import { BallSweep } from "./ball-sweep";
import { BallTip } from "./tip";
import { Tool } from "./tool";
import type { ToolDefinition, ToolVariant } from "./tool-definition";

/** The bristles give: only this share of the brush's radius stops it. */
const CORE_SHARE = 0.3;
/** The thinnest core that cannot slip between two voxels of stone. */
const LEAST_CORE_VOXELS = 1;
/** The way of the tip is painted in straight pieces of about this many radii. */
const DAB_SPACING = 0.7;

/** Paints all of the surface that its ball passes over. */
export class Brush extends Tool {
  protected override readonly worksInAir = true;
  private readonly radius: number;
  private readonly sweep: BallSweep;
  private readonly distances: Float64Array;
  private readonly region = new Box();
  private readonly span = new Span();
  private readonly lastDab = new Vec3();
  private isStrokeNew = true;

  constructor(
    sculpture: Sculpture,
    radius: number,
    private readonly paint: Paint,
  ) {
    const { scale, size } = sculpture.field;
    super(sculpture, new BallTip(Math.max(CORE_SHARE * radius * scale, LEAST_CORE_VOXELS)));
    this.radius = radius * scale;
    this.sweep = new BallSweep(new BallTip(this.radius), sculpture, () => sculpture.tally.cut + sculpture.tally.added);
    this.distances = new Float64Array(size);
  }

  protected override endStroke(): void {
    if (!this.isStrokeNew) this.sculpture.coatEditor.endPaintStroke();
    this.isStrokeNew = true;
    this.sweep.restart();
  }

  protected press(): void {}

  /** A brush at rest leaves a dab. */
  protected stretchesDue(): number {
    const { trail, position } = this.motion;
    if (trail.count === 0 && this.isStrokeNew) trail.add(position, position);
    return trail.count;
  }

  protected prepareStretch(stretch: number): boolean {
    const { lastDab } = this;
    const { trail } = this.motion;
    if (stretch === 0) lastDab.copy(trail.start(0));
    const end = trail.end(stretch);
    if (stretch < trail.count - 1 && lastDab.distanceTo(end) < DAB_SPACING * this.radius) return false;
    if (this.isExact) this.sweep.restart();
    this.sweep.between(lastDab, end);
    lastDab.copy(end);
    this.isStrokeNew = false;
    return this.paint.opacity > 0;
  }

  protected workStretch(inMirror: boolean): void {
    const { sculpture, span } = this;
    const { centre } = this.sweep;
    const reach = this.sweep.reach + FRINGE_VOXELS;
    const region = this.region.around(centre.x, centre.y, centre.z, reach, 0, sculpture.field.size - 1);
    for (let z = region.z0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        span.first = region.x0;
        span.last = region.x1;
        span.narrowToBall(centre, reach, y, z);
        this.sweep.dropWhatIsBehind(y, z, span);
        if (span.first <= span.last) this.paintRow(y, z, inMirror);
      }
    }
    sculpture.commit();
  }

  /** The span is in the brush's own coordinates, and its mirror image is written from the row's other end. */
  private paintRow(y: number, z: number, inMirror: boolean): void {
    const { distances, paint } = this;
    const { field, coatEditor, effort } = this.sculpture;
    const row = field.index(0, y, z);
    const origin = inMirror ? field.size - 1 : 0;
    const step = inMirror ? -1 : 1;
    let { first, last } = this.span;
    effort.spent += MICROS.stampRow + (last - first) * MICROS.trimmedVoxel;
    while (first <= last && !isNearSurface(field.data[row + origin + step * first])) first++;
    while (first < last && !isNearSurface(field.data[row + origin + step * last])) last--;
    if (first > last) return;
    this.sweep.measureRow(first, last - first + 1, y, z, distances);
    effort.spent += (last - first + 1) * MICROS.paintedVoxel;
    for (let own = first; own <= last; own++) {
      const x = origin + step * own;
      const inside = -distances[own - first];
      if (inside > -FRINGE_VOXELS && isNearSurface(field.data[row + x])) coatEditor.paint(x, y, z, inside, paint);
    }
  }
}

function isNearSurface(density: number): boolean {
  return density >= LEAST_COATED_DENSITY && density <= 255 - LEAST_COATED_DENSITY;
}

function paintOf({ rgba = [0, 0, 0, 1], isGold = false }: ToolVariant): Paint {
  const [red, green, blue] = rgba.map((share) => Math.round(255 * share));
  return { rgb: red | (green << 8) | (blue << 16), opacity: rgba[3], isGold };
}

const POTS = [
  { name: "red", rgba: [0.8, 0.13, 0.11, 1] },
  { name: "orange", rgba: [0.95, 0.47, 0.1, 1] },
  { name: "yellow", rgba: [0.98, 0.84, 0.16, 1] },
  { name: "gold", rgba: [1, 0.77, 0.33, 1], isGold: true },
  { name: "green", rgba: [0.18, 0.56, 0.25, 1] },
  { name: "turquoise", rgba: [0.2, 0.72, 0.75, 1] },
  { name: "blue", rgba: [0.11, 0.27, 0.72, 1] },
  { name: "purple", rgba: [0.47, 0.2, 0.6, 1] },
  { name: "pink", rgba: [0.96, 0.55, 0.66, 1] },
  { name: "brown", rgba: [0.43, 0.26, 0.14, 1] },
  { name: "black", rgba: [0.09, 0.09, 0.1, 1] },
  { name: "white", rgba: [0.96, 0.95, 0.92, 1] },
] as const satisfies ToolVariant[];

export const BRUSH = {
  create: (sculpture, radius, variant = POTS[0]) => new Brush(sculpture, radius, paintOf(variant)),
  bench: [{ name: "paintbrush", icon: "paintbrush", size: 2, x: -0.67 }],
  variants: POTS,
  isColouring: true,
  model: "brush",
  liesFlat: true,
  tip: { model: "bristles" },
  ghost: "ball",
  loadFrom: "contact",
  sound: { motorHertz: 0, motorGain: 0, noiseHertz: 3400, noiseGain: 0.05 },
  vibration: { idle: 0, fullLoad: 0.1 },
  chips: { perSecond: 0, dustShare: 0, metres: 0 },
  mouse: { standOff: 0.3 },
} as const satisfies ToolDefinition;
