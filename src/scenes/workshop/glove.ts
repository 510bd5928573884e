// A gloved hand, for the visitor's own hands and for the hint's ghost.
import type { Material } from "@babylonjs/core/Materials/material";
import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { HandInput } from "../input/hand-input";
import { type GraspName, GRASPS } from "./hand/grasps";
import { closureOf, FINGERS, HandPose, Skeleton } from "./hand/skeleton";
import { Skin } from "./hand/skin";
import type { Workshop } from "./workshop";

/** Fingers take about this long to follow a button, or to close round a tool. */
const EASE_SECONDS = 0.04;
/** After this long without a tool, tracked fingers are followed with no lag at all. */
const SETTLE_SECONDS = 0.2;
const UNSCALED = Vector3.One();

/** Its mesh is in the frame of the tool that it would hold, untilted. A left hand is the mirror image of a right one. */
export class Glove {
  readonly mesh: Mesh;
  /** An activity sets this in every frame in which the hand holds a tool. */
  grasp: GraspName = "empty";
  /** Where the joints are, as drawn. */
  private readonly shown = new HandPose();
  private readonly wanted = new HandPose();
  private readonly skeleton: Skeleton;
  private readonly skin: Skin;
  /** For each finger, from open to closed. */
  private readonly closure = new Float32Array(FINGERS.length);
  private readonly rotation = new Quaternion();
  private readonly tip = new Vector3();
  private readonly roomToHand = new Matrix();
  private freeSeconds = 0;
  // What `wanted` was last bent to, unless it has been tracked since, and whether `shown` has got there.
  private bentGrasp: GraspName | undefined;
  private readonly bentClosure = new Float32Array(FINGERS.length);
  private hasArrived = false;

  constructor(workshop: Workshop, side: "left" | "right", material?: Material) {
    const { hand } = workshop;
    this.skeleton = new Skeleton(hand.rest);
    this.skin = new Skin(hand);
    this.mesh = workshop.build("glove", hand, null);
    this.mesh.setVerticesData("position", this.skin.positions, true);
    this.mesh.setVerticesData("normal", this.skin.normals, true);
    this.mesh.setVerticesData("color", hand.colours);
    this.mesh.rotationQuaternion = this.rotation;
    this.mesh.scaling.x = side === "left" ? -1 : 1;
    this.show(false);
    if (material) this.mesh.material = material;
    else workshop.shadows.addCaster(this.mesh);
  }

  /** Shows a visitor's hand. A bare hand is drawn as it is tracked, unless it has a tool to close round. */
  follow(input: HandInput, seconds: number): void {
    const { closure, grasp, wanted } = this;
    const isEmpty = grasp === "empty";
    this.grasp = "empty";
    if (!input.isTracked) return this.show(false);
    this.freeSeconds = input.isBare && isEmpty ? this.freeSeconds + seconds : 0;
    closure.fill(isEmpty ? Number(input.grip.isDown) : 1);
    if (input.isBare) {
      Matrix.ComposeToRef(UNSCALED, input.rotation, input.position, this.roomToHand).invert();
      this.skeleton.follow(input.joints, this.roomToHand, input.side === "left", wanted);
      this.bentGrasp = undefined;
      this.hasArrived = false;
      for (let finger = 2; finger < FINGERS.length; finger++) closure[finger] = closureOf(wanted, finger);
    }
    closure[1] = input.trigger;
    if (isEmpty) closure[0] = input.trigger;
    if (!input.isBare || !isEmpty) this.bend(grasp, GRASPS[grasp].tilt);
    this.move(input.position, input.rotation, this.freeSeconds > SETTLE_SECONDS ? Infinity : seconds);
  }

  /** Shows a hand that nobody moves. Its forefinger closes by `pull`, and the others by `hold`, from 0 to 1. */
  act(position: Vector3, rotation: Quaternion, grasp: GraspName, pull: number, hold: number): void {
    this.closure.fill(hold);
    this.closure.fill(pull, grasp === "empty" ? 0 : 1, 2);
    this.bend(grasp);
    this.move(position, rotation, Infinity);
  }

  /** Where the tips of the fingers are drawn in the room, from the thumb on. A hand that is not shown has none. */
  fingertips(): number[][] {
    const toRoom = this.mesh.computeWorldMatrix(true);
    const fingers = this.mesh.isEnabled(false) ? FINGERS : [];
    return fingers.map(({ tip }) => Vector3.TransformCoordinates(this.shown.positions[tip], toRoom).asArray());
  }

  show(shows: boolean): void {
    if (this.mesh.isEnabled(false) !== shows) this.mesh.setEnabled(shows);
  }

  /** Works out the pose for a grasp and the present closure. On a controller those seldom change. */
  private bend(grasp: GraspName, tilt?: Quaternion): void {
    const { closure, bentClosure } = this;
    let isSame = grasp === this.bentGrasp;
    for (let finger = 0; finger < closure.length; finger++) isSame &&= closure[finger] === bentClosure[finger];
    if (isSame) return;
    this.skeleton.bend(GRASPS[grasp], closure, this.wanted);
    if (tilt) this.wanted.turnAbout(this.tip.set(0, 0, -GRASPS[grasp].reach), tilt);
    this.bentGrasp = grasp;
    bentClosure.set(closure);
    this.hasArrived = false;
  }

  /** The mesh is bent and uploaded only while the fingers move. */
  private move(position: Vector3, rotation: Quaternion, seconds: number): void {
    const { mesh, shown, skin, wanted } = this;
    const share = mesh.isEnabled(false) ? 1 - Math.exp(-seconds / EASE_SECONDS) : 1;
    this.show(true);
    mesh.position.copyFrom(position);
    this.rotation.copyFrom(rotation);
    this.hasArrived ||= shown.looksLike(wanted);
    if (this.hasArrived) return;
    shown.approach(wanted, share);
    skin.bendTo(shown);
    mesh.getVertexBuffer("position")?.update(skin.positions);
    mesh.getVertexBuffer("normal")?.update(skin.normals);
  }
}
