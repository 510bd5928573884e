import fc from "fast-check";
import { SOLID } from "../../src/volume/field";
import { seededRandom } from "../../src/core/noise";
import { Sculpture } from "../../src/volume/sculpture";
import { ball, join, rod, sampleShape } from "../../src/volume/modelling/shapes";
import {
  applyEdit,
  block,
  capsule,
  differences,
  edits,
  forEachVoxel,
  grounded,
  noiseField,
  seeded,
  solidOf,
} from "../support/shapes";

const SIZE = 40;

function plainMaps({ size, data }) {
  const maps = new Uint8Array(6 * size * size).map((_, at) => (at % 2 ? 0 : 255));
  forEachVoxel(size, (x, y, z, i) => {
    if (data[i] < SOLID) return;
    const place = [x, y, z];
    for (let axis = 0; axis < 3; axis++) {
      const at = 2 * (place[(axis + 1) % 3] + size * (place[(axis + 2) % 3] + size * axis));
      maps[at] = Math.min(maps[at], place[axis]);
      maps[at + 1] = Math.max(maps[at + 1], place[axis]);
    }
  });
  return maps;
}

function play(sculpture, list, afterEach = () => {}) {
  for (const edit of list) {
    applyEdit(sculpture, edit);
    for (let frame = 0; frame < edit.frames; frame++) sculpture.stepUpkeep();
    afterEach();
  }
  sculpture.settle();
}

test("range maps kept edit by edit equal rebuilt ones", () => {
  const property = fc.property(edits(SIZE), (list) => {
    const sculpture = new Sculpture(block(SIZE), { rowsPerSlice: 200 });
    play(sculpture, list, () => sculpture.rangeMaps.refreshCoarse());
    sculpture.rangeMaps.refreshCoarse();
    expect(differences(sculpture.rangeMaps.fine, plainMaps(sculpture.field))).toBe(0);
    expect(differences(sculpture.rangeMaps.coarse.data, new Sculpture(sculpture.field).rangeMaps.coarse.data)).toBe(0);
    expect(sculpture.field.outerLayerIsEmpty()).toBe(true);
  });
  fc.assert(property, seeded(25));
});

test("the changed boxes cover every changed voxel", () => {
  const property = fc.property(edits(SIZE, 12), (list) => {
    const sculpture = new Sculpture(block(SIZE));
    const copy = sculpture.field.data.slice();
    play(sculpture, list, () => {
      for (const box of sculpture.changes.boxes.slice(0, sculpture.changes.count)) {
        forEachVoxel(SIZE, (x, y, z, i) => {
          const inside = x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1 && z >= box.z0 && z <= box.z1;
          if (inside) copy[i] = sculpture.field.data[i];
        });
      }
      sculpture.changes.clear();
      expect(differences(copy, sculpture.field.data)).toBe(0);
    });
  });
  fc.assert(property, seeded(10));
});

test("what falls is what a plain flood fill leaves, however edits and slices interleave", () => {
  let fallen = 0;
  const property = fc.property(edits(SIZE), fc.integer({ min: 20, max: 3000 }), (list, rowsPerSlice) => {
    const sculpture = new Sculpture(block(SIZE, 0.2), { rowsPerSlice });
    for (const edit of list) {
      applyEdit(sculpture, edit);
      const held = grounded(solidOf(sculpture.field), SIZE);
      for (let frame = 0; frame < edit.frames; frame++) sculpture.stepUpkeep();
      // Nothing that is connected may ever fall, even in the middle of a search.
      expect(held.some((isHeld, i) => isHeld && sculpture.field.data[i] < SOLID)).toBe(false);
    }
    const expected = grounded(solidOf(sculpture.field), SIZE);
    sculpture.settle();
    expect(differences(solidOf(sculpture.field), expected)).toBe(0);
    fallen += sculpture.tally.fallen;
  });
  fc.assert(property, seeded(30));
  expect(fallen).toBeGreaterThan(10_000);
});

