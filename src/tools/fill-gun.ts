// The fill gun, which adds material.
import { BitGrid } from "../volume/bit-grid";
import { MICROS } from "../volume/effort";
import { FLOOR } from "../volume/field";
import type { Sculpture } from "../volume/sculpture";
import { type Point, Vec3 } from "../core/vec3";
import { BallSweep } from "./ball-sweep";
import { Contact } from "./contact";
import { BallTip } from "./tip";
import { Tool } from "./tool";
import type { ToolDefinition } from "./tool-definition";

/** The nozzle's radius as a share of the bead's. */
export const NOZZLE_SHARE = 0.3;
/** At full pressure the bead swells to full size in a quarter of a second. */
const SWELL_PER_SECOND = 4;
/** The share of its size that the bead loses for each radius it is drawn along, so haste or a light touch thins it. */
const THINNING = 0.12;
/** The thinnest bead that is still 6-connected in every direction. */
const LEAST_BEAD_VOXELS = 1.3;

/** Lays a bead of paste, which swells from the nearest material or the stand and holds on to nothing else. */
export class FillGun extends Tool {
  protected override readonly worksInAir = true;
  private readonly fullRadius: number;
  /** Tells what a bead of full size would touch. */
  private readonly beadContact: Contact;
  private readonly bead = new BallTip(0);
  private readonly sweep: BallSweep;
  /** The stone as it was when the trigger went down. Fresh paste is soft, or it would push the nozzle away. */
  private readonly stoneAtStart: BitGrid;
  private readonly centre = new Vec3();
  private readonly lastCentre = new Vec3();
  /** The bead's size, from 0 (none) to 1. */
  private swell = 0;
  /** How much it swells along the trail that waits. */
  private paste = 0;

  constructor(sculpture: Sculpture, radius: number) {
    const { size, scale } = sculpture.field;
    super(sculpture, new BallTip(Math.max(NOZZLE_SHARE * radius * scale, LEAST_BEAD_VOXELS)));
    this.fullRadius = Math.max(radius * scale, LEAST_BEAD_VOXELS);
    this.beadContact = new Contact(sculpture, new BallTip(this.fullRadius));
    this.sweep = new BallSweep(this.bead, sculpture, () => sculpture.tally.cut + sculpture.tally.fallen);
    this.stoneAtStart = new BitGrid(size, size, size);
  }

  protected override endStroke(): void {
    this.motion.contact.obstacleMask = undefined;
    this.swell = 0;
    this.sweep.restart();
  }

  protected press(): void {
    const { contact } = this.motion;
    if (contact.obstacleMask) return;
    this.stoneAtStart.words.set(this.sculpture.solid.words);
    this.sculpture.effort.spent += this.stoneAtStart.words.length * MICROS.scannedWord;
    contact.obstacleMask = this.stoneAtStart;
  }

  protected stretchesDue(pressure: number, seconds: number): number {
    const { trail, position } = this.motion;
    if (trail.count === 0) trail.add(position, position);
    if (!this.isHalfwayThroughPair) this.paste = 0;
    this.paste += SWELL_PER_SECOND * pressure * seconds;
    return this.waitsForNextStep(this.fullRadius) ? 0 : trail.count;
  }

  protected prepareStretch(stretch: number): boolean {
    const { centre, lastCentre } = this;
    const { trail } = this.motion;
    const nozzle = trail.end(stretch);
    if (!this.findAnchor(nozzle, centre)) {
      this.swell = 0;
      return false;
    }
    const starts = this.swell === 0;
    const drawn = trail.start(stretch).distanceTo(nozzle) / this.fullRadius;
    this.swell = Math.min(1, this.swell * Math.exp(-THINNING * drawn) + this.paste / trail.count);
    // Growing from the anchor towards the nozzle, the bead always contains the one and stays within reach of the other.
    centre.approach(nozzle, this.swell);
    this.bead.radius = Math.max(this.swell * this.fullRadius, LEAST_BEAD_VOXELS);
    if (this.isExact) this.sweep.restart();
    this.sweep.between(starts ? centre : lastCentre, centre);
    lastCentre.copy(centre);
    return true;
  }

  protected workStretch(inMirror: boolean): void {
    this.sculpture.startStamp(this.sweep, "add", inMirror);
  }

  /** Finds the point of the stone or the stand that a full bead at the nozzle would stick to, if there is one. */
  private findAnchor(nozzle: Point, out: Vec3): boolean {
    const { field } = this.sculpture;
    if (field.distance(nozzle.x, nozzle.y, nozzle.z) < 0) {
      out.copy(nozzle);
      return true;
    }
    const overlap = this.beadContact.measure(nozzle);
    const standOverlap = this.fullRadius - (nozzle.y - FLOOR);
    if (overlap > standOverlap && this.beadContact.meetsStone) out.copy(this.beadContact.deepest);
    else if (standOverlap > 0) out.set(nozzle.x, FLOOR, nozzle.z);
    else return false;
    return true;
  }
}

export const FILL_GUN = {
  create: (sculpture, radius) => new FillGun(sculpture, radius),
  bench: [{ name: "fill", icon: "fill", size: 2, x: 0.56 }],
  model: "fillGun",
  ghost: "ball",
  loadFrom: "voxels",
  sound: { motorHertz: 70, motorGain: 0.025, noiseHertz: 380, noiseGain: 0.4 },
  vibration: { idle: 0.03, fullLoad: 0.14 },
  chips: { perSecond: 11, dustShare: 0, metres: 0.0035, colour: [0.9, 0.6, 0.48] },
  mouse: { standOff: 0.5, riseMetresPerSecond: 0.06, worksOnStand: true },
} as const satisfies ToolDefinition;
