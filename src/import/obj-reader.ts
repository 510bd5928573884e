// The reader of Wavefront OBJ files.
import type { Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import { decodeText } from "../core/text";
import { MeshBuilder } from "./mesh-builder";

/** Reads the points and faces of a Wavefront OBJ. Materials, normals and curves have no bearing on the solid. */
export function readObj(bytes: Uint8Array): Mesh {
  const builder = new MeshBuilder();
  const text = decodeText(bytes)
    .replace(/^[ \t]*#.*/gm, "")
    // Not after an unreadable character: in some code pages a name's last letter ends in a backslash's byte.
    .replace(/(?<!\uFFFD)\\[ \t]*(\r\n|\r|\n)/g, " ");
  for (const [line, keyword, rest] of text.matchAll(/^[^\S\r\n]*([vf])[^\S\r\n]([^#\r\n]*)/gim)) {
    const words = rest.trim().split(/\s+/);
    const fault = (cause: string) => new Refusal(`The OBJ line "${line.trim().slice(0, 60)}" ${cause}.`);
    if (keyword.toLowerCase() === "v") {
      const [x, y, z] = words.map(Number);
      if (!Number.isFinite(x + y + z)) throw fault("needs three numbers, with a point as the decimal mark");
      builder.point(x, y, z);
      continue;
    }
    if (words.length < 3) throw fault("has fewer than three corners. Is the file truncated?");
    builder.polygon(
      words.map((word) => {
        const number = Number(word.split("/")[0]);
        const point = number < 0 ? builder.pointCount + number : number - 1;
        if (!Number.isInteger(point) || point < 0 || point >= 2 ** 32) throw fault("names a point that does not exist");
        return point;
      }),
    );
  }
  return builder.finish();
}
