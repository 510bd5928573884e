// How a tool looks, on the bench and in the hand.
import type { Material } from "@babylonjs/core/Materials/material";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { clamp } from "../../core/math";
import { shapeAsLines } from "../../render/room/line-mesh";
import { BLADE_THICKNESS } from "../../tools/tip";
import type { ToolDefinition, ToolVariant } from "../../tools/tool-definition";
import {
  BENCH_TOP,
  type BenchToolPlan,
  CUBE_METRES,
  LYING_HEIGHT,
  TIP_REACH,
  TIP_SIZES,
  TOOL_HEIGHT,
  TOOL_ROW_Z,
} from "../workshop/bench-layout";
import { graspFor, type GraspName } from "../workshop/hand/grasps";
import type { Workshop } from "../workshop/workshop";

/** The ghost is a little larger than the tip, so that both can be seen. */
const GHOST_SCALE = 1.1;
/** A tool that is this near its place, in metres and in radians, has arrived. */
const UNSEEN = 5e-4;
/** Each has a radius of one, and is scaled in use. */
const GHOST_SHAPES: Record<ToolDefinition["ghost"], (scene: Scene) => Mesh> = {
  ball: (scene) => CreateSphere("ghost", { diameter: 2, segments: 8 }, scene),
  blade: (scene) => CreateBox("ghost", { size: 2, height: 2 * BLADE_THICKNESS }, scene),
  lines: (scene) => new Mesh("ghost", scene),
};

/** A tool as a thing in the room. Its body's position is the centre of its tip. */
export class BenchTool {
  readonly body: Mesh;
  readonly rotation = new Quaternion();
  readonly grasp: GraspName;
  /** Where it will cut, and the same in the mirror. */
  readonly ghosts: Mesh[];
  /** Where its grip is while it stands on the bench. */
  readonly home = new Vector3();
  isHeld = false;
  /** Lights it up for one frame. */
  isOffered = false;
  /** An index into `TIP_SIZES`. */
  size = 0;
  /** Its paint or its die. Change it with `load`. */
  variant: ToolVariant | undefined;
  /** Whether it is on the bench at all. */
  isShown = true;
  readonly tip: Mesh | undefined;
  private readonly homeRotation: Quaternion;
  private readonly homeReach: Vector3;
  private readonly homeTip = new Vector3();

  constructor(
    readonly plan: BenchToolPlan,
    private readonly workshop: Workshop,
    ghostMaterial: Material,
  ) {
    const { scene, shadows } = workshop;
    const { definition } = plan;
    this.grasp = graspFor(definition);
    this.body = workshop.model(definition.model, null);
    this.body.rotationQuaternion = this.rotation;
    this.tip = definition.tip && workshop.model(definition.tip.model, this.body);
    for (const mesh of [this.body, this.tip]) if (mesh) shadows.addCaster(mesh);
    this.ghosts = [0, 1].map(() => {
      const ghost = GHOST_SHAPES[definition.ghost](scene);
      return Object.assign(ghost, { material: ghostMaterial, rotationQuaternion: new Quaternion(), isVisible: false });
    });
    // Turned outwards, clear of the turntable.
    this.homeRotation = Quaternion.RotationYawPitchRoll(-0.12 * Math.sign(plan.x), 0, 0);
    this.homeReach = new Vector3(0, 0, -TIP_REACH).applyRotationQuaternion(this.homeRotation);
    this.reset();
  }

  /** Makes it as every visitor first finds it. */
  reset(): void {
    this.isHeld = false;
    this.resize(this.plan.size);
    this.load(this.plan.definition.variants?.[0]);
    this.flyHome(1);
  }

  show(shows: boolean): void {
    this.isShown = shows;
    this.body.setEnabled(shows);
  }

  load(variant: ToolVariant | undefined): void {
    if (variant === this.variant) return;
    this.variant = variant;
    if (variant?.lines) for (const ghost of this.ghosts) shapeAsLines(ghost, variant.lines);
    if (!variant?.rgba || !this.tip) return;
    const [red, green, blue] = variant.rgba.map((share) => share ** 2.2);
    this.workshop.tint(this.tip, red, green, blue, variant.isGold);
  }

  /** Whether it stands at its place on the bench, and is not lit up. */
  get isResting(): boolean {
    if (this.isHeld || this.isOffered || !this.isShown) return false;
    const isAtHome = this.body.position.equalsWithEpsilon(this.homeTip, UNSEEN);
    return isAtHome && Math.abs(Quaternion.Dot(this.rotation, this.homeRotation)) > 1 - UNSEEN ** 2;
  }

  /** Whether its tip is as every visitor first finds it. A brush's bristles never are, since they take its paint. */
  get hasFirstTip(): boolean {
    return this.size === this.plan.size && !this.variant?.rgba;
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

  /** Moves the tip's model for one frame. `swing` is the working tool's. */
  animateTip(pressure: number, swing: number, seconds: number): void {
    const { tip } = this;
    const motion = this.plan.definition.tip;
    if (!tip || !motion) return;
    const { swingMetres, spinRadiansPerSecond } = motion;
    if (swingMetres) tip.position.z = swing * Math.min(swingMetres, this.radius * CUBE_METRES);
    if (spinRadiansPerSecond)
      tip.rotation.z = (tip.rotation.z + spinRadiansPerSecond * pressure * seconds) % (2 * Math.PI);
  }

  /** A tool that nobody holds flies a share of the way home. */
  flyHome(share: number): void {
    const height = this.plan.definition.liesFlat ? LYING_HEIGHT : TOOL_HEIGHT;
    this.home.set(this.plan.x, BENCH_TOP + height, TOOL_ROW_Z).addInPlace(this.workshop.bench.position);
    if (this.isHeld) return;
    Vector3.LerpToRef(this.body.position, this.home.addToRef(this.homeReach, this.homeTip), share, this.body.position);
    Quaternion.SlerpToRef(this.rotation, this.homeRotation, share, this.rotation);
    for (const ghost of this.ghosts) ghost.isVisible = false;
  }
}
