import { WebIO } from "@gltf-transform/core";
import { unzipSync } from "fflate";
import fc from "fast-check";
import { writePrintFile } from "../../src/export/print-file";
import { readModel } from "../../src/import/read-model";
import { boundsOf } from "../../src/core/mesh";
import { ball, disc, join, rod, sampleShape } from "../../src/volume/modelling/shapes";
import { block, noiseField, seeded } from "../support/shapes";
import { askManifold, expectPrintable, inspectMesh, inspectStl } from "../support/stl";

async function print(field, options?) {
  const { bytes, check } = await writePrintFile(field, "stl", options);
  return { ...expectPrintable(inspectStl(bytes)), check };
}

/** 0.9 tall, with a neck 0.03 across: 2 mm at a size of 60. */
const LOLLIPOP = sampleShape(
  join(0, disc([0.5, 0, 0.5], 0.3, 0.15), rod([0.5, 0, 0.5], [0.5, 0.7, 0.5], 0.015), ball([0.5, 0.75, 0.5], 0.15)),
  128,
);

test("a block's size, volume, overhang and tipping angle are those of its geometry", async () => {
  const { check } = await print(block(128, 0.2, 0.8), { sizeMm: 80 });
  expect(check.sizeMm.map(Math.round)).toEqual([40, 40, 80]);
  expect(check.volumeCm3 / 128).toBeCloseTo(1, 1);
  expect(check.filamentGrams).toBeGreaterThan(0.15 * 128 * 1.24);
  expect(check.filamentGrams).toBeLessThan(0.3 * 128 * 1.24);
  expect(check.tipDegrees).toBeCloseTo((Math.atan(0.5) * 180) / Math.PI, -0.5);
  expect(check).toMatchObject({ thinPlaces: 0, overhangShare: 0, tipsOver: false });
});

test("a ball's steep underside is a seventh of it", async () => {
  const { check } = await print(sampleShape(ball([0.5, 0.4, 0.5], 0.4), 64), { sizeMm: 400 });
  expect(check.overhangShare).toBeCloseTo((1 - Math.SQRT1_2) / 2, 1.5);
});

test("a neck is found when it is under the limit at that size, and thickened until it is not", async () => {
  expect((await print(LOLLIPOP, { sizeMm: 60 })).check.thinPlaces).toBe(0);
  const small = await print(LOLLIPOP, { sizeMm: 24 });
  expect(small.check.thinPlaces).toBe(1);
  expect(small.check.thinnestMm).toBeCloseTo(0.75, 0.8);

  const { check, points } = await print(LOLLIPOP, { sizeMm: 24, thicken: true });
  expect(check).toMatchObject({ thinPlaces: 0, thickenedPlaces: 1 });
  const neck = points.filter(([, , z]) => z > 6 && z < 14);
  expect(Math.min(...neck.map(([x, y]) => 2 * Math.hypot(x, y)))).toBeGreaterThan(1);
});

test("a leaning piece tips over, but not on a plinth, which has words cut into its underside", async () => {
  const leaning = sampleShape(rod([0.2, 0, 0.5], [0.7, 0.6, 0.5], 0.08), 64);
  expect((await print(leaning)).check.tipsOver).toBe(true);
  const { check, points, min, max } = await print(leaning, { words: "l" });
  expect(check).toMatchObject({ tipsOver: false, plinth: true, thinPlaces: 0 });
  // Seen from below with the front edge on top, an L has its stem at low x and its foot at high y.
  const groove = points.filter(([x, y, z]) => z > 0.6 && z < 1.6 && Math.hypot(x - (min[0] + max[0]) / 2, y) < 6);
  const [stem, foot] = [groove.filter(([, y]) => y < -1), groove.filter(([, y]) => y > 1.5)].map((part) =>
    Math.max(...part.map(([x]) => x)),
  );
  expect(foot - stem).toBeGreaterThan(2);
  expect(foot - stem).toBeLessThan(4.5);
  await expect(print(leaning, { words: "<b>" })).rejects.toThrow(/letters from A to Z/);
});

test("simplified noise is still one manifold solid of the same size", async () => {
  const solids = [];
  const property = fc.asyncProperty(fc.nat(1e6), async (seed) => {
    const field = noiseField(14, seed, 0.75);
    const maxTriangles = Math.floor((await print(field)).triangles.length / 3 / 2);
    const solid = await print(field, { maxTriangles });
    expect(solid.triangles.length / 3).toBeLessThanOrEqual(maxTriangles);
    expect(Math.max(...solid.max.map((high, axis) => high - solid.min[axis]))).toBeCloseTo(80, 3);
    solids.push(solid);
  });
  await fc.assert(property, seeded(10));
  for (const verdict of askManifold(solids)) expect(verdict).toMatchObject({ status: "NoError", parts: 1 });
});

test("the 3MF has units, a thumbnail and the same solid, and the GLB is upright in metres", async () => {
  const field = block(32, 0.2, 0.8);
  const { bytes } = await writePrintFile(field, "3mf");
  const files = unzipSync(bytes);
  expect(Buffer.from(files["3D/3dmodel.model"]).toString()).toContain('unit="millimeter"');
  expect(Buffer.from(files["Metadata/thumbnail.png"]).toString("latin1", 1, 4)).toBe("PNG");
  const { positions, triangles } = (await readModel("a.3mf", bytes)).mesh;
  const solid = inspectMesh(
    Array.from({ length: positions.length / 3 }, (_, i) => [...positions.subarray(3 * i, 3 * i + 3)]),
    [...triangles],
  );
  expect(solid.faults).toBe(0);
  expect(solid.volume / (await print(field)).volume).toBeCloseTo(1, 4);

  const glb = await new WebIO().readBinary((await writePrintFile(field, "glb")).bytes);
  const { min, max } = boundsOf({
    positions: glb.getRoot().listMeshes()[0].listPrimitives()[0].getAttribute("POSITION").getArray(),
  });
  expect([min[1], max[1], max[2] - min[2]].map((metres) => Math.round(1000 * metres))).toEqual([0, 80, 40]);
});
