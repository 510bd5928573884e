// Pressing buttons in VR.
import { Constants } from "@babylonjs/core/Engines/constants";
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder";
import { Matrix, Quaternion } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { createGhostMaterial } from "../../render/room/ghost-material";
import type { Placed } from "../../ui/panel";
import { Glove } from "../workshop/glove";
import type { HandInput } from "./hand-input";
import type { PanelView } from "../workshop/panel-view";
import type { Sounds } from "../workshop/sounds";
import type { Workshop } from "../workshop/workshop";

/** A hand as the visitor sees it, with the beam that presses buttons. */
export class Pointer {
  readonly glove: Glove;
  /** The beam ends after this many metres, at what an activity has in its way. Zero turns it off. */
  reach = Infinity;
  private readonly beam: Mesh;
  private button: Placed | undefined;

  constructor(
    readonly input: HandInput,
    workshop: Workshop,
    private readonly sounds: Sounds,
  ) {
    const { scene } = workshop;
    this.glove = new Glove(workshop, input.side);
    this.beam = CreateCylinder(
      "beam",
      { height: 1, diameterTop: 0.008, diameterBottom: 0.003, tessellation: 6 },
      scene,
    );
    this.beam.bakeTransformIntoVertices(Matrix.Translation(0, 0.5, 0).multiply(Matrix.RotationX(-Math.PI / 2)));
    this.beam.material = createGhostMaterial(scene, [1, 0.55, 0.15], [0.9, 0.9]);
    this.beam.rotationQuaternion = new Quaternion();
    this.beam.alphaIndex = Infinity;
  }

  /** With `alwaysBeams` the beam shows even where it meets nothing, which teaches that it is there. */
  update(panels: readonly PanelView[], alwaysBeams: boolean): void {
    const { input } = this;
    this.beam.position.copyFrom(input.rayOrigin);
    this.beam.rotationQuaternion?.copyFrom(input.rayRotation);
    let nearest: PanelView | undefined;
    let distance = input.isTracked ? this.reach : 0;
    for (const panel of panels) {
      const hit = panel.raycast(input.rayOrigin, input.rayDirection);
      if (hit >= distance) continue;
      nearest = panel;
      distance = hit;
    }
    this.beamTo(nearest ? distance : alwaysBeams ? 0.5 : 0);

    const button = nearest?.button;
    if (button) nearest?.light(button);
    if (button && button.item.label !== this.button?.item.label) input.pulse(0.15, 8);
    this.button = button;
    if (!button || !input.use.wentDown) return;
    input.spend();
    input.pulse(0.5, 20);
    this.sounds.play("click");
    button.item.press?.();
  }

  get isOnButton(): boolean {
    return this.button !== undefined;
  }

  showThroughPaint(showsThrough: boolean): void {
    if (this.beam.material) this.beam.material.depthFunction = showsThrough ? Constants.ALWAYS : Constants.LEQUAL;
  }

  beamTo(metres: number): void {
    this.beam.isVisible = metres > 0 && this.input.isTracked;
    this.beam.scaling.z = Math.max(metres, 0.01);
  }
}
