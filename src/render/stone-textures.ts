import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Scene } from "@babylonjs/core/scene";
import { Box } from "../volume/box";
import type { Sculpture } from "../volume/sculpture";
import { createCubeTexture, createMapsTexture } from "./byte-textures";
import { uploadBox } from "./partial-upload";

export type Look = "smooth" | "classic";

/** A sculpture's copy on the GPU. */
export class StoneTextures {
  readonly field: BaseTexture;
  /** The level of the range maps that the look marches: fine for classic, coarse for smooth. */
  readonly maps: BaseTexture;
  readonly origins: BaseTexture | undefined;
  /** A running total, for the benchmark. */
  uploadedBytes = 0;
  private readonly allCoarse: Box;

  constructor(
    scene: Scene,
    private readonly sculpture: Sculpture,
    private readonly look: Look,
    origins: Uint8Array | undefined,
  ) {
    const { field, rangeMaps } = sculpture;
    rangeMaps.refreshCoarse();
    this.field = createCubeTexture(scene, field.data, field.size);
    this.maps =
      look === "classic"
        ? createMapsTexture(scene, rangeMaps.fine, field.size)
        : createMapsTexture(scene, rangeMaps.coarse, rangeMaps.coarseSize);
    this.origins = origins && createCubeTexture(scene, origins, field.size);
    this.allCoarse = new Box().set(0, 0, 0, rangeMaps.coarseSize - 1, rangeMaps.coarseSize - 1, 2);
    this.forgetChanges();
  }

  /** Sends what changed. Call it before the frame is drawn: an upload in mid-frame stalls a tiled GPU. */
  upload(): void {
    const { field, rangeMaps, changes } = this.sculpture;
    for (let i = 0; i < changes.count; i++)
      this.uploadedBytes += uploadBox(this.field, field.data, 1, changes.boxes[i]);
    const coarseChanged = rangeMaps.refreshCoarse();
    if (this.look === "classic") {
      for (const box of rangeMaps.changed) this.uploadedBytes += uploadBox(this.maps, rangeMaps.fine, 2, box);
    } else if (coarseChanged) {
      this.uploadedBytes += uploadBox(this.maps, rangeMaps.coarse, 2, this.allCoarse);
    }
    this.forgetChanges();
  }

  dispose(): void {
    this.field.dispose();
    this.maps.dispose();
    this.origins?.dispose();
  }

  private forgetChanges(): void {
    this.sculpture.changes.clear();
    for (const box of this.sculpture.rangeMaps.changed) box.clear();
  }
}
