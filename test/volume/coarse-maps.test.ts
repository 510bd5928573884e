import fc from "fast-check";
import { COARSE_LEVELS } from "../../src/volume/coarse-maps";
import { Field, SOLID } from "../../src/volume/field";
import { Sculpture } from "../../src/volume/sculpture";
import { applyEdit, block, differences, edits, forEachVoxel, seeded } from "../support/shapes";

/** Each solid voxel widens the range of every texel within the level's reach. */
function plainCoarseMaps(field, { lines, size }) {
  const maps = new Uint8Array(6 * COARSE_LEVELS * size * size).map((_, at) => (at % 2 ? 0 : 255));
  const widen = (layer, middleU, middleV, reach, value) => {
    for (let v = Math.max(middleV - reach, 0); v <= Math.min(middleV + reach, size - 1); v++) {
      for (let u = Math.max(middleU - reach, 0); u <= Math.min(middleU + reach, size - 1); u++) {
        const at = 2 * (u + size * (v + size * layer));
        maps[at] = Math.min(maps[at], value);
        maps[at + 1] = Math.max(maps[at + 1], value);
      }
    }
  };
  forEachVoxel(field.size, (x, y, z, i) => {
    if (field.data[i] < SOLID) return;
    const place = [x, y, z];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [1, 2].map((turn) => Math.floor(place[(axis + turn) % 3] / lines));
      for (let level = 0; level < COARSE_LEVELS; level++)
        widen(axis * COARSE_LEVELS + level, u, v, level + 1, place[axis]);
    }
  });
  return maps;
}

/** Does what the renderer does with the GPU's copy. */
function copyChanges({ changed, data, size }, copy) {
  for (const box of changed) {
    for (let layer = box.z0; layer <= box.z1; layer++) {
      for (let v = box.y0; v <= box.y1; v++) {
        const row = 2 * size * (v + size * layer);
        copy.set(data.subarray(row + 2 * box.x0, row + 2 * box.x1 + 2), row + 2 * box.x0);
      }
    }
    box.clear();
  }
}

// The second grid ends in the middle of a texel.
test.each([32, 35])("a copy of the coarse maps of a %i³ grid, kept edit by edit, equals plain ones", (size) => {
  const property = fc.property(edits(size, 10), (list) => {
    const sculpture = new Sculpture(block(size, 0.15, 0.4));
    const { rangeMaps, solid, field } = sculpture;
    const copy = rangeMaps.coarse.data.slice();
    for (const edit of list) {
      applyEdit(sculpture, edit);
      sculpture.stepUpkeep();
      rangeMaps.refreshCoarse();
      copyChanges(rangeMaps.coarse, copy);
    }
    expect(differences(copy, plainCoarseMaps(field, rangeMaps.coarse))).toBe(0);
    const { x0, y0, z0, x1, y1, z1, isEmpty } = solid.bounds();
    expect(rangeMaps.bounds.isEmpty).toBe(isEmpty);
    if (!isEmpty) expect(Object.values(rangeMaps.bounds)).toEqual([x0 - 1, y0 - 1, z0 - 1, x1 + 1, y1 + 1, z1 + 1]);
  });
  fc.assert(property, seeded(10));
});

test("a field without stone has no bounds", () => {
  expect(new Sculpture(new Field(16)).rangeMaps.bounds.isEmpty).toBe(true);
});
