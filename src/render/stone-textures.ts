import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Scene } from "@babylonjs/core/scene";
import { Box } from "../volume/box";
import type { Sculpture } from "../volume/sculpture";
import { createCubeTexture, createMapsTexture, createSlicesTexture } from "./byte-textures";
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
  /** For each voxel, its density and that of the next one in z. */
  private readonly pairs: Uint8Array;
  private readonly paired = new Box();

  constructor(
    scene: Scene,
    private readonly sculpture: Sculpture,
    private readonly look: Look,
    origins: Uint8Array | undefined,
  ) {
    const { field, rangeMaps } = sculpture;
    rangeMaps.refreshCoarse();
    this.pairs = new Uint8Array(2 * field.data.length);
    this.pair(new Box().set(0, 0, 0, field.size - 1, field.size - 1, field.size - 1));
    this.field = createSlicesTexture(scene, this.pairs, field.size);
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
    const { rangeMaps, changes } = this.sculpture;
    for (let i = 0; i < changes.count; i++)
      this.uploadedBytes += uploadBox(this.field, this.pairs, this.pair(changes.boxes[i]));
    const coarseChanged = rangeMaps.refreshCoarse();
    if (this.look === "classic") {
      for (const box of rangeMaps.changed) this.uploadedBytes += uploadBox(this.maps, rangeMaps.fine, box);
    } else if (coarseChanged) {
      this.uploadedBytes += uploadBox(this.maps, rangeMaps.coarse, this.allCoarse);
    }
    this.forgetChanges();
  }

  dispose(): void {
    this.field.dispose();
    this.maps.dispose();
    this.origins?.dispose();
  }

  /** Copies a box of the field, and returns the texels that hold it. */
  private pair({ x0, y0, z0, x1, y1, z1 }: Box): Box {
    const { pairs } = this;
    const { data, size } = this.sculpture.field;
    for (let z = Math.max(z0 - 1, 0); z <= z1; z++) {
      const next = z < size - 1 ? size * size : 0;
      for (let y = y0; y <= y1; y++) {
        for (let i = x0 + size * (y + size * z), last = i + x1 - x0; i <= last; i++) {
          pairs[2 * i] = data[i];
          pairs[2 * i + 1] = data[i + next];
        }
      }
    }
    return this.paired.set(x0, y0, Math.max(z0 - 1, 0), x1, y1, z1);
  }

  private forgetChanges(): void {
    this.sculpture.changes.clear();
    for (const box of this.sculpture.rangeMaps.changed) box.clear();
  }
}
