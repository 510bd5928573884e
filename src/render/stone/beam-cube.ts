import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData";

/**
 * Cells along one side of a face. More cells make narrower beams, which stop nearer the stone, but smaller triangles,
 * whose edges a GPU shades twice. A beam's half width is 63 ÷ this many voxels at 128³, and the widest coarse map
 * allows 5.5.
 */
export const CELLS_PER_SIDE = 14;

/**
 * The unit cube, with each face a grid of square cells. The rays through one cell are a beam.
 *
 * Both triangles of a cell end in the same corner, from which they take their flat varyings. That corner leads the
 * cell: its normal is the face's outward one, where a corner that leads no cell has none, and the cell lies one step
 * back from it along both of the face's axes.
 */
export function createBeamCube(cells: number): VertexData {
  const positions: number[] = [];
  const normals: number[] = [];
  const indices: number[] = [];
  for (let face = 0; face < 6; face++) {
    const axis = face >> 1;
    const side = face & 1;
    for (let v = 0; v <= cells; v++) {
      for (let u = 0; u <= cells; u++) {
        const corner = positions.length / 3;
        const leadsCell = u > 0 && v > 0;
        positions.push(...alongAxis(axis, side, u / cells, v / cells));
        normals.push(...alongAxis(axis, leadsCell ? 2 * side - 1 : 0, 0, 0));
        if (!leadsCell) continue;
        const left = corner - 1;
        const below = corner - cells - 1;
        const opposite = below - 1;
        // Anticlockwise from outside.
        if (side === 1) indices.push(opposite, below, corner, left, opposite, corner);
        else indices.push(below, opposite, corner, opposite, left, corner);
      }
    }
  }
  return Object.assign(new VertexData(), { positions, normals, indices });
}

/** A vector from its part along an axis, and its parts along the two axes that follow in turn. */
function alongAxis(axis: number, along: number, u: number, v: number): number[] {
  const vector = [0, 0, 0];
  vector[axis] = along;
  vector[(axis + 1) % 3] = u;
  vector[(axis + 2) % 3] = v;
  return vector;
}
