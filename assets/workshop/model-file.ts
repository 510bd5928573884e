import { Document, NodeIO, type TypedArray, VertexLayout } from "@gltf-transform/core";

/** The numbers of one glTF attribute, a row for each point. Rounded to few bits, they compress to a fraction. */
export interface Column {
  rows: (readonly number[])[];
  /** Floats are rounded to this many steps a unit. Without it, values from 0 to 1 are stored in 16 bits. */
  steps?: number;
}

/** A GLB file of named meshes with no materials. */
export class ModelFile {
  private readonly document = new Document();
  private readonly buffer = this.document.createBuffer();
  private readonly scene = this.document.createScene();

  add(name: string, triangles: number[], columns: Record<string, Column>): this {
    const { document } = this;
    const primitive = document.createPrimitive().setIndices(this.accessor(1, Uint16Array.from(triangles)));
    for (const [attribute, { rows, steps }] of Object.entries(columns)) {
      if (rows.length > 2 ** 16) throw new Error(`${name} has too many points for 16-bit indices.`);
      const array = steps
        ? Float32Array.from(rows.flat(), (value) => Math.round(value * steps) / steps + 0)
        : Uint16Array.from(rows.flat(), (value) => Math.round(65_535 * value));
      primitive.setAttribute(attribute, this.accessor(rows[0].length, array).setNormalized(!steps));
    }
    this.scene.addChild(document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)));
    return this;
  }

  bytes(): Promise<Uint8Array> {
    return new NodeIO().setVertexLayout(VertexLayout.SEPARATE).writeBinary(this.document);
  }

  private accessor(width: number, array: TypedArray) {
    const type = (["SCALAR", "VEC2", "VEC3", "VEC4"] as const)[width - 1];
    return this.document.createAccessor("", this.buffer).setType(type).setArray(array);
  }
}
