// The writer of GLB files.
import { Document, type TypedArray, WebIO } from "@gltf-transform/core";
import { type Mesh, pointNormals } from "../core/mesh";

/** A GLB for viewing. It is in metres and Y-up, as the format asks, so a phone shows the print at its real size. */
export function writeGlb({ positions: p, triangles, colours }: Mesh): Promise<Uint8Array> {
  // Back from Z-up: (x, y, z) becomes (x, z, −y).
  const positions = p.map((_, at) => [p[at], p[at + 1], -p[at - 1]][at % 3] / 1000);
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: "SCALAR" | "VEC3", array: TypedArray) =>
    document.createAccessor("", buffer).setType(type).setArray(array);
  const material = document.createMaterial("stone").setMetallicFactor(0).setRoughnessFactor(0.6);
  const primitive = document
    .createPrimitive()
    .setMaterial(material)
    .setIndices(accessor("SCALAR", new Uint32Array(triangles)))
    .setAttribute("POSITION", accessor("VEC3", positions))
    .setAttribute("NORMAL", accessor("VEC3", pointNormals({ positions, triangles })));
  if (colours) {
    const linear = Float32Array.from(colours, (byte) => (byte / 255) ** 2.2);
    primitive.setAttribute("COLOR_0", accessor("VEC3", linear));
  } else {
    material.setBaseColorFactor([0.88, 0.85, 0.78, 1]);
  }
  const node = document.createNode("piece").setMesh(document.createMesh("piece").addPrimitive(primitive));
  const root = document.getRoot();
  root.setDefaultScene(document.createScene().addChild(node));
  root.getAsset().generator = "Glypt";
  return new WebIO().writeBinary(document);
}
