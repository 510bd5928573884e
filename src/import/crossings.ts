// Records where a mesh passes between neighbouring voxels. The inside test needs nothing else of the triangles.
import type { Mesh } from "../core/mesh";
import { forEachLineHit } from "./grid-lines";
import { orientTriangles } from "./orientation";
import { findPatches } from "./patches";

/**
 * A grid edge joins the centres of two neighbouring voxels. It is stored at the index of the one with the higher
 * coordinate, x + size × (y + size × z).
 */
export interface Crossings {
  /** For each axis, by how much the winding number rises along the edge: +1 for each entry and −1 for each exit. */
  jumps: Int8Array[];
  /** One bit for each axis: whether any triangle crosses the edge, whichever way it faces. */
  walls: Uint8Array;
}

/** The mesh is in grid coordinates, and its faces may be wound either way. */
export function findCrossings(model: Mesh, size: number): Crossings {
  const patches = findPatches(model);
  const orientation = orientTriangles(patches, size);
  const strides = [1, size, size * size];
  const walls = new Uint8Array(size ** 3);
  const jumps = strides.map((stride, axis) => {
    const jump = new Int8Array(size ** 3);
    forEachLineHit(patches.mesh, axis, (triangle, u, v, along, side) => {
      const i = Math.ceil(along) * stride + u * strides[(axis + 1) % 3] + v * strides[(axis + 2) % 3];
      jump[i] += side * orientation[triangle];
      walls[i] |= 1 << axis;
    });
    return jump;
  });
  return { jumps, walls };
}
