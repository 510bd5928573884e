import fc from "fast-check";
import { Tetrahedra } from "../../src/render/stone/tetrahedra";
import { Sculpture } from "../../src/volume/sculpture";
import { applyEdit, block, differences, edits, forEachVoxel, seeded } from "../support/shapes";

/** Too large to be sent in one part. */
const SIZE = 48;
const CORNERS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];

test("a copy of the tetrahedra, kept box by box, holds each voxel's four corners", () => {
  const property = fc.property(edits(SIZE, 8), (list) => {
    const sculpture = new Sculpture(block(SIZE));
    const { field, changes } = sculpture;
    const copy = new Uint8Array(4 * field.data.length);
    const tetrahedra = new Tetrahedra(field, ({ x0, y0, z0, x1, y1, z1 }, bytes) => {
      const rowBytes = 4 * (x1 - x0 + 1);
      for (let z = z0, at = 0; z <= z1; z++) {
        for (let y = y0; y <= y1; y++, at += rowBytes) {
          copy.set(bytes.subarray(at, at + rowBytes), 4 * field.index(x0, y, z));
        }
      }
    });
    tetrahedra.sendAll();
    for (const edit of list) {
      applyEdit(sculpture, edit);
      for (const box of changes.boxes.slice(0, changes.count)) tetrahedra.update(box);
      changes.clear();
    }
    const plain = [];
    forEachVoxel(SIZE, (...voxel) => {
      for (const corner of CORNERS) {
        plain.push(field.data[field.index(...corner.map((step, axis) => Math.min(voxel[axis] + step, SIZE - 1)))]);
      }
    });
    expect(differences(copy, plain)).toBe(0);
  });
  fc.assert(property, seeded(10));
});
