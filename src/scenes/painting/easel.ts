// Keeps what is drawn in step with the painting in the worker.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import type { StudioCommand } from "../../paint/backlog";
import type { Batch, Status } from "../../paint/batch";
import { CanvasPose } from "../../paint/canvas-pose";
import type { Room } from "../../paint/marks";
import { type StandIn, StandIns } from "../../paint/stand-ins";
import { Backdrop } from "../../render/paint/backdrop";
import { PaintView } from "../../render/paint/paint-view";
import { SketchView } from "../../render/paint/sketch-view";
import { SKIES } from "../../render/paint/skies";
import type { Triple } from "../../core/vec3";
import type { BrushSettings } from "./brush-settings";
import { PaintLink } from "./paint-link";

/** The page's side of a painting: it sends commands to the worker, and shows each batch that comes back. */
export class Easel {
  readonly pose = new CanvasPose();
  readonly sketch: SketchView;
  /** A line that is still being drawn. */
  readonly liveLine: SketchView;
  /** The boxes of rooms. */
  readonly outlines: SketchView;
  readonly view: PaintView;
  /** Stand-ins that are shown while no stroke needs any. */
  example: readonly StandIn[] = [];
  triangles = 0;
  status: Status | undefined;
  uploadedBytes = 0;
  private readonly link = PaintLink.get();
  readonly worker = this.link.worker;
  private readonly backdrop: Backdrop;
  private readonly lineViews: SketchView[];
  private standIns = new StandIns();
  private readonly unsent: StudioCommand[] = [];
  private readonly solids: Mesh[] = [];
  private readonly contextObserver;
  private ownRooms: readonly Room[] = [];
  private commands = 0;
  private arrived: Batch | undefined;
  private isRequesting = false;
  private isDisposed = false;

  constructor(scene: Scene) {
    this.view = new PaintView(scene, this.pose);
    this.sketch = new SketchView(scene, this.pose);
    this.liveLine = new SketchView(scene, this.pose);
    this.outlines = new SketchView(scene, this.pose);
    this.lineViews = [this.sketch, this.liveLine, this.outlines];
    this.backdrop = new Backdrop(scene);
    this.contextObserver = scene.getEngine().onContextRestoredObservable.add(() => {
      this.view.dispose();
      this.send({ do: "resend" });
    });
  }

  /** Whether anything that has been asked for is not yet drawn. */
  get isBusy(): boolean {
    const { status } = this;
    return !status || status.isBusy || status.commands < this.commands;
  }

  /** With every change that has been asked for. The status lacks those that wait behind a large stroke. */
  get rooms(): readonly Room[] {
    return this.ownRooms;
  }

  setRooms(rooms: Room[]): void {
    this.ownRooms = rooms;
    this.send({ do: "set", rooms });
  }

  /** Returns where to look. */
  async open(budgetCells: number, stone: Triple, file?: Uint8Array) {
    this.standIns = new StandIns();
    this.commands = this.unsent.length;
    const { focus, rooms } = await Promise.race([this.worker.open(budgetCells, stone, file), this.link.failure]);
    this.ownRooms = rooms;
    this.requestBatch();
    return focus;
  }

  send(command: StudioCommand): void {
    this.commands++;
    this.unsent.push(command);
    this.standIns.note(command);
  }

  flush(): void {
    if (this.unsent.length > 0) void this.worker.push(this.unsent.splice(0));
  }

  /** Applies the batch that has come, all of it. Says whether there was one. */
  takeBatch(): boolean {
    const batch = this.arrived;
    if (!batch) return false;
    const { status } = batch;
    this.view.apply(batch);
    this.uploadedBytes += batch.data.byteLength + batch.meshData.byteLength;
    this.triangles = batch.triangles;
    if (batch.sketch) this.sketch.show(batch.sketch);
    this.sketch.isHidden = status.sketchIsHidden;
    this.status = status;
    this.arrived = undefined;
    this.requestBatch([batch.data.buffer, batch.meshData.buffer]);
    return true;
  }

  draw(
    camera: Camera,
    foveation: number,
    { isLit, sky }: Pick<BrushSettings, "isLit" | "sky">,
    scenery: readonly Mesh[],
  ): void {
    const { view, solids } = this;
    const late = this.standIns.frame(this.status?.dabsPainted ?? 0);
    view.standIns = late.length > 0 ? late : this.example;
    solids.length = 0;
    for (const mesh of scenery) solids.push(mesh);
    for (const lines of this.lineViews) {
      lines.update();
      for (const mesh of lines.meshes) solids.push(mesh);
    }
    view.solids = solids;
    view.foveation = foveation;
    view.isLit = isLit;
    view.glow = SKIES[sky].glow;
    view.draw(camera);
    this.backdrop.update(sky, this.pose.easel, view.solid);
  }

  dispose(): void {
    this.contextObserver.remove();
    for (const part of [this.view, this.backdrop, ...this.lineViews]) part.dispose();
    this.isDisposed = true;
    // This frees the painting's memory. It also answers the pending request, which would otherwise get the
    // next visit's first batch.
    void this.worker.open(0, [0, 0, 0]);
  }

  /** Unsent commands go along, which saves a message. */
  private requestBatch(spent: ArrayBuffer[] = []): void {
    if (this.isRequesting || this.arrived || this.isDisposed) return;
    this.isRequesting = true;
    this.link.orderBatch(this.unsent.splice(0), spent, (batch) => {
      this.arrived = batch;
      this.isRequesting = false;
    });
  }
}
