// Saves WebGL calls by drawing a mesh for both eyes in a row.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Material } from "@babylonjs/core/Materials/material";
import { Matrix } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { bindGeometry, enableMaterial, isMirrored } from "../babylon-internals";

const { ClockWiseSideOrientation: CLOCKWISE, CounterClockWiseSideOrientation: ANTICLOCKWISE } = Material;

/** The mask for an observer of `onBindObservable` whose uniforms are the same for every mesh and eye. */
export const ONCE_PER_BINDING = 1;
const FURTHER_DRAW = 2;

/**
 * Draws a mesh for all the eyes that share a buffer, with one binding of its buffers and states. Meshes that follow each
 * other with one material share its binding too, and each begins with the eye that the last ended on. Every further draw
 * gets Babylon's matrices anew, and whatever the material's `onBindObservable` takes from the mesh and the active camera.
 */
export class StereoDraw {
  private eyes: readonly Camera[] = [];
  private readonly lenses: { view: Matrix; projection: Matrix; both: Matrix }[] = [];
  private readonly product = new Matrix();
  // What the last draw left bound.
  private material: Material | undefined;
  private effect: Effect | undefined;
  private orientation = CLOCKWISE;
  private eye = 0;

  constructor(private readonly scene: Scene) {}

  begin(eyes: readonly Camera[]): void {
    this.eyes = eyes;
    for (let i = 0; i < eyes.length; i++) {
      const lens = (this.lenses[i] ??= { view: new Matrix(), projection: new Matrix(), both: new Matrix() });
      lens.view = eyes[i].getViewMatrix();
      lens.projection = eyes[i].getProjectionMatrix();
      lens.view.multiplyToRef(lens.projection, lens.both);
    }
    this.scene.activeCamera = eyes[0];
    this.scene.updateTransformMatrix();
    this.scene.resetCachedMaterial();
  }

  draw(mesh: Mesh, blends: boolean): void {
    const { scene, eyes } = this;
    const { material, geometry } = mesh;
    const part = mesh.subMeshes[0];
    if (!material || !geometry || !material.isReadyForSubMesh(mesh, part, false) || !part.effect) return;
    const { effect, indexStart, indexCount } = part;
    const engine = scene.getEngine();
    const isClockwise = (material.sideOrientation ?? mesh.sideOrientation) === CLOCKWISE;
    const orientation = isClockwise !== isMirrored(mesh) ? CLOCKWISE : ANTICLOCKWISE;
    const isBound = material === this.material && effect === this.effect;
    if (!isBound) this.end();
    if (blends) engine.setAlphaMode(material.alphaMode);
    if (!isBound || orientation !== this.orientation) enableMaterial(material, effect, orientation);
    bindGeometry(mesh, effect);
    const firstEye = isBound ? this.eye : 0;
    for (let i = 0; i < eyes.length; i++) {
      this.eye = (firstEye + i) % eyes.length;
      scene.activeCamera = eyes[this.eye];
      engine.setViewport(eyes[this.eye].viewport);
      if (i === 0 && !isBound) material.bindForSubMesh(mesh.getWorldMatrix(), mesh, part);
      else this.bindFurther(effect, mesh, material);
      engine.drawElementsType(material.fillMode, indexStart, indexCount, mesh.forcedInstanceCount);
    }
    this.material = material;
    this.effect = effect;
    this.orientation = orientation;
  }

  /** Puts back the states that the last material changed. Call it after the last mesh. */
  end(): void {
    this.material?.unbind();
    this.material = undefined;
  }

  private bindFurther(effect: Effect, mesh: Mesh, material: Material): void {
    const { view, projection, both } = this.lenses[this.eye];
    const world = mesh.getWorldMatrix();
    if (effect.getUniform("world")) effect.setMatrix("world", world);
    if (effect.getUniform("projection")) effect.setMatrix("projection", projection);
    if (effect.getUniform("viewProjection")) effect.setMatrix("viewProjection", both);
    if (effect.getUniform("worldView")) effect.setMatrix("worldView", world.multiplyToRef(view, this.product));
    if (effect.getUniform("worldViewProjection"))
      effect.setMatrix("worldViewProjection", world.multiplyToRef(both, this.product));
    material.onBindObservable.notifyObservers(mesh, FURTHER_DRAW);
  }
}
