// The model of a hand, for the visitor's own hands and for the hint's ghost.
import type { Material } from "@babylonjs/core/Materials/material";
import { Quaternion, type Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Workshop } from "./workshop";

/** A gloved hand whose forefinger curls, which reads as a trigger's pull and as a pinch alike. */
export class Glove {
  readonly mesh: Mesh;
  readonly finger: Mesh;
  private readonly rotation = new Quaternion();

  constructor(workshop: Workshop, side: "left" | "right", material?: Material) {
    this.mesh = workshop.model("glove", null);
    this.mesh.rotationQuaternion = this.rotation;
    this.mesh.scaling.x = side === "left" ? -1 : 1;
    this.finger = workshop.model("forefinger", this.mesh);
    this.finger.position.set(0.022, -0.03, 0.008);
    if (material) {
      this.mesh.material = material;
      this.finger.material = material;
    } else {
      workshop.shadows.addCaster(this.mesh);
    }
  }

  pose(position: Vector3, rotation: Quaternion, curl: number): void {
    this.mesh.position.copyFrom(position);
    this.rotation.copyFrom(rotation);
    this.finger.rotation.y = 1.15 * curl - 0.2;
  }

  show(shows: boolean): void {
    if (this.mesh.isEnabled(false) !== shows) this.mesh.setEnabled(shows);
  }
}
