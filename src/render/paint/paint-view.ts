// Draws a painting: its solid paint as a mesh, and its haze by casting rays.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import type { CanvasPose } from "../../paint/canvas-pose";
import type { DrawingUpdate } from "../../paint/drawing";
import type { StandIn } from "../../paint/stand-ins";
import { HazeView } from "./haze-view";
import { SKIES } from "./skies";
import { SolidView } from "./solid-view";
import { StandInView } from "./stand-in-view";

/** The GPU's side of a `Drawing`. */
export class PaintView {
  solid: SolidView | undefined;
  haze: HazeView | undefined;
  /** The share of the view's pixels along a side that get a ray into the haze. */
  foveation = 1;
  /** Without it, paint has exactly the colours that were painted. */
  isLit = true;
  glow: number = SKIES.day.glow;
  /** What haze may be in front of or behind, beside the solid paint. */
  solids: readonly Mesh[] = [];
  /** What shows the strokes that the worker has not yet painted. */
  standIns: readonly StandIn[] = [];
  private standInView: StandInView | undefined;

  /** `probes` are the ray caster's switches for measuring. */
  constructor(
    private readonly scene: Scene,
    private readonly pose: CanvasPose,
    private readonly probes: string[] = [],
  ) {}

  get isReady(): boolean {
    return Boolean(this.solid?.isReady && this.haze?.isReady && this.standInView?.isReady);
  }

  /** What it holds on the GPU, apart from the buffers of a frame. */
  get bytes(): number {
    return (this.solid?.bytes ?? 0) + (this.haze?.textures.bytes ?? 0);
  }

  /** After `dispose` it waits for the first update of a drawing, and ignores others. */
  apply(update: DrawingUpdate): void {
    if (update.isFirst) {
      this.dispose();
      this.standInView = new StandInView(this.scene, this.pose);
      this.solid = new SolidView(this.scene, this.pose, this.standInView);
      this.haze = new HazeView(this.scene, this.pose, this.solid, this.standInView, update.capacity, this.probes);
    }
    const { solid, haze } = this;
    if (!solid || !haze) return;
    solid.apply(update, update.isWhole);
    haze.textures.upload(update);
    haze.bounds = update.isWhole ? update.hazeBounds : undefined;
  }

  /** Call once a frame, after moves and updates and before the scene is drawn. */
  draw(camera: Camera): void {
    const { solid, haze } = this;
    if (!solid || !haze) return;
    this.standInView?.show(this.standIns, this.isLit);
    solid.isLit = this.isLit;
    solid.place();
    haze.foveation = this.foveation;
    haze.glow = this.isLit ? this.glow : 0;
    haze.solids = this.solids;
    haze.draw(camera);
  }

  dispose(): void {
    this.solid?.dispose();
    this.haze?.dispose();
    this.standInView?.dispose();
    this.standInView = undefined;
    this.solid = undefined;
    this.haze = undefined;
  }
}
