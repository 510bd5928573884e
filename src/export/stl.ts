// The writer of binary STL files.
import type { Mesh } from "../core/mesh";
import { length } from "../core/vec3";

/** It must not start with "solid", which marks a text STL. */
const HEADER = "Glypt sculpture, millimetres, Z up";

/** After an 80-byte header and the count, each triangle is its normal, its three corners and two unused bytes. */
export function writeStl({ positions, triangles }: Mesh): Uint8Array<ArrayBuffer> {
  const count = triangles.length / 3;
  const bytes = new Uint8Array(84 + 50 * count);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(HEADER.padEnd(80)));
  view.setUint32(80, count, true);
  writeTriangles(view, positions, triangles);
  return bytes;
}

/** Each coordinate is read once, for both the corner and the normal. With `areaNormal` this takes nearly twice as long. */
function writeTriangles(view: DataView, positions: Float32Array, triangles: Uint32Array): void {
  for (let i = 0, at = 84; i < triangles.length; i += 3, at += 50) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ax = positions[a];
    const ay = positions[a + 1];
    const az = positions[a + 2];
    const bx = positions[b];
    const by = positions[b + 1];
    const bz = positions[b + 2];
    const cx = positions[c];
    const cy = positions[c + 1];
    const cz = positions[c + 2];
    writeVector(view, at + 12, ax, ay, az);
    writeVector(view, at + 24, bx, by, bz);
    writeVector(view, at + 36, cx, cy, cz);
    const x = (by - ay) * (cz - az) - (bz - az) * (cy - ay);
    const y = (bz - az) * (cx - ax) - (bx - ax) * (cz - az);
    const z = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const size = length(x, y, z);
    writeVector(view, at, x / size, y / size, z / size);
  }
}

function writeVector(view: DataView, at: number, x: number, y: number, z: number): void {
  view.setFloat32(at, x, true);
  view.setFloat32(at + 4, y, true);
  view.setFloat32(at + 8, z, true);
}
