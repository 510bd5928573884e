// The punch, which presses a star, a heart, a spiral or a letter into the stone.
import { distanceToSegments, type Segment, segmentsOf } from "../core/stroke-font";
import { Vec3 } from "../core/vec3";
import { MICROS } from "../volume/effort";
import { BAND_VOXELS, distanceAt, type Field } from "../volume/field";
import type { Sculpture, Stamp } from "../volume/sculpture";
import { along, BallTip, BoxTip } from "./tip";
import { type Hand, Tool } from "./tool";
import type { ToolDefinition, ToolVariant } from "./tool-definition";

/** In voxels: what stops the punch, how near the stone must be for it to strike, and how deep it goes. */
const CORE_VOXELS = 1.5;
const STRIKING_VOXELS = 3.5;
const DEPTH_VOXELS = 2.5;
/** Half the width of a line, as a share of the die's radius. A thinner one than the least would break up. */
const HALF_LINE = 0.12;
const LEAST_HALF_LINE_VOXELS = 0.9;

/** A die's mark. It follows the surface at an even depth, so it reads on a round or rough stone too. */
class Mark implements Stamp {
  readonly centre = new Vec3();
  readonly reach: number;
  readonly voxelMicros = MICROS.punchedVoxel;
  /** Only its axes are used. */
  readonly frame = new BoxTip(1);
  inMirror = false;
  /** How far the die's lines reach from its middle, in radii. */
  private readonly extent: number;

  constructor(
    private readonly field: Field,
    private readonly radius: number,
    private readonly die: ToolVariant,
  ) {
    this.reach = 1.4 * radius + DEPTH_VOXELS;
    const ends = (die.lines ?? []).flatMap(([x0, y0, x1, y1]) => [Math.hypot(x0, y0), Math.hypot(x1, y1)]);
    this.extent = Math.max(0, ...ends);
  }

  measureRow(first: number, count: number, y: number, z: number, out: Float64Array): void {
    const { field, centre, radius, frame, extent } = this;
    const { lines = [], isFilled } = this.die;
    const halfLine = Math.max(HALF_LINE * radius, LEAST_HALF_LINE_VOXELS);
    for (let i = 0; i < count; i++) {
      const x = first + i;
      const belowFloor =
        -DEPTH_VOXELS - distanceAt(field.data[field.index(this.inMirror ? field.size - 1 - x : x, y, z)]);
      const u = along(frame.right, x - centre.x, y - centre.y, z - centre.z) / radius;
      const v = along(frame.up, x - centre.x, y - centre.y, z - centre.z) / radius;
      const ahead = along(frame.forward, x - centre.x, y - centre.y, z - centre.z);
      // This keeps the mark off the far side of the stone.
      const beyondEnds = Math.abs(ahead) - 0.7 * radius - DEPTH_VOXELS;
      out[i] = Math.max(beyondEnds, radius * (Math.sqrt(u * u + v * v) - extent) - halfLine);
      if (out[i] >= BAND_VOXELS) continue;
      const toLine = radius * distanceToSegments(lines, u, v);
      const aside = isFilled ? (encloses(lines, u, v) ? -toLine : toLine) : toLine - halfLine;
      out[i] = Math.max(aside, belowFloor, beyondEnds);
    }
  }
}

/** Strikes once for each pull of the trigger, as soon as it is at the stone. */
class Punch extends Tool {
  private readonly mark: Mark;
  private readonly forward = new Vec3();
  private readonly up = new Vec3();
  private readonly inwards = new Vec3();
  private hasStruck = false;

  constructor(sculpture: Sculpture, radius: number, die: ToolVariant) {
    super(sculpture, new BallTip(CORE_VOXELS));
    this.mark = new Mark(sculpture.field, radius * sculpture.field.scale, die);
  }

  protected override aim(hand: Hand): void {
    this.forward.copy(hand.forward).normalize();
    this.up.copy(hand.up);
  }

  protected override endStroke(): void {
    this.hasStruck = false;
  }

  protected press(): void {}

