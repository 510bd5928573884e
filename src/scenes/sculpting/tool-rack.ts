// The row of tools on the bench.
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { createGhostMaterial } from "../../render/room/ghost-material";
import { MeshBatch } from "../../render/room/mesh-batch";
import type { ToolDefinition } from "../../tools/tool-definition";
import type { BenchToolName } from "../../tools/tool-kinds";
import { BENCH_TOOLS } from "../workshop/bench-layout";
import type { Workshop } from "../workshop/workshop";
import { BenchFixtures } from "./bench-fixtures";
import { BenchTool } from "./bench-tool";

/** A tool is taken from this near, or by pointing this near to it. */
const NEAR_METRES = 0.11;
const POINTED_METRES = 0.06;

/** Holds every tool, finds the one that a hand means, and brings back those that are let go. */
export class ToolRack {
  readonly tools: BenchTool[];
  readonly fixtures: BenchFixtures;
  /** The tools that nobody is using, in one draw call. */
  private readonly resting: MeshBatch;
  private readonly offset = new Vector3();

  constructor(private readonly workshop: Workshop) {
    const ghostMaterial = createGhostMaterial(workshop.scene, [0.35, 0.8, 1], [0.08, 0.75], true);
    this.tools = BENCH_TOOLS.map((plan) => new BenchTool(plan, workshop, ghostMaterial));
    this.fixtures = new BenchFixtures(workshop, this.tools);
    this.reset();
    const parts = this.tools.flatMap(({ body, tip }) => (tip ? [body, tip] : [body]));
    this.resting = new MeshBatch(parts, workshop.bench);
    workshop.shadows.addCaster(this.resting.mesh);
  }

  named(name: BenchToolName): BenchTool {
    return this.tools.find(({ plan }) => plan.name === name) as BenchTool;
  }

  /** The tool of that name if it is on the bench, or else the first that is. */
  suggest(name: BenchToolName): BenchTool {
    const named = this.named(name);
    return named.isShown ? named : (this.tools.find(({ isShown }) => isShown) ?? named);
  }

  /** The free tool that a hand is at, or else points at. */
  find(hand: Vector3, direction: Vector3, mayPoint: boolean): BenchTool | undefined {
    let best: BenchTool | undefined;
    // A tool within reach scores below 1, and one that is pointed at from 1 to 2. The lowest score wins.
    let bestScore = 2;
    for (const tool of this.tools) {
      if (tool.isHeld || !tool.isShown) continue;
      const distance = tool.home.subtractToRef(hand, this.offset).length();
      const ahead = this.offset.dot(direction);
      const aside = mayPoint && ahead > 0 ? Math.sqrt(Math.max(0, distance * distance - ahead * ahead)) : Infinity;
      const score = distance < NEAR_METRES ? distance / NEAR_METRES : 1 + aside / POINTED_METRES;
      if (score >= bestScore) continue;
      best = tool;
      bestScore = score;
    }
    return best;
  }

  update(seconds: number): void {
    for (const tool of this.tools) {
      tool.flyHome(1 - Math.exp(-9 * seconds));
      this.workshop.paint.glow.set(tool.body, tool.isOffered ? 0.6 : 0);
      const { body, tip, isResting } = tool;
      this.resting.include(body, isResting);
      if (tip) this.resting.include(tip, isResting && tool.hasFirstTip);
      tool.isOffered = false;
    }
    this.resting.upload();
    this.fixtures.update();
  }

  show(shows: boolean): void {
    this.showOnly(() => shows);
  }

  /** The pots go with their brush, and the butterfly with the last tool. */
  showOnly(isWanted: (definition: ToolDefinition) => boolean): void {
    for (const tool of this.tools) tool.show(isWanted(tool.plan.definition));
    this.fixtures.showWithTools();
  }

  reset(): void {
    for (const tool of this.tools) tool.reset();
    this.fixtures.isMirrorOn = false;
    this.show(true);
  }
}
