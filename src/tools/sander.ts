// The sander, which smooths and polishes the surface.
import { Box } from "../core/box";
import { FINISH } from "../volume/coat";
import { WEAR_REACH_VOXELS } from "../volume/coat-editor";
import { MICROS } from "../volume/effort";
import { densityAt } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { length, Vec3 } from "../core/vec3";
import { BallTip } from "./tip";
import { STEPS_PER_SECOND, Tool } from "./tool";
import type { ToolDefinition } from "./tool-definition";

/** The pad is soft: only this share of its radius stops it. */
export const PAD_CORE_SHARE = 0.5;
/** Voxels further from the surface have truncated neighbours, which would bend the average. */
const NEAR_DENSITY = densityAt(2);
/** The pad polishes this share of the radius that it smooths. */
const POLISHED_SHARE = 0.75;

/** Smooths by moving each distance towards the mean of its neighbours, which lowers ridges and lifts grooves. */
export class Sander extends Tool {
  protected override readonly worksInAir = true;
  private readonly radius: number;
  private readonly region = new Box();
  private readonly spot = new Vec3();
  private readonly at = new Vec3();
  private strength = 0;
  /** The voxels that one pass changes, as x, y, z and density. All are worked out before any is written. */
  private readonly changes: Uint16Array;
  private changesEnd = 0;

  constructor(sculpture: Sculpture, radius: number) {
    const { scale } = sculpture.field;
    super(sculpture, new BallTip(PAD_CORE_SHARE * radius * scale));
    this.radius = radius * scale + 2;
    this.changes = new Uint16Array(4 * Math.ceil(2 * this.radius + 1) ** 3);
  }

  protected press(pressure: number, seconds: number): void {
    this.strength = Math.min(1, pressure * seconds * STEPS_PER_SECOND);
  }

  /** A pad at rest sands too. */
  protected stretchesDue(): number {
    return Math.max(1, this.motion.trail.count);
  }

  protected prepareStretch(stretch: number): boolean {
    const { trail, position } = this.motion;
    this.spot.copy(stretch < trail.count - 1 ? trail.end(stretch) : position);
    return true;
  }

  protected workStretch(inMirror: boolean): void {
    const { sculpture, spot, changes, radius } = this;
    const { size } = sculpture.field;
    const at = this.at.set(inMirror ? size - 1 - spot.x : spot.x, spot.y, spot.z);
    // The lowest layers are left alone, so the piece keeps its footing.
    const region = this.region.around(at.x, at.y, at.z, radius, 3, size - 4);
    let rows = 0;
    let voxels = 0;
    this.changesEnd = 0;
    for (let z = region.z0; z <= region.z1; z++) {
      for (let y = region.y0; y <= region.y1; y++) {
        const halfChordSquared = radius * radius - (y - at.y) * (y - at.y) - (z - at.z) * (z - at.z);
        if (halfChordSquared < 0) continue;
        const halfChord = Math.sqrt(halfChordSquared);
        const first = Math.max(region.x0, Math.ceil(at.x - halfChord) | 0);
        const last = Math.min(region.x1, Math.floor(at.x + halfChord) | 0);
        voxels += this.smoothRow(first, last, y, z);
        rows++;
      }
    }
    for (let n = 0; n < this.changesEnd; n += 4) {
      sculpture.write(changes[n], changes[n + 1], changes[n + 2], changes[n + 3]);
    }
    sculpture.effort.spent += rows * MICROS.sandedRow + voxels * MICROS.sandedVoxel;
    sculpture.commit();
  }

  /** Notes the row's changes, and returns how many of its voxels were near enough to the surface to look at. */
  private smoothRow(first: number, last: number, y: number, z: number): number {
    const { at, changes, radius, strength } = this;
    const { field, coatEditor } = this.sculpture;
    const { data } = field;
    const row = field.index(0, y, z);
    let voxels = 0;
    for (let x = first; x <= last; x++) {
      const old = data[row + x];
      if (old < NEAR_DENSITY || old > 255 - NEAR_DENSITY) continue;
      voxels++;
      const away = length(x - at.x, y - at.y, z - at.z);
      const beyondPad = away - POLISHED_SHARE * radius;
      if (beyondPad < WEAR_REACH_VOXELS) coatEditor.wear(x, y, z, beyondPad, FINISH.polished);
      const fade = 3 - (3 * away) / radius;
      const weight = fade < 1 ? fade : 1;
      // Rounds to the nearest, several times quicker than Math.round.
      const density = (old + strength * weight * (this.meanAround(row + x) - old) + 0.5) | 0;
      if (density === old) continue;
      changes[this.changesEnd++] = x;
      changes[this.changesEnd++] = y;
      changes[this.changesEnd++] = z;
      changes[this.changesEnd++] = density;
    }
    return voxels;
  }

  private meanAround(i: number): number {
    const { data, size } = this.sculpture.field;
    const layer = size * size;
    const alongX = data[i - 2] + data[i - 1] + data[i + 1] + data[i + 2];
    const alongY = data[i - 2 * size] + data[i - size] + data[i + size] + data[i + 2 * size];
    const alongZ = data[i - 2 * layer] + data[i - layer] + data[i + layer] + data[i + 2 * layer];
    return (data[i] + alongX + alongY + alongZ) / 13;
  }
}

export const SANDER = {
  create: (sculpture, radius) => new Sander(sculpture, radius),
  bench: [{ name: "sander", icon: "sander", size: 4, x: 0.67 }],
  model: "sander",
  tip: { model: "pad", spinRadiansPerSecond: 45 },
  ghost: "ball",
  // It turns too few voxels into air for them to tell how hard it works.
  loadFrom: "contact",
  sound: { motorHertz: 120, motorGain: 0.03, noiseHertz: 5200, noiseGain: 0.16 },
  vibration: { idle: 0.16, fullLoad: 0.3 },
  chips: { perSecond: 110, dustShare: 1, metres: 0 },
  mouse: { standOff: 0.3 },
} as const satisfies ToolDefinition;
