import type { Material } from "@babylonjs/core/Materials/material";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { createGhostMaterial } from "../../render/room/ghost-material";
import { BLADE_THICKNESS } from "../../tools/tip";
import { clamp } from "../../core/math";
import {
  BENCH_TOOLS,
  BENCH_TOP,
  type BenchToolPlan,
  CUBE_METRES,
  TIP_REACH,
  TIP_SIZES,
  TOOL_HEIGHT,
  TOOL_ROW_Z,
} from "../workshop/bench-layout";
import type { Workshop } from "../workshop/workshop";

/** A tool is taken from this near, in metres, or by pointing this near to it. */
const NEAR = 0.11;
const POINTED = 0.06;
/** The ghost is a little larger than the tip, so that both can be seen. */
const GHOST_SCALE = 1.1;

/** A tool as a thing in the room. Its body's position is the centre of its tip. */
export class BenchTool {
  readonly body: Mesh;
  readonly rotation = new Quaternion();
  readonly tip: Mesh | undefined;
  /** Where it will cut, and the same in the mirror. */
  readonly ghosts: Mesh[];
  /** Where its grip is while it stands on the bench. */
  readonly home = new Vector3();
  isHeld = false;
  /** Lights it up for one frame. */
  isOffered = false;
  size = 0;
  private readonly homeRotation: Quaternion;
  private readonly homeReach: Vector3;
  private readonly homeTip = new Vector3();

  constructor(
    readonly plan: BenchToolPlan,
    private readonly workshop: Workshop,
    ghostMaterial: Material,
  ) {
    const { scene, shadows } = workshop;
    this.body = workshop.model(plan.body, null);
    this.body.rotationQuaternion = this.rotation;
    this.tip = plan.tip && workshop.model(plan.tip, this.body);
    for (const mesh of [this.body, this.tip]) if (mesh) shadows.addCaster(mesh);
    this.ghosts = [0, 1].map(() => {
      const isBlade = plan.kind === "chisel";
      const ghost = isBlade
        ? CreateBox("ghost", { size: 2, height: 2 * BLADE_THICKNESS }, scene)
        : CreateSphere("ghost", { diameter: 2, segments: 8 }, scene);
      return Object.assign(ghost, { material: ghostMaterial, rotationQuaternion: new Quaternion(), isVisible: false });
    });
    // Turned outwards, clear of the turntable.
    this.homeRotation = Quaternion.RotationYawPitchRoll(-0.12 * Math.sign(plan.x), 0, 0);
    this.homeReach = new Vector3(0, 0, -TIP_REACH).applyRotationQuaternion(this.homeRotation);
    this.resize(plan.size);
  }

  /** In cube sides. */
  get radius(): number {
    return TIP_SIZES[this.size];
  }

  resize(size: number): void {
    this.size = clamp(size, 0, TIP_SIZES.length - 1);
    this.tip?.scaling.setAll(this.radius * CUBE_METRES);
    for (const ghost of this.ghosts) ghost.scaling.setAll(GHOST_SCALE * this.radius * CUBE_METRES);
  }

  /** A tool that nobody holds flies a share of the way home. */
  rest(share: number): void {
    this.home.set(this.plan.x, BENCH_TOP + TOOL_HEIGHT, TOOL_ROW_Z).addInPlace(this.workshop.bench.position);
    if (this.isHeld) return;
    Vector3.LerpToRef(this.body.position, this.home.addToRef(this.homeReach, this.homeTip), share, this.body.position);
    Quaternion.SlerpToRef(this.rotation, this.homeRotation, share, this.rotation);
    for (const ghost of this.ghosts) ghost.isVisible = false;
  }
}

export class ToolRack {
  readonly tools: BenchTool[];
  private readonly offset = new Vector3();

  constructor(private readonly workshop: Workshop) {
    const ghostMaterial = createGhostMaterial(workshop.scene, [0.35, 0.8, 1], [0.08, 0.75], true);
    this.tools = BENCH_TOOLS.map((plan) => new BenchTool(plan, workshop, ghostMaterial));
    this.reset();
  }

  /** The free tool that a hand is at, or else points at. */
  find(hand: Vector3, direction: Vector3, mayPoint: boolean): BenchTool | undefined {
    let best: BenchTool | undefined;
    let least = 2;
    for (const tool of this.tools) {
      if (tool.isHeld) continue;
      const distance = tool.home.subtractToRef(hand, this.offset).length();
      const ahead = this.offset.dot(direction);
      const aside = mayPoint && ahead > 0 ? Math.sqrt(Math.max(0, distance * distance - ahead * ahead)) : Infinity;
      const score = distance < NEAR ? distance / NEAR : 1 + aside / POINTED;
      if (score >= least) continue;
      best = tool;
      least = score;
    }
    return best;
  }

  update(seconds: number): void {
    for (const tool of this.tools) {
      tool.rest(1 - Math.exp(-9 * seconds));
      this.workshop.paint.glow.set(tool.body, tool.isOffered ? 0.6 : 0);
      tool.isOffered = false;
    }
  }

  show(shows: boolean): void {
    for (const tool of this.tools) tool.body.setEnabled(shows);
  }

  reset(): void {
    for (const tool of this.tools) {
      tool.isHeld = false;
      tool.resize(tool.plan.size);
      tool.rest(1);
    }
    this.show(true);
  }
}
