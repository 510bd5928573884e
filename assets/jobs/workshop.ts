// Writes the workshop's models, with their light baked, and the noise for stone and wood into the current folder.
import { writeFileSync } from "node:fs";
import { Document, NodeIO, type TypedArray, VertexLayout } from "@gltf-transform/core";
import { MeshoptSimplifier } from "meshoptimizer";
import { computeTurbulence } from "../../src/render/turbulence";
import { bake } from "../workshop/bake";
import { buildBench, buildPedestal, buildTurntable } from "../workshop/bench";
import { HAND_TOOLS } from "../workshop/hand-tools";
import type { Model } from "../workshop/model";
import { buildRoom } from "../workshop/room";

const document = new Document();
const [buffer, scene] = [document.createBuffer(), document.createScene()];

function add(name: string, model: Model, reach: number): void {
  const accessor = (type: "SCALAR" | "VEC2" | "VEC3" | "VEC4", array: TypedArray) =>
    document.createAccessor("", buffer).setType(type).setArray(array);
  // Floats with few bits set compress to a fraction.
  const floats = (values: number[], steps: number) =>
    Float32Array.from(values, (value) => Math.round(value * steps) / steps + 0);
  const { points } = model;
  const primitive = document
    .createPrimitive()
    .setIndices(accessor("SCALAR", Uint16Array.from(model.triangles)))
    .setAttribute(
      "POSITION",
      accessor(
        "VEC3",
        floats(
          points.flatMap(({ at }) => [at.x, at.y, at.z]),
          name === "room" ? 1024 : 8192,
        ),
      ),
    )
    .setAttribute(
      "NORMAL",
      accessor(
        "VEC3",
        floats(
          points.flatMap(({ normal }) => [normal.x, normal.y, normal.z]),
          32,
        ),
      ),
    )
    .setAttribute("TEXCOORD_0", accessor("VEC2", floats(bake(model, reach), 64)))
    .setAttribute(
      "COLOR_0",
      accessor(
        "VEC4",
        Uint16Array.from(
          points.flatMap(({ paint }) => paint),
          (c) => 65_535 * c,
        ),
      ).setNormalized(true),
    );
  if (points.length > 2 ** 16) throw new Error(`${name} has too many points for 16-bit indices.`);
  scene.addChild(document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)));
}

void MeshoptSimplifier.ready.then(async () => {
  add("room", buildRoom(), 0.7);
  add("bench", buildBench(), 0.2);
  add("turntable", buildTurntable(), 0.1);
  add("pedestal", buildPedestal(), 0.1);
  for (const [name, build] of Object.entries(HAND_TOOLS)) add(name, build(), 0.02);
  writeFileSync("workshop.glb", await new NodeIO().setVertexLayout(VertexLayout.SEPARATE).writeBinary(document));
  writeFileSync("turbulence.bin", computeTurbulence());
});
