// The 3D colour picker.
import { Constants } from "@babylonjs/core/Engines/constants";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { hsvToRgb, rgbToHsv } from "../../paint/colour";
import { PAINT_ORDER } from "../../render/paint/haze-view";
import { createShaderMaterial } from "../../render/shader-material";
import fragment from "../../render/paint/shaders/picker.fragment.glsl";
import vertex from "../../render/paint/shaders/picker.vertex.glsl";
import { clamp } from "../../core/math";
import type { BrushSettings, PickerShape } from "./brush-settings";

const SIDE_METRES = 0.2;
const SHELL = 2;

/**
 * A solid of all colours that opens around the hand, with the present one at its tip, and a slice at the tip's height.
 * The cube turns about the tip as the wrist turns, which shows its far side and keeps the colour.
 */
export class Picker {
  holder: object | undefined;
  /** A shell and a slice for each shape. */
  private readonly meshes: Record<PickerShape, Mesh[]>;
  private readonly looks = [new Vector3(0, SHELL, 0.22), new Vector3(0, 0, 1)];
  private readonly middle = new Vector3();
  /** The tip in the solid, whose side is 1. */
  private readonly local = new Vector3();
  private readonly lastTip = new Vector3();
  private readonly step = new Vector3();
  /** What undoes the wrist's turn when the solid opened, the solid's turn since then, and what undoes that. */
  private readonly fromStart = new Quaternion();
  private readonly turn = new Quaternion();
  private readonly back = new Quaternion();

  constructor(
    scene: Scene,
    private readonly settings: BrushSettings,
  ) {
    const heights = [1, 0.01];
    this.meshes = {
      hsv: heights.map((height) => CreateCylinder("picker", { height, diameter: 1, tessellation: 32 }, scene)),
      rgb: heights.map((height) => CreateBox("picker", { size: 1, height }, scene)),
    };
    this.looks.forEach((look, part) => {
      const material = createShaderMaterial(scene, { name: "picker", vertex, fragment, blends: true }).setVector3(
        "look",
        look,
      );
      material.depthFunction = Constants.ALWAYS;
      for (const parts of Object.values(this.meshes)) {
        Object.assign(parts[part], {
          material,
          isVisible: false,
          rotationQuaternion: this.turn,
          alphaIndex: PAINT_ORDER + 2 - part,
        });
        parts[part].scaling.setAll(SIDE_METRES);
      }
    });
  }

  /** Call every frame while the button is down. */
  hold(holder: object, tip: Vector3, wrist: Quaternion): void {
    const { settings, local, middle, step, turn } = this;
    const isCube = settings.picker === "rgb";
    if (!this.holder) {
      const [hue, saturation, value] = rgbToHsv(settings.rgb);
      const angle = 2 * Math.PI * hue;
      if (isCube) local.fromArray(settings.rgb.map((channel) => channel - 0.5));
      else local.set((saturation * Math.cos(angle)) / 2, value - 0.5, (saturation * Math.sin(angle)) / 2);
      this.lastTip.copyFrom(tip);
      wrist.conjugateToRef(this.fromStart);
      this.holder = holder;
    }
    if (isCube) wrist.multiplyToRef(this.fromStart, turn);
    else turn.set(0, 0, 0, 1);
    tip.subtractToRef(this.lastTip, step).applyRotationQuaternionInPlace(turn.conjugateToRef(this.back));
    this.lastTip.copyFrom(tip);
    const { x, y, z } = local.addInPlace(step.scaleInPlace(1 / SIDE_METRES));
    tip.subtractToRef(local.scaleToRef(SIDE_METRES, step).applyRotationQuaternionInPlace(turn), middle);
    const share = (value: number) => clamp(value + 0.5, 0, 1);
    settings.rgb = isCube
      ? [x, y, z].map(share)
      : hsvToRgb(Math.atan2(z, x) / (2 * Math.PI) + 1, Math.min(1, 2 * Math.hypot(x, z)), share(y));
    this.meshes[settings.picker].forEach((mesh, part) => {
      mesh.isVisible = true;
      mesh.position.set(0, part * SIDE_METRES * (share(y) - 0.5), 0);
      mesh.position.applyRotationQuaternionInPlace(turn).addInPlace(middle);
      this.looks[part].x = Number(isCube);
    });
    this.looks[1].y = share(y) - 0.5;
  }

  close(): void {
    for (const mesh of Object.values(this.meshes).flat()) mesh.isVisible = false;
    this.holder = undefined;
    this.settings.change({
      triggerAction: this.settings.triggerAction === "picker" ? undefined : this.settings.triggerAction,
    });
  }

  dispose(): void {
    for (const mesh of Object.values(this.meshes).flat()) mesh.dispose(false, true);
  }
}
