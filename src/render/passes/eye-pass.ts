// The main render pass, which fills the eyes' buffer.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import { Constants } from "@babylonjs/core/Engines/constants";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { DRAW_ORDER, drawRank } from "./draw-order";
import { StereoDraw } from "./stereo-draw";

export function isShown(mesh: AbstractMesh): boolean {
  return mesh.isVisible && mesh.layerMask !== 0 && mesh.isEnabled() && mesh.getTotalIndices() > 0;
}

/**
 * Draws the scene in place of Babylon's pass, which readies, places and sorts every mesh for each eye, also the hidden
 * ones. This lists the shown ones once a frame. Nearly all is at the bench and in view, so nothing is culled.
 */
export class EyePass {
  /** A list for each group of the draw order. */
  private readonly solid = DRAW_ORDER.map((): Mesh[] => []);
  private readonly seeThrough: Mesh[] = [];
  private readonly single: Camera[] = [];
  private readonly stereo: StereoDraw;
  private head = Vector3.Zero();

  constructor(private readonly scene: Scene) {
    this.stereo = new StereoDraw(scene);
  }

  readonly draw = (): void => {
    const { scene } = this;
    const camera = scene.activeCamera;
    if (!camera) return;
    this.head = camera.position;
    // Panels that have changed are painted and uploaded on this signal.
    scene.onBeforeCameraRenderObservable.notifyObservers(camera);
    this.list();
    // The eyes lie side by side in the one buffer of an XRWebGLLayer.
    this.single[0] = camera;
    this.drawFor(camera.rigCameras.length > 0 ? camera.rigCameras : this.single);
    scene.activeCamera = camera;
  };

  private list(): void {
    const { solid, seeThrough } = this;
    for (const group of solid) group.length = 0;
    seeThrough.length = 0;
    for (const mesh of this.scene.meshes as Mesh[]) {
      const { material } = mesh;
      if (!material || !isShown(mesh)) continue;
      mesh.computeWorldMatrix();
      if (material.needAlphaBlendingForMesh(mesh)) insert(seeThrough, mesh, this.liesBehind);
      else insert(solid[drawRank(material)], mesh, goesFirst);
    }
  }

  private drawFor(eyes: readonly Camera[]): void {
    const { scene, stereo } = this;
    const engine = scene.getEngine();
    const target = eyes[0].outputRenderTarget?.renderTarget;
    if (target) engine.bindFramebuffer(target);
    else engine.restoreDefaultFramebuffer();
    engine.clear(scene.clearColor, true, true);
    stereo.begin(eyes);
    for (const group of this.solid) for (const mesh of group) stereo.draw(mesh, false);
    for (const mesh of this.seeThrough) stereo.draw(mesh, true);
    stereo.end();
    engine.setAlphaMode(Constants.ALPHA_DISABLE);
  }

  private readonly liesBehind = (a: Mesh, b: Mesh): boolean =>
    a.alphaIndex !== b.alphaIndex
      ? a.alphaIndex < b.alphaIndex
      : Vector3.DistanceSquared(a.absolutePosition, this.head) > Vector3.DistanceSquared(b.absolutePosition, this.head);
}

/** Meshes of one material go together, so that it is bound once. */
function goesFirst(a: Mesh, b: Mesh): boolean {
  return (a.material?.uniqueId ?? 0) < (b.material?.uniqueId ?? 0);
}

/** Unlike `sort`, this makes no garbage. */
function insert(list: Mesh[], mesh: Mesh, isBefore: (a: Mesh, b: Mesh) => boolean): void {
  let at = list.length;
  for (; at > 0 && isBefore(mesh, list[at - 1]); at--) list[at] = list[at - 1];
  list[at] = mesh;
}
