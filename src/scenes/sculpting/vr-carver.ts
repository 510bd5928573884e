// The controls of sculpting in VR.
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { EditQueue } from "../../tools/edit-queue";
import { HANDLE_AT, RIM_RADIUS } from "../workshop/bench-layout";
import { GRASPS } from "../workshop/hand/grasps";
import type { Press } from "../input/hand-input";
import type { Place } from "../workshop/place";
import type { Pointer } from "../input/pointer";
import type { BenchTool } from "./bench-tool";
import { Carver } from "./carver";
import type { Stand } from "./stand";

const TURN_RADIANS_PER_SECOND = 2;
const STICK_DEAD_ZONE = 0.25;
/** A controller that has slept, or a hand out of sight, gives its tool back after this long. */
const LOST_SECONDS = 3;
/** How near a hand must be to the stand's rim or the bench's handle, in metres. */
const GRASP_METRES = 0.075;
/** With a tool's tip this near the stone, the trigger means work, whatever else is in reach. */
const NEARLY_TOUCHING_METRES = 0.08;

/** What one hand does in VR: take tools, work, turn the stand and move the bench. Either hand can do it all. */
export class VrCarver {
  readonly carver: Carver;
  private grasp: { what: "rim" | "handle"; by: Press } | undefined;
  private lostSeconds = 0;
  /** How many metres ahead of the hand its work is. */
  private workAhead = Infinity;
  private readonly tip = new Vector3();
  private readonly toolRotation = new Quaternion();
  private readonly local = new Vector3();
  private readonly lastPosition = new Vector3();

  constructor(
    private readonly place: Place,
    private readonly stand: Stand,
    edits: EditQueue,
    private readonly pointer: Pointer,
    voiceIndex: number,
  ) {
    this.carver = new Carver(place, stand, edits, voiceIndex, pointer.input);
  }

  frame(seconds: number): void {
    const { carver, pointer, stand } = this;
    const { input } = pointer;
    this.lostSeconds = input.isTracked ? 0 : this.lostSeconds + seconds;
    if (!input.isTracked || input.jumped) {
      this.grasp = undefined;
      carver.lift();
      if (this.lostSeconds > LOST_SECONDS && carver.held) carver.take(undefined);
      if (!input.isTracked) return;
    }
    if (this.grasp?.by.isDown) this.drag(this.grasp.what);
    else this.reachOut();
    this.lastPosition.copyFrom(input.position);

    if (Math.abs(input.stickX) > Math.max(STICK_DEAD_ZONE, Math.abs(input.stickY)))
      stand.turn(input.stickX * TURN_RADIANS_PER_SECOND * seconds);
    if (carver.held && (input.stickUp.wentDown || input.stickDown.wentDown)) {
      carver.resize(input.stickUp.wentDown ? 1 : -1);
      input.pulse(0.3, 12);
    }
    if (carver.held) this.work(carver.held, seconds);
    const isBusy = this.grasp !== undefined || carver.isTouching || (input.use.isDown && carver.isWorking);
    if (isBusy) this.workAhead = 0;
    else this.workAhead = carver.held ? stand.raycast(input.rayOrigin, input.rayDirection) : Infinity;
    // No button is pressed through the stone, in the middle of a stroke, or by a hand that reaches for a tool.
    pointer.reach = this.place.rack.find(input.rayOrigin, input.rayDirection, false) ? 0 : this.workAhead;
  }

  private work(held: BenchTool, seconds: number): void {
    const { toolRotation } = this;
    const { input, glove } = this.pointer;
    const tip = this.tipOf(held);
    glove.grasp = held.grasp;
    input.rotation.multiplyToRef(GRASPS[held.grasp].tilt, toolRotation);
    this.carver.work(tip, toolRotation, input.pressure, seconds);
    // The glove stays on the tool that the stone holds back.
    glove.mesh.position.addInPlace(held.body.position).subtractInPlace(tip);
  }