  protected stretchesDue(): number {
    const { position, trail } = this.motion;
    trail.clear();
    if (this.hasStruck || this.sculpture.field.distance(position.x, position.y, position.z) > STRIKING_VOXELS) return 0;
    this.hasStruck = true;
    return 1;
  }

  /** A punch that is held askew mostly rights itself on the stone. */
  protected prepareStretch(): boolean {
    const { inwards, mark } = this;
    const { field } = this.sculpture;
    const { x, y, z } = this.motion.position;
    inwards.set(
      field.distance(x - 2, y, z) - field.distance(x + 2, y, z),
      field.distance(x, y - 2, z) - field.distance(x, y + 2, z),
      field.distance(x, y, z - 2) - field.distance(x, y, z + 2),
    );
    inwards.normalize();
    mark.centre.set(x, y, z).addScaled(inwards, field.distance(x, y, z));
    mark.frame.orient(inwards.addScaled(this.forward, 0.5), this.up);
    return true;
  }

  protected workStretch(inMirror: boolean): void {
    this.mark.inMirror = inMirror;
    this.sculpture.startStamp(this.mark, "cut", inMirror);
  }
}

/** Whether a point is inside a closed outline: a ray from it crosses the outline an odd number of times. */
function encloses(outline: readonly Segment[], x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0; i < outline.length; i++) {
    const side = outline[i];
    if (side[1] > y === side[3] > y) continue;
    if (x < side[0] + ((y - side[1]) / (side[3] - side[1])) * (side[2] - side[0])) isInside = !isInside;
  }
  return isInside;
}

/** `count` segments along a curve, whose parameter runs from 0 to 1. */
function curve(count: number, pointAt: (share: number, index: number) => [number, number]): Segment[] {
  return Array.from({ length: count }, (_, i) => [...pointAt(i / count, i), ...pointAt((i + 1) / count, i + 1)]);
}

function around(turns: number, radius: number): [number, number] {
  return [radius * Math.sin(2 * Math.PI * turns), radius * Math.cos(2 * Math.PI * turns)];
}

function heartPoint(share: number): [number, number] {
  const angle = 2 * Math.PI * share;
  const height = 13 * Math.cos(angle) - 5 * Math.cos(2 * angle) - 2 * Math.cos(3 * angle) - Math.cos(4 * angle);
  return [0.95 * Math.sin(angle) ** 3, (height + 2.5) / 16];
}

function letterDie(letter: string): ToolVariant {
  const lines = segmentsOf(letter).map(([x0, y0, x1, y1]): Segment => [x0 / 3.6, y0 / 3.6, x1 / 3.6, y1 / 3.6]);
  return { name: letter.toLowerCase(), label: letter, lines };
}

const DIES: ToolVariant[] = [
  { name: "star", isFilled: true, lines: curve(10, (share, i) => around(share, i % 2 ? 0.47 : 1.1)) },
  { name: "heart", isFilled: true, lines: curve(20, heartPoint) },
  { name: "spiral", lines: curve(24, (share) => around(1.9 * share, 0.08 + 0.92 * share)) },
  ...[..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map(letterDie),
  ...[..."ΓΔΘΛΞΠΣΦΨΩ"].map((letter) => ({ ...letterDie(letter), language: "el" })),
];

export const PUNCH = {
  create: (sculpture, radius, die = DIES[0]) => new Punch(sculpture, radius, die),
  bench: [{ name: "punch", icon: "punch", size: 4, x: 0.455 }],
  variants: DIES,
  model: "punch",
  liesFlat: true,
  ghost: "lines",
  loadFrom: "voxels",
  sound: { motorHertz: 0, motorGain: 0, noiseHertz: 900, noiseGain: 0 },
  blow: {
    sound: [
      { hertz: 1320, delaySeconds: 0, seconds: 0.18, gain: 0.14 },
      { hertz: 0, delaySeconds: 0, seconds: 0.09, gain: 0.6 },
    ],
    vibration: { strength: 1, milliseconds: 60 },
    chips: 20,
  },
  chips: { perSecond: 0, dustShare: 0.6, metres: 0.003 },
  mouse: { standOff: 0 },
} as const satisfies ToolDefinition;
