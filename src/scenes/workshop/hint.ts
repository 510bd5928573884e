// The animated hints. Each activity decides when to show which.
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { createGhostMaterial } from "../../render/room/ghost-material";
import { clamp } from "../../core/math";
import { Glove } from "./glove";
import type { Workshop } from "./workshop";

const LOOP_SECONDS = 3.2;
/**
 * How to show each thing: the ghost's pitch, how far it comes from, how far it then goes to the right, its grasp, and
 * how far its other fingers are closed.
 */
const GESTURES = {
  point: { pitch: 0.1, from: 0.05, sideways: 0, grasp: "empty", hold: 0.7 },
  take: { pitch: 0, from: 0.2, sideways: 0, grasp: "pistol", hold: "with the pull" },
  work: { pitch: 0, from: 0.14, sideways: 0.12, grasp: "pistol", hold: 1 },
  paint: { pitch: 0, from: 0.12, sideways: 0.3, grasp: "empty", hold: 0.7 },
  turn: { pitch: -0.3, from: 0.1, sideways: 0.26, grasp: "empty", hold: "with the pull" },
} as const;
export type Gesture = keyof typeof GESTURES;

/** A ghostly hand that shows what to do, without words: it reaches, pulls its trigger, and moves. */
export class Hint {
  gesture: Gesture | undefined;
  /** Where the ghost's hand is, the way that it points, and whether its trigger is down. */
  readonly position = new Vector3();
  readonly forward = new Vector3();
  isPulling = false;
  private readonly glove: Glove;
  private readonly tool;
  private readonly rotation = new Quaternion();
  private seconds = 0;

  constructor(private readonly workshop: Workshop) {
    const material = createGhostMaterial(workshop.scene, [0.45, 0.9, 1], [0.7, 1]);
    this.glove = new Glove(workshop, "right", material);
    this.tool = workshop.model("rotary", this.glove.mesh);
    this.tool.material = material;
    this.tool.position.z = -0.15;
    this.hide();
  }

  /** Call every frame. The ghost pulls its trigger at the given place on the bench. */
  show(gesture: Gesture, x: number, y: number, z: number, seconds: number): void {
    this.seconds = gesture === this.gesture ? (this.seconds + seconds) % LOOP_SECONDS : 0;
    this.gesture = gesture;
    const { pitch, from, sideways, grasp, hold } = GESTURES[gesture];
    const away = from * (1 - this.ease(0, 0.9));
    const moved = this.ease(1.5, 2.7);
    const lift = gesture === "take" ? 0.1 * moved : 0;
    this.position
      .set(x + sideways * (moved - 0.5), y + 0.6 * away + lift, z + away)
      .addInPlace(this.workshop.bench.position);
    // Turned a little, so that the visitor sees the finger move.
    Quaternion.RotationYawPitchRollToRef(0.45, pitch, 0, this.rotation);
    const pull = this.ease(1, 1.3) - this.ease(2.8, 3);
    this.isPulling = pull > 0.5;
    this.forward.set(0, 0, -1).applyRotationQuaternionInPlace(this.rotation);
    this.glove.act(this.position, this.rotation, grasp, pull, hold === "with the pull" ? pull : hold);
    this.tool.isVisible = gesture === "work";
  }

  hide(): void {
    this.gesture = undefined;
    this.isPulling = false;
    this.glove.show(false);
  }

  /** Rises smoothly from 0 to 1 between two moments of the loop, in seconds. */
  private ease(from: number, to: number): number {
    const share = clamp((this.seconds - from) / (to - from), 0, 1);
    return share * share * (3 - 2 * share);
  }
}
