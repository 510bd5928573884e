// Saves draw calls for things that mostly stand still.
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode";

/**
 * One mesh that stands in for many of one material, as they stood when it was made. A part that moves, or looks different,
 * leaves the batch and is drawn by itself. Its triangles in the batch then shrink to a point.
 */
export class MeshBatch {
  readonly mesh: Mesh;
  private readonly allIndices: Uint16Array;
  private readonly indices: Uint16Array;
  private readonly ranges = new Map<Mesh, { start: number; end: number }>();
  private partsInside: number;
  private isChanged = false;

  /** The batch moves with `parent`, which must be neither turned nor scaled. */
  constructor(parts: Mesh[], parent: TransformNode) {
    const mesh = Mesh.MergeMeshes(parts, false);
    if (!mesh) throw new Error("The parts of a batch have too many vertices, or do not have the same kinds.");
    this.mesh = Object.assign(mesh, { parent, hasVertexAlpha: false, doNotSyncBoundingInfo: true });
    parent.absolutePosition.negateToRef(mesh.position);
    this.allIndices = Uint16Array.from(mesh.getIndices() ?? []);
    this.indices = this.allIndices.slice();
    mesh.setIndices(this.indices, null, true);
    let start = 0;
    for (const part of parts) {
      const end = start + part.getTotalIndices();
      this.ranges.set(part, { start, end });
      part.isVisible = false;
      start = end;
    }
    this.partsInside = parts.length;
  }

  /** The batch owns its parts' `isVisible`. To hide a part, take it out and disable it. */
  include(part: Mesh, isInside: boolean): void {
    const range = part.isVisible === isInside && this.ranges.get(part);
    if (!range) return;
    part.isVisible = !isInside;
    if (isInside) this.indices.set(this.allIndices.subarray(range.start, range.end), range.start);
    else this.indices.fill(0, range.start, range.end);
    this.partsInside += isInside ? 1 : -1;
    this.isChanged = true;
  }

  /** Call after `include`, before the frame is drawn. */
  upload(): void {
    if (!this.isChanged) return;
    this.isChanged = false;
    this.mesh.isVisible = this.partsInside > 0;
    // Babylon rebuilds the buffer from this same array after a lost context, so it needs no copy.
    this.mesh.updateIndices(this.indices, 0, true);
  }
}
