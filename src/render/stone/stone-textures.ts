// Keeps the textures of a sculpture in step with it.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Observer } from "@babylonjs/core/Misc/observable";
import type { Scene } from "@babylonjs/core/scene";
import { COARSE_LEVELS } from "../../volume/coarse-maps";
import { PAINT_EDGE } from "../../volume/coat";
import type { Sculpture } from "../../volume/sculpture";
import { createBlankCubeTexture, createCubeTexture, createMapsTexture } from "../byte-textures";
import { uploadBox, uploadPackedBox } from "../partial-upload";
import { DETAIL_SIZE, stoneDetail } from "./stone-detail";
import type { Veins } from "../../volume/stone/stone-kinds";
import { SurfaceTexels } from "./surface-texels";
import { Tetrahedra } from "./tetrahedra";

export type Look = "smooth" | "classic";
/** What a shader that includes coarse-maps.glsl must know. */
export const MAP_DEFINES = [`COARSE_LEVELS ${COARSE_LEVELS}`];
/** What a shader that includes stone-surface.glsl must know. */
export const SURFACE_DEFINES = [`PAINT_EDGE ${PAINT_EDGE}`];

/** A sculpture's copy on the GPU. */
export class StoneTextures {
  readonly field: BaseTexture;
  /** The range maps that the look marches: fine for classic, coarse for smooth. */
  readonly maps: BaseTexture;
  /** A running total, for the benchmark. */
  uploadedBytes = 0;
  private readonly surfaceTexels: SurfaceTexels;
  private readonly surfaces: BaseTexture;
  /** The coat's words, whose low three bytes are a colour. */
  private readonly paintBytes: Uint8Array;
  private readonly paints: BaseTexture;
  private readonly detail: BaseTexture;
  /** For the smooth look's normals. */
  private readonly normals:
    { tetrahedra: Tetrahedra; texture: BaseTexture; restored: Observer<AbstractEngine> } | undefined;

  constructor(
    scene: Scene,
    private readonly sculpture: Sculpture,
    private readonly look: Look,
    veins: Veins,
    origins: Uint8Array | undefined,
  ) {
    const { field, rangeMaps } = sculpture;
    rangeMaps.refreshCoarse();
    this.field = createCubeTexture(scene, field.data, field.size);
    this.maps =
      look === "classic"
        ? createMapsTexture(scene, rangeMaps.fine, field.size)
        : createMapsTexture(scene, rangeMaps.coarse.data, rangeMaps.coarse.size);
    this.surfaceTexels = new SurfaceTexels(field, veins, origins);
    this.surfaces = createCubeTexture(scene, this.surfaceTexels.data, field.size);
    this.paintBytes = new Uint8Array(field.coat.words.buffer);
    this.paints = createCubeTexture(scene, this.paintBytes, field.size);
    this.detail = createCubeTexture(scene, stoneDetail(), DETAIL_SIZE, true);
    if (look === "smooth") {
      const texture = createBlankCubeTexture(scene, field.size);
      const tetrahedra = new Tetrahedra(field, (box, bytes) => {
        this.uploadedBytes += uploadPackedBox(texture, bytes, box);
      });
      const restored = scene.getEngine().onContextRestoredObservable.add(() => tetrahedra.sendAll());
      this.normals = { tetrahedra, texture, restored };
      tetrahedra.sendAll();
      this.uploadedBytes = 0;
    }
    this.forgetChanges();
  }

  /** Sends what changed. Call it before the frame is drawn: an upload in mid-frame stalls a tiled GPU. */
  upload(): void {
    const { field, rangeMaps, changes } = this.sculpture;
    for (let i = 0; i < changes.count; i++) {
      const box = changes.boxes[i];
      this.uploadedBytes += uploadBox(this.field, field.data, 1, box);
      this.normals?.tetrahedra.update(box);
    }
    this.uploadCoat();
    rangeMaps.refreshCoarse();
    if (this.look === "classic") {
      for (const box of rangeMaps.changed) this.uploadedBytes += uploadBox(this.maps, rangeMaps.fine, 2, box);
    } else {
      const { changed, data } = rangeMaps.coarse;
      for (const box of changed) this.uploadedBytes += uploadBox(this.maps, data, 2, box);
    }
    this.forgetChanges();
  }

  bind(effect: Effect): void {
    const { field, rangeMaps } = this.sculpture;
    effect.setTexture("field", this.field);
    effect.setFloat("gridSize", field.size);
    effect.setTexture(this.look === "classic" ? "fineMaps" : "coarseMaps", this.maps);
    effect.setFloat2("coarseShape", rangeMaps.coarse.lines, rangeMaps.coarse.size - 1);
    if (this.normals) effect.setTexture("tetrahedra", this.normals.texture);
    effect.setTexture("surfaces", this.surfaces);
    effect.setTexture("paints", this.paints);
    effect.setTexture("detail", this.detail);
  }

  dispose(): void {
    this.field.dispose();
    this.maps.dispose();
    this.surfaces.dispose();
    this.paints.dispose();
    this.detail.dispose();
    this.normals?.texture.dispose();
    this.normals?.restored.remove();
  }

  private uploadCoat(): void {
    const { coatChanges, paintChanges } = this.sculpture;
    for (let i = 0; i < coatChanges.count; i++) {
      this.surfaceTexels.update(coatChanges.boxes[i]);
      this.uploadedBytes += uploadBox(this.surfaces, this.surfaceTexels.data, 4, coatChanges.boxes[i]);
    }
    for (let i = 0; i < paintChanges.count; i++) {
      this.uploadedBytes += uploadBox(this.paints, this.paintBytes, 4, paintChanges.boxes[i]);
    }
  }

  private forgetChanges(): void {
    this.sculpture.coatChanges.clear();
    this.sculpture.paintChanges.clear();
    this.sculpture.changes.clear();
    for (const box of this.sculpture.rangeMaps.changed) box.clear();
    for (const box of this.sculpture.rangeMaps.coarse.changed) box.clear();
  }
}
