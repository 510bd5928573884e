// The studio's preview of the brush.
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { brushNamed, DEFAULT_HEIGHT } from "../../paint/brushes/brushes";
import type { StampName } from "../../paint/marks";
import { createGhostMaterial } from "../../render/room/ghost-material";
import type { BrushSettings } from "./brush-settings";

const NO_COLOUR = [1, 1, 1];
const LAID_FORWARD = Quaternion.RotationAxis(Vector3.Right(), -Math.PI / 2);

/** The ghost of the stamp, in the brush's colour, where it would paint. */
export class Cursor {
  private readonly meshes: Record<StampName, Mesh>;
  private readonly all: Mesh[];
  private readonly tint = new Vector3();
  private readonly rotation = new Quaternion();

  constructor(scene: Scene) {
    const material = createGhostMaterial(scene, [1, 1, 1], [0.35, 0.9], true).setVector3("tint", this.tint);
    const rod = (diameterTop: number) =>
      CreateCylinder("cursor", { height: 2, diameterBottom: 2, diameterTop, tessellation: 20 }, scene);
    const ball = CreateSphere("cursor", { diameter: 2, segments: 10 }, scene);
    const ellipsoid = CreateSphere("cursor", { diameter: 1, diameterX: 2, segments: 10 }, scene);
    this.meshes = {
      sphere: ball,
      noise: ball,
      ellipsoid,
      cylinder: rod(2),
      cone: rod(0),
      box: CreateBox("cursor", { size: 2 }, scene),
    };
    this.all = [...new Set(Object.values(this.meshes))];
    for (const mesh of this.all) Object.assign(mesh, { material, rotationQuaternion: this.rotation, isVisible: false });
  }

  show(settings: BrushSettings, at: Vector3, rotation: Quaternion, radius = settings.radius): void {
    const brush = brushNamed(settings.brush.name);
    const hasStamp = brush.kind === "blending" && !settings.triggerAction;
    const mesh = this.meshes[hasStamp ? settings.brush.stamp : "sphere"];
    this.hide();
    mesh.isVisible = true;
    mesh.position.copyFrom(at);
    mesh.scaling.setAll(settings.triggerAction ? 0.008 : radius);
    // The mesh is laid forward, so its z is the stamp's height.
    if (mesh === this.meshes.ellipsoid) mesh.scaling.z *= (settings.brush.height ?? DEFAULT_HEIGHT) / DEFAULT_HEIGHT;
    rotation.multiplyToRef(LAID_FORWARD, this.rotation);
    const showsColour = brush.usesColour && !settings.fromPalette?.rainbowRadii;
    this.tint.fromArray(showsColour || settings.triggerAction ? settings.rgb : NO_COLOUR);
  }

  hide(): void {
    for (const mesh of this.all) mesh.isVisible = false;
  }

  dispose(): void {
    for (const mesh of this.all) mesh.dispose(false, true);
  }
}
