// The reader of STL files, both text and binary.
import type { Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import { decodeText } from "../core/text";
import { checkTriangleCount, MeshBuilder } from "./mesh-builder";

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

export function readStl(bytes: Uint8Array): Mesh {
  // "solid" at the start proves nothing: many binary files begin with it too.
  const isText = /facet\s+normal|outer\s+loop|^\s*solid.*\s+endsolid/i.test(decodeText(bytes.subarray(0, 4096)));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length >= HEADER_BYTES ? view.getUint32(80, true) : undefined;
  if (isText && bytes.length !== HEADER_BYTES + TRIANGLE_BYTES * (count ?? 0)) return readText(decodeText(bytes));
  if (count === undefined) throw new Refusal("The STL file is truncated, or not an STL: it ends inside its header.");
  return readBinary(view, count);
}

function readBinary(view: DataView, count: number): Mesh {
  const present = Math.floor((view.byteLength - HEADER_BYTES) / TRIANGLE_BYTES);
  if (present < count) {
    throw new Refusal(`The STL file is truncated, or not an STL: it holds ${present} of its ${count} triangles.`);
  }
  checkTriangleCount(count);
  const builder = new MeshBuilder();
  const point = (at: number) =>
    builder.point(view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true));
  for (let i = 0, at = HEADER_BYTES; i < count; i++, at += TRIANGLE_BYTES) {
    builder.triangle(point(at + 12), point(at + 24), point(at + 36));
  }
  return builder.finish();
}

function readText(text: string): Mesh {
  const builder = new MeshBuilder();
  let corners: number[] = [];
  let ended = false;
  // A solid's name may hold any word, so it is skipped up to the next facet.
  const words =
    /\b(?:(end[ \t]?solid)|solid\b(?:(?!facet\s+normal).)*|(end[ \t]?loop)|vertex\s+(\S+)\s+(\S+)\s+(\S+))/gi;
  for (const [, endSolid, endLoop, x, y, z] of text.matchAll(words)) {
    if (endSolid) ended = true;
    else if (endLoop) {
      builder.polygon(corners);
      corners = [];
    } else if (x && !(ended && Number.isNaN(Number(x)))) {
      ended = false;
      corners.push(builder.point(Number(x), Number(y), Number(z)));
    }
  }
  if (!ended) throw new Refusal('The STL file is truncated: it has no closing "endsolid".');
  return builder.finish();
}
