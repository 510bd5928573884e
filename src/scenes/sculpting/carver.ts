import { type Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { Chisel } from "../../tools/chisel";
import type { EditQueue } from "../../tools/edit-queue";
import { HeldTool } from "../../tools/held-tool";
import { Hand, type Tool } from "../../tools/tool";
import { createTool } from "../../tools/tool-kinds";
import type { Triple } from "../../core/vec3";
import { CUBE_METRES } from "../workshop/bench-layout";
import type { HandInput } from "../input/hand-input";
import type { Place } from "../workshop/place";
import type { Stand } from "./stand";
import type { BenchTool } from "./tool-rack";

const [AHEAD, UP, BACK] = [new Vector3(0, 0, -1), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
const PASTE: Triple = [0.9, 0.6, 0.48];
/** The vibration at no load and at full load. The chisel's comes from its blows. */
const HUM = { ball: [0.08, 0.55], chisel: [0, 0], fill: [0.03, 0.14], sander: [0.16, 0.3] };
const BITS_PER_SECOND = 110;
const SPIN_RADIANS_PER_SECOND = 45;

/** A tool in a hand, or at the mouse: it works the stone, and the stone answers with chips, sound and vibration. */
export class Carver {
  held: BenchTool | undefined;
  private readonly inHand: HeldTool;
  private wasHeldBy: Tool["heldBy"] = "nothing";
  /** Smoothed, from 0 to 1. */
  private load = 0;
  private bitsOwed = 0;
  private seconds = 0;
  private readonly hand = new Hand();
  private readonly back = new Vector3();
  private readonly spark = new Vector3();

  constructor(
    private readonly place: Place,
    private readonly stand: Stand,
    edits: EditQueue,
    private readonly voice: number,
    private readonly input?: HandInput,
  ) {
    this.inHand = new HeldTool(edits);
  }

  get isWorking(): boolean {
    return this.inHand.isWorking;
  }

  get isTouching(): boolean {
    return this.wasHeldBy !== "nothing";
  }

  take(held: BenchTool | undefined): void {
    this.lift();
    if (this.held) this.held.isHeld = false;
    this.held = held;
    this.inHand.take(held && createTool(held.plan.kind, this.stand.sculpture, held.radius));
    if (held) held.isHeld = true;
  }

  resize(steps: number): void {
    this.held?.resize(this.held.size + steps);
    this.take(this.held);
  }

  /** Ends the stroke. The tip comes to the next position without touching what lies between. */
  lift(): void {
    this.inHand.lift();
    this.wasHeldBy = "nothing";
    this.place.sounds.voices[this.voice]?.hush();
  }

  /** Like `lift`, but the stroke goes on. */
  hop(): void {
    this.inHand.hop();
  }

  /** The tip is asked to be at `targetPosition`, in the room. */
  work(targetPosition: Vector3, rotation: Quaternion, pressure: number, seconds: number): void {
    const { held, hand, stand } = this;
    const { tool } = this.inHand;
    if (!tool || !held) return;
    stand.pointToUnit(targetPosition, hand.position);
    stand.axisToUnit(AHEAD, rotation, hand.forward);
    stand.axisToUnit(UP, rotation, hand.up);
    hand.pressure = pressure;
    this.inHand.follow(hand, seconds);
    this.seconds += seconds;
    this.show(tool, held, rotation, seconds);
    this.answer(tool, held, seconds);
  }

  private show(
    tool: Tool,
    { body, tip, ghosts, rotation: turn, radius }: BenchTool,
    rotation: Quaternion,
    seconds: number,
  ): void {
    const { x, y, z } = tool.position;
    this.stand.pointToWorld(x, y, z, body.position);
    turn.copyFrom(rotation);
    ghosts[0].position.copyFrom(body.position);
    this.stand.pointToWorld(1 - x, y, z, ghosts[1].position);
    for (const ghost of ghosts) ghost.rotationQuaternion?.copyFrom(rotation);
    ghosts[0].isVisible = true;
    ghosts[1].isVisible = this.stand.sculpture.mirrored;
    if (!tip) return;
    // The blade is drawn back slowly, and thrown forward at the blow.
    if (tool instanceof Chisel) tip.position.z = tool.swing * Math.min(0.012, radius * CUBE_METRES);
    else tip.rotation.z = (tip.rotation.z + SPIN_RADIANS_PER_SECOND * this.hand.pressure * seconds) % (2 * Math.PI);
  }

  private answer(tool: Tool, held: BenchTool, seconds: number): void {
    const { input, hand } = this;
    const { sounds } = this.place;
    const { kind } = held.plan;
    const voice = sounds.voices[this.voice];
    const radius = held.radius * this.stand.sculpture.field.scale;
    // Full load is about a tip's cross-section each step. The sander moves few voxels, so touch is its load.
    const load =
      kind === "sander"
        ? Number(this.isWorking && tool.heldBy !== "nothing")
        : Math.min(1, Math.sqrt(this.inHand.load) / radius);
    this.load += (load - this.load) * Math.min(1, 20 * seconds);
    voice?.work(kind, held.body.position, hand.pressure, this.load);

    const isBlow = kind === "chisel" && this.inHand.hasBitten;
    if (isBlow) sounds.play("knock", voice);
    if (tool.heldBy === "figure" && this.wasHeldBy !== "figure" && this.isWorking) sounds.play("ring", voice);
    // The figure answers with a slow, hard knocking that no tool has.
    if (tool.heldBy === "figure" && this.isWorking) input?.pulse(this.seconds % 0.25 < 0.06 ? 0.9 : 0, 30);
    else if (isBlow) input?.pulse(1, 35);
    else if (tool.heldBy !== "nothing" && this.wasHeldBy === "nothing") input?.pulse(0.4, 15);
    else if (this.isWorking && kind !== "chisel")
      input?.pulse(HUM[kind][0] + this.load * (HUM[kind][1] - HUM[kind][0]), 25);
    this.wasHeldBy = tool.heldBy;

    this.bitsOwed += isBlow
      ? 8
      : kind === "chisel"
        ? 0
        : load * BITS_PER_SECOND * seconds * (kind === "fill" ? 0.1 : 1);
    for (; this.bitsOwed >= 1; this.bitsOwed--) this.throwBit(held);
  }

  private throwBit({ plan, body, rotation, radius }: BenchTool): void {
    const { spark, back } = this;
    const metres = radius * CUBE_METRES;
    BACK.applyRotationQuaternionToRef(rotation, back);
    spark
      .set(Math.random() - 0.5, Math.random() - 0.5, Math.random() - 0.5)
      .scaleInPlace(2 * metres)
      .addInPlace(body.position);
    const isDust = plan.kind === "sander" || (plan.kind === "ball" && Math.random() < 0.55);
    const size = isDust ? 0.0011 : (plan.kind === "chisel" ? 0.007 : 0.0035) * (0.4 + Math.random());
    this.place.debris.add(
      isDust ? "dust" : "chip",
      spark,
      back,
      size,
      plan.kind === "fill" ? PASTE : this.stand.colour,
    );
  }
}
