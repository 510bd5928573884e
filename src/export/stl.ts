// The writer of binary STL files.
import { areaNormal, type Mesh } from "../core/mesh";
import { length } from "../core/vec3";

/** It must not start with "solid", which marks a text STL. */
const HEADER = "Glypt sculpture, millimetres, Z up";

/** After an 80-byte header and the count, each triangle is its normal, its three corners and two unused bytes. */
export function writeStl(mesh: Mesh): Uint8Array<ArrayBuffer> {
  const { positions, triangles } = mesh;
  const count = triangles.length / 3;
  const bytes = new Uint8Array(84 + 50 * count);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(HEADER.padEnd(80)));
  view.setUint32(80, count, true);
  const normal = new Float64Array(3);
  for (let triangle = 0, at = 84; triangle < count; triangle++, at += 50) {
    areaNormal(mesh, triangle, normal);
    const size = length(normal[0], normal[1], normal[2]);
    writeVector(view, at, normal[0] / size, normal[1] / size, normal[2] / size);
    for (let corner = 0; corner < 3; corner++) {
      const point = 3 * triangles[3 * triangle + corner];
      writeVector(view, at + 12 + 12 * corner, positions[point], positions[point + 1], positions[point + 2]);
    }
  }
  return bytes;
}

function writeVector(view: DataView, at: number, x: number, y: number, z: number): void {
  view.setFloat32(at, x, true);
  view.setFloat32(at + 4, y, true);
  view.setFloat32(at + 8, z, true);
}
