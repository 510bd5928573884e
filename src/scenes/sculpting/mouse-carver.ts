import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { EditQueue } from "../../tools/edit-queue";
import { CUBE_METRES } from "../workshop/bench-layout";
import type { Place } from "../workshop/place";
import { Carver } from "./carver";
import type { Stand } from "./stand";
import type { BenchTool } from "./tool-rack";

/** How far in front of the surface the hand asks for the tip's centre, in tip radii. */
const STAND_OFF = { ball: 0.3, chisel: 0.3, fill: 0.5, sander: 0.3 };
/** Paste builds up under the pointer no faster than this, in metres a second. */
const PASTE_RISE = 0.06;
const TURN_RADIANS_PER_SECOND = 2;
const TURN_RADIANS_PER_HEIGHT = 5;

/** Sculpting on a flat display. The pointer leads the tool over the stone, and a drag beside the stone turns it. */
export class MouseCarver {
  readonly carver: Carver;
  chosen: BenchTool;
  private isTurning = false;
  private depth = 0;
  private readonly targetPosition = new Vector3();
  /** From the lower right, so that the tool does not hide its own work. */
  private readonly rotation = Quaternion.RotationYawPitchRoll(0.55, 0.05, 0);

  constructor(
    private readonly place: Place,
    private readonly stand: Stand,
    edits: EditQueue,
    private readonly onChoice: () => void,
  ) {
    this.carver = new Carver(place, stand, edits, 0);
    this.chosen = place.rack.tools[1];
  }

  choose(tool: BenchTool): void {
    this.chosen = tool;
    this.carver.take(undefined);
    this.onChoice();
  }

  resize(steps: number): void {
    this.chosen.resize(this.chosen.size + steps);
    this.carver.take(this.carver.held);
  }

  frame(seconds: number): void {
    const { carver, stand, targetPosition } = this;
    const { mouse, rack } = this.place;
    const { origin, direction } = mouse;
    const surface = this.surface();
    if (mouse.wentDown) {
      this.isTurning = mouse.isSecondary || surface === Infinity;
      const tool = surface === Infinity && rack.find(origin, direction, true);
      if (tool) this.choose(tool);
    }
    const isTurning = mouse.isDown && this.isTurning;
    stand.turn(
      (isTurning ? TURN_RADIANS_PER_HEIGHT * mouse.movedX : 0) +
        mouse.axis("ArrowLeft", "ArrowRight") * TURN_RADIANS_PER_SECOND * seconds,
    );
    if (mouse.wheel !== 0) this.resize(Math.sign(mouse.wheel));

    const presses = mouse.isDown && !this.isTurning;
    if (!presses && (isTurning || !mouse.isOver || surface === Infinity)) return carver.take(undefined);
    if (!carver.held) carver.take(this.chosen);
    const { plan, radius, body } = this.chosen;
    const metres = radius * CUBE_METRES;
    const wanted = surface - metres * (presses ? STAND_OFF[plan.kind] : 1.1);
    // Off the stone's edge a stroke goes on at the same depth, so paste can be drawn out into the air.
    if (plan.kind === "fill" && carver.isWorking)
      this.depth = surface > this.depth + 3 * metres ? this.depth : Math.max(wanted, this.depth - PASTE_RISE * seconds);
    else if (surface < Infinity) this.depth = wanted;
    direction.scaleToRef(this.depth, targetPosition).addInPlace(origin);
    // A pointer feels no resistance, so a tip that has fallen far behind is lifted over.
    if (!presses || (carver.isTouching && Vector3.Distance(targetPosition, body.position) > 3 * metres)) carver.hop();
    carver.work(targetPosition, this.rotation, presses ? 1 : 0, seconds);
  }

  /** For the fill gun the stand counts too. */
  private surface(): number {
    const { mouse, workshop } = this.place;
    const stone = this.stand.meet(mouse.origin, mouse.direction);
    if (stone < Infinity || this.chosen.plan.kind !== "fill") return stone;
    const { position } = workshop.bench;
    const distance = (position.y - mouse.origin.y) / mouse.direction.y;
    mouse.direction.scaleToRef(distance, this.targetPosition).addInPlace(mouse.origin);
    return Vector3.Distance(this.targetPosition, position) < CUBE_METRES / 2 ? distance : Infinity;
  }
}
