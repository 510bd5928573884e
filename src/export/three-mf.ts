// The writer of 3MF files, which are ZIP archives of XML.
import { strToU8, zipSync } from "fflate";
import type { Mesh } from "../core/mesh";

const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const FORMAT = "http://schemas.microsoft.com/3dmanufacturing";
const CONTENT_TYPES = `${XML}<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="png" ContentType="image/png"/>
</Types>`;
const RELATIONSHIPS = `${XML}<Relationships xmlns="${PACKAGE}/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="${FORMAT}/2013/01/3dmodel"/>
<Relationship Id="thumbnail" Target="/Metadata/thumbnail.png" Type="${PACKAGE}/relationships/metadata/thumbnail"/>
</Relationships>`;

/** A 3MF package in millimetres. Its build item moves the piece into the positive octant, as the format asks. */
export function write3mf({ positions: p, triangles: t, colours }: Mesh, thumbnailPng: Uint8Array): Uint8Array {
  const palette = new Map<string, number>();
  const colourIndices = Array.from({ length: (colours?.length ?? 0) / 3 }, (_, point) => {
    const hex = Array.from(colours?.subarray(3 * point, 3 * point + 3) ?? [], (byte) =>
      byte.toString(16).padStart(2, "0"),
    ).join("");
    const index = palette.get(hex) ?? palette.size;
    palette.set(hex, index);
    return index;
  });
  const group = [...palette.keys()].map((hex) => `<m:color color="#${hex.toUpperCase()}"/>`).join("");
  const lines = [
    `${XML}<model unit="millimeter" xml:lang="en" xmlns="${FORMAT}/core/2015/02" xmlns:m="${FORMAT}/material/2015/02">`,
    '<metadata name="Application">Glypt</metadata><resources>',
    colours
      ? `<m:colorgroup id="2">${group}</m:colorgroup><object id="1" type="model" pid="2" pindex="0">`
      : '<object id="1" type="model">',
    "<mesh><vertices>",
  ];
  // Nine digits give back the same float, so points that differ stay apart.
  const text = (value: number) => Number(value.toPrecision(9));
  let left = 0;
  let front = 0;
  for (let at = 0; at < p.length; at += 3) {
    lines.push(`<vertex x="${text(p[at])}" y="${text(p[at + 1])}" z="${text(p[at + 2])}"/>`);
    left = Math.min(left, p[at]);
    front = Math.min(front, p[at + 1]);
  }
  lines.push("</vertices><triangles>");
  for (let at = 0; at < t.length; at += 3) {
    const paint = colours
      ? ` pid="2" p1="${colourIndices[t[at]]}" p2="${colourIndices[t[at + 1]]}" p3="${colourIndices[t[at + 2]]}"`
      : "";
    lines.push(`<triangle v1="${t[at]}" v2="${t[at + 1]}" v3="${t[at + 2]}"${paint}/>`);
  }
  lines.push(
    "</triangles></mesh></object></resources>",
    `<build><item objectid="1" transform="1 0 0 0 1 0 0 0 1 ${text(-left)} ${text(-front)} 0"/></build></model>`,
  );
  return zipSync(
    {
      "[Content_Types].xml": strToU8(CONTENT_TYPES),
      "_rels/.rels": strToU8(RELATIONSHIPS),
      "3D/3dmodel.model": strToU8(lines.join("\n")),
      "Metadata/thumbnail.png": [thumbnailPng, { level: 0 }],
    },
    { level: 4 },
  );
}
