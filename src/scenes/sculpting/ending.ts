// The end of a visit: the room dims, the piece turns in a spotlight, and its making is replayed.
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { createSpotlightMaterial } from "../../render/room/spotlight-material";
import type { Patch } from "../../volume/brick-patch";
import type { TimeLapse } from "../../volume/time-lapse";
import { PEDESTAL_AT } from "../workshop/bench-layout";
import type { Place } from "../workshop/place";
import type { Stand } from "./stand";

/** How dark the room gets, from 0 to 1, and how fast. */
const DIMMED = 0.62;
const DIM_PER_SECOND = 3;
/** The replay waits this long for a slow worker's time-lapse, and then goes without. */
const LONGEST_WAIT_SECONDS = 3;
/** The replay's parts, in seconds: the finished piece, the way back, the block, and the making. */
const ADMIRE_SECONDS = 0.6;
const REWIND_SECONDS = 0.8;
const BLOCK_SECONDS = 0.5;
const MAKING_SECONDS = 4;
/** A piece of a few strokes is not drawn out over all that time. */
const LONGEST_SECONDS_PER_PATCH = 0.2;
/** A skipped replay runs this many times as fast. To jump to its end would stall a frame. */
const SKIP_SPEED = 8;
/**
 * The piece swings back by this angle and then turns slowly, so that the side which the visitor last worked on faces
 * them in the middle of the making. Afterwards it turns faster.
 */
const SWING_BACK_RADIANS = 0.85;
const REPLAY_RADIANS_PER_SECOND = 0.22;
const SHOW_RADIANS_PER_SECOND = 0.5;
/** How fast the pedestal glides from the middle of the bench to its place beside the badge. */
const GLIDE_PER_SECOND = 5;
/** The light's cone over the pedestal, in metres. */
const CONE = { height: 1.7, diameterTop: 0.1, diameterBottom: 0.56 };

/** Lives from the moment that the piece is put on show until the stand is cleared. */
export class Ending {
  /** Each patch with the second at which it is due. It stays empty if the worker has no time-lapse to give. */
  private cues: { patch: Patch; second: number }[] = [];
  private nextCue = 0;
  private secondsToWait = LONGEST_WAIT_SECONDS;
  private seconds = 0;
  private speed = 1;
  private dimmed = 0;
  private isReplayed = false;
  private onReplayed: (() => void) | undefined;
  private readonly cone: Mesh;

  constructor(
    private readonly place: Place,
    private readonly stand: Stand,
    timeLapse: Promise<TimeLapse>,
  ) {
    void timeLapse
      .then((loaded) => (this.cues = cuesOf(loaded)))
      // The piece is what matters, and it is saved without this.
      .catch(() => undefined)
      .finally(() => (this.secondsToWait = 0));
    this.cone = CreateCylinder("spotlight", { ...CONE, tessellation: 24, cap: 0 }, place.scene);
    this.cone.material = createSpotlightMaterial(place.scene, CONE.height);
    this.cone.parent = place.workshop.pedestal;
    this.cone.position.y = CONE.height / 2;
    place.workshop.pedestal.position.x = 0;
  }

  /** Resolves when the piece is finished again. */
  replay(): Promise<void> {
    this.stand.turn(-SWING_BACK_RADIANS, true);
    return new Promise((resolve) => (this.onReplayed = resolve));
  }

  skip(): void {
    this.speed = SKIP_SPEED;
  }

  frame(seconds: number): void {
    const { workshop } = this.place;
    this.dimmed += (DIMMED - this.dimmed) * (1 - Math.exp(-DIM_PER_SECOND * seconds));
    workshop.dim(this.dimmed);
    if (!this.onReplayed) return;
    this.stand.turn((this.isReplayed ? SHOW_RADIANS_PER_SECOND : REPLAY_RADIANS_PER_SECOND) * seconds);
    const { position } = workshop.pedestal;
    if (this.isReplayed) position.x += (PEDESTAL_AT[0] - position.x) * (1 - Math.exp(-GLIDE_PER_SECOND * seconds));
    else this.play(this.speed * seconds);
  }

  dispose(): void {
    this.cone.dispose(false, true);
    this.place.workshop.dim(0);
    this.place.workshop.pedestal.position.x = PEDESTAL_AT[0];
  }

  private play(seconds: number): void {
    const { cues, stand } = this;
    this.secondsToWait -= seconds;
    if (this.secondsToWait > 0) return;
    this.seconds += seconds;
    while (this.nextCue < cues.length && cues[this.nextCue].second <= this.seconds) {
      stand.sculpture.show(cues[this.nextCue].patch);
      this.nextCue++;
    }
    if (this.seconds < ADMIRE_SECONDS || this.nextCue < cues.length) return;
    stand.celebrate();
    this.isReplayed = true;
    this.onReplayed?.();
  }
}

function cuesOf({ rewind, making }: TimeLapse): Ending["cues"] {
  const spread = (patches: Patch[], start: number, seconds: number) => {
    const step = Math.min(seconds / patches.length, LONGEST_SECONDS_PER_PATCH);
    return patches.map((patch, i) => ({ patch, second: start + i * step }));
  };
  return [
    ...spread(rewind, ADMIRE_SECONDS, REWIND_SECONDS),
    ...spread(making, ADMIRE_SECONDS + REWIND_SECONDS + BLOCK_SECONDS, MAKING_SECONDS),
  ];
}