test("small bites, which are judged by their neighbourhood alone, lose what a plain flood fill loses", () => {
  let fallen = 0;
  let spared = 0;
  const property = fc.property(fc.nat(1e6), (seed) => {
    const sculpture = new Sculpture(noiseField(20, seed, 0.6));
    const random = seededRandom(seed);
    for (let bite = 0; bite < 60; bite++) {
      const at = [0, 1, 2].map(() => 4 + 12 * random());
      applyEdit(sculpture, { adds: bite % 3 === 0, from: at, to: at, radius: 0.7 + 2 * random() });
      const expected = grounded(solidOf(sculpture.field), 20);
      spared += Number(!sculpture.isSeekingIslands);
      sculpture.settle();
      if (bite > 5) expect(differences(solidOf(sculpture.field), expected)).toBe(0);
    }
    fallen += sculpture.tally.fallen;
  });
  fc.assert(property, seeded(15));
  expect(Math.min(fallen, spared)).toBeGreaterThan(100);
});

test("a part stays if its gap is refilled before the search ends", () => {
  const lollipop = join(0, rod([0.5, 0, 0.5], [0.5, 0.7, 0.5], 0.06), ball([0.5, 0.75, 0.5], 0.15));
  const neck = [
    [19.5, 14, 19.5],
    [19.5, 14, 19.5],
  ];
  const head = (sculpture) => sculpture.field.distance(19.5, 29, 19.5) < 0;
  const [refilled, left] = [0, 1].map(() => new Sculpture(sampleShape(lollipop, SIZE), { rowsPerSlice: 10 }));
  for (const sculpture of [refilled, left]) {
    sculpture.cut(capsule(...neck, 5));
    sculpture.stepUpkeep();
    expect(head(sculpture)).toBe(true);
  }
  refilled.add(capsule(...neck, 6));
  refilled.settle();
  left.settle();
  expect([head(refilled), head(left)]).toEqual([true, false]);
});

describe("a protected figure", () => {
  const figure = sampleShape(join(0, rod([0.5, 0, 0.5], [0.5, 0.4, 0.5], 0.08), ball([0.5, 0.45, 0.5], 0.18)), SIZE);

  test("never loses a voxel", () => {
    const property = fc.property(edits(SIZE), (list) => {
      const sculpture = new Sculpture(block(SIZE), { figure });
      const isWhole = () => figure.data.every((density, i) => sculpture.field.data[i] >= density);
      play(sculpture, list, () => expect(isWhole()).toBe(true));
      expect(isWhole()).toBe(true);
    });
    fc.assert(property, seeded(15));
  });

  test("shows progress, and is all that is left after shedding", () => {
    const sculpture = new Sculpture(block(SIZE), { figure });
    expect(sculpture.figure.progress).toBe(0);
    sculpture.cut(capsule([20, 30, 20], [20, 30, 20], 12));
    expect(sculpture.figure.progress).toBeGreaterThan(0.1);
    expect(sculpture.figure.progress).toBeLessThan(0.9);
    sculpture.shed();
    sculpture.settle();
    expect(sculpture.figure.progress).toBe(1);
    expect(differences(solidOf(sculpture.field), solidOf(figure))).toBe(0);
  });

  test("is all that is left after shedding in small shares, too", () => {
    const sculpture = new Sculpture(block(SIZE), { figure });
    sculpture.shed();
    let frames = 0;
    for (; sculpture.isShedding; frames++) sculpture.stepUpkeep(10);
    expect(frames).toBeGreaterThan(2 * SIZE);
    expect(differences(solidOf(sculpture.field), solidOf(figure))).toBe(0);
    expect(differences(sculpture.rangeMaps.fine, plainMaps(figure))).toBe(0);
  });
});

test("the mirror repeats edits across the middle", () => {
  const property = fc.property(edits(SIZE, 8), (list) => {
    const sculpture = new Sculpture(block(SIZE));
    sculpture.mirrored = true;
    play(sculpture, list);
    const solid = solidOf(sculpture.field);
    const flipped = solid.map((_, i) => solid[i - 2 * (i % SIZE) + SIZE - 1]);
    expect(differences(solid, flipped)).toBe(0);
  });
  fc.assert(property, seeded(10));
});

test("healing clears the ghost of a removed surface and leaves the solid alone", () => {
  const sculpture = new Sculpture(sampleShape(ball([0.5, 0.6, 0.5], 0.2), SIZE));
  sculpture.add(capsule([8, 0, 8], [8, 4, 8], 3));
  sculpture.settle();
  expect(sculpture.tally.fallen).toBeGreaterThan(1000);
  expect(sculpture.field.distance(19.5, 23 + 7.6, 19.5)).toBeGreaterThan(3.9);
  expect(sculpture.field.distance(8, 3, 8)).toBeLessThan(0);
});