  /** Where the hand asks the tool's tip to be. */
  private tipOf(held: BenchTool): Vector3 {
    const { forward, position } = this.pointer.input;
    return forward.scaleToRef(GRASPS[held.grasp].reach, this.tip).addInPlace(position);
  }

  private isAtWork(held: BenchTool): boolean {
    const isNearlyThere = this.workAhead < GRASPS[held.grasp].reach + NEARLY_TOUCHING_METRES;
    return this.carver.isTouching || isNearlyThere || this.stand.contains(this.tipOf(held));
  }

  /** Lets go of a tool, takes one, or takes hold of the rim or the handle. */
  private reachOut(): void {
    const { carver, pointer, place } = this;
    const { input } = pointer;
    const wasGrasping = this.grasp !== undefined;
    this.grasp = undefined;
    // Opening the hand lets go. A tool taken with the trigger stays without effort, for hands too small for the grip.
    if (input.grip.wentUp && !wasGrasping) carver.take(undefined);
    if ((carver.held && this.isAtWork(carver.held)) || pointer.isOnButton) return;
    const by = input.grip.wentDown ? input.grip : input.use.wentDown ? input.use : undefined;

    const what = this.graspable();
    if (!what && this.useFixture(by)) return;
    const tool = place.rack.find(
      input.rayOrigin,
      input.rayDirection,
      what === undefined && this.workAhead === Infinity,
    );
    if (tool) {
      tool.isOffered = true;
      pointer.beamTo(Vector3.Distance(input.rayOrigin, tool.home));
    }
    if (!by || (!tool && !what)) return;
    input.spend();
    input.pulse(0.5, 25);
    if (tool) {
      carver.take(tool);
      place.sounds.play("take");
    } else if (what) {
      this.grasp = { what, by };
    }
  }

  /** Dips the brush, or offers and uses the fixture that the hand points at. It says whether there is one. */
  private useFixture(by: Press | undefined): boolean {
    const { carver, pointer } = this;
    const { input } = pointer;
    const { rack, sounds } = this.place;
    const dipped = carver.held && rack.fixtures.findDipped(carver.held);
    // A hand that is at a tool means that tool, whatever stands behind it.
    const mayPoint = this.workAhead === Infinity && !rack.find(input.rayOrigin, input.rayDirection, false);
    const fixture = dipped ?? (mayPoint ? rack.fixtures.find(input.rayOrigin, input.rayDirection) : undefined);
    if (!fixture) return false;
    rack.fixtures.offer(fixture);
    if (!dipped) pointer.beamTo(Vector3.Distance(input.rayOrigin, fixture.centre));
    const isNewDip = dipped !== undefined && dipped.variant !== carver.held?.variant;
    if (!by && !isNewDip) return true;
    if (by) input.spend();
    input.pulse(0.5, 25);
    sounds.play("click");
    const brush = rack.fixtures.use(fixture);
    if (brush && !brush.isHeld) carver.take(brush);
    return true;
  }

  private graspable(): "rim" | "handle" | undefined {
    const { x, y, z } = this.pointer.input.position.subtractToRef(this.place.workshop.bench.position, this.local);
    const toHandle = Math.hypot(Math.max(Math.abs(x) - 0.11, 0), y - HANDLE_AT[1], z - HANDLE_AT[2]);
    const toRim = Math.hypot(Math.hypot(x, z) - RIM_RADIUS, y);
    return Math.min(toHandle, toRim) > GRASP_METRES ? undefined : toHandle < toRim ? "handle" : "rim";
  }

  private drag(what: "rim" | "handle"): void {
    const { lastPosition } = this;
    const { position } = this.pointer.input;
    const { workshop } = this.place;
    const { x, y, z } = workshop.bench.position;
    if (what === "handle")
      return workshop.moveBench(
        x + position.x - lastPosition.x,
        y + position.y - lastPosition.y,
        z + position.z - lastPosition.z,
      );
    const turned = Math.atan2(position.x - x, position.z - z) - Math.atan2(lastPosition.x - x, lastPosition.z - z);
    this.stand.turn(Math.atan2(Math.sin(turned), Math.cos(turned)));
  }
}
