import fc from "fast-check";
import { printMesh } from "../../src/export/print-mesh";
import { writeStl } from "../../src/export/stl";
import { Field } from "../../src/volume/field";
import { ball, hollow, join, ring, rod, sampleShape } from "../../src/volume/modelling/shapes";
import { block, differences, noiseField, seeded } from "../support/shapes";
import { askManifold, expectPrintable, inspectStl } from "../support/stl";

function print(field, options?) {
  const { mesh, repairs } = printMesh(field, options);
  return { ...expectPrintable(inspectStl(writeStl(mesh))), repairs };
}

function expectManifoldAgrees(solids) {
  askManifold(solids).forEach((verdict, i) => {
    expect(verdict).toMatchObject({ status: "NoError", parts: 1 });
    expect(verdict.volume / solids[i].volume).toBeCloseTo(1, 3);
  });
}

test("every noise field exports as one closed manifold solid", () => {
  const solids = [];
  const property = fc.property(fc.nat(1e6), fc.integer({ min: 10, max: 90 }), (seed, percent) => {
    solids.push(print(noiseField(12, seed, percent / 100)));
  });
  fc.assert(property, seeded(40));
  expectManifoldAgrees(solids);
});

test("all 255 fillings of a 2×2×2 cube export as one solid, edge and corner contacts too", () => {
  const solids = Array.from({ length: 255 }, (_, i) => {
    const field = new Field(8);
    for (let corner = 0; corner < 8; corner++) {
      const density = [128, 255, 160][i % 3];
      if (((i + 1) >> corner) & 1)
        field.data[field.index(3 + (corner & 1), 1 + ((corner >> 1) & 1), 3 + (corner >> 2))] = density;
    }
    return print(field);
  });
  expectManifoldAgrees(solids);
});

test("smoothing keeps a ball's volume, and the longest side is the size asked for", () => {
  const { volume, min, max } = print(sampleShape(ball([0.5, 0.32, 0.5], 0.3), 64), { sizeMm: 50 });
  expect(Math.max(...max.map((high, axis) => high - min[axis]))).toBeCloseTo(50, 3);
  expect(volume / ((Math.PI / 6) * (max[0] - min[0]) ** 3)).toBeCloseTo(1, 2);
});

test("the base is flat", () => {
  const { points } = print(block(64));
  const under = points.filter(([x, y, z]) => Math.abs(x) < 30 && Math.abs(y) < 30 && z < 10);
  expect(under.length).toBeGreaterThan(500);
  expect(under.every(([, , z]) => z === 0)).toBe(true);
});

test("the print is turned Z-up and never mirrored", () => {
  // A post, with a long arm towards +x and a short one towards +z.
  const post = rod([0.2, 0, 0.2], [0.2, 0.9, 0.2], 0.05);
  const arms = [rod([0.2, 0.3, 0.2], [0.8, 0.3, 0.2], 0.05), rod([0.2, 0.6, 0.2], [0.2, 0.6, 0.5], 0.05)];
  const { points, min, max } = print(sampleShape(join(0, post, ...arms), 64), { sizeMm: 95 });
  expect(points.find(([x]) => x === max[0])[2]).toBeCloseTo(30, -0.7);
  expect(points.find(([, y]) => y === min[1])[2]).toBeCloseTo(60, -0.7);
});

test("a sealed void is filled, and a hole right through is kept", () => {
  const whole = ball([0.5, 0.28, 0.5], 0.3);
  const voided = print(sampleShape(hollow(whole, 0, ball([0.5, 0.3, 0.5], 0.15)), 64));
  expect(voided.volume).toBeCloseTo(print(sampleShape(whole, 64)).volume, 0);
  expect(print(sampleShape(ring([0.5, 0.3, 0.5], 0.25, 0.08, "z"), 64)).genus).toBe(1);
});

test("parts that stand apart get a plinth, and the sculpture itself is unchanged", () => {
  const field = sampleShape(join(0, ball([0.2, 0.1, 0.5], 0.15), ball([0.8, 0.1, 0.5], 0.15)), 64);
  const before = field.data.slice();
  expect(print(field).repairs.plinth).toBe(true);
  expect(print(block(64)).repairs.plinth).toBe(false);
  expect(differences(field.data, before)).toBe(0);
});

test("an empty sculpture or an impossible size is refused in plain words", () => {
  expect(() => print(new Field(64))).toThrow(/sculpture is empty/);
  expect(() => print(block(64), { sizeMm: 0 })).toThrow(/size must be from/);
});
