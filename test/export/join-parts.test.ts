import { joinParts } from "../../src/export/join-parts";
import { writePrintFile } from "../../src/export/print-file";
import { densityAt, Field, SOLID } from "../../src/volume/field";
import { expectPrintable, inspectStl } from "../support/stl";

/** A field of balls, each as x, y, z and a radius in voxels. */
function balls(...list) {
  const field = new Field(128);
  for (const [cx, cy, cz, radius] of list) {
    const span = (centre) =>
      Array.from({ length: 2 * Math.ceil(radius) + 7 }, (_, i) => centre - Math.ceil(radius) - 3 + i);
    for (const z of span(cz)) {
      for (const y of span(cy)) {
        for (const x of span(cx)) {
          const at = field.index(x, y, z);
          field.data[at] = Math.max(field.data[at], densityAt(Math.hypot(x - cx, y - cy, z - cz) - radius));
        }
      }
    }
  }
  return field;
}

/** A ball on the ground, a chain of three high above it, and a speck. */
const LOOSE = balls([20, 15, 64, 8], [20, 105, 64, 8], [50, 105, 64, 8], [80, 105, 64, 4], [100, 50, 64, 0.8]);
const isSolid = (field, ...at) => field.data[field.index(...at)] >= SOLID;
const widthAt = (field, x, y) => Array.from({ length: 128 }, (_, z) => z).filter((z) => isSolid(field, x, y, z)).length;

test("loose parts are joined to their nearest neighbours and not to the ground, and a speck is dropped", () => {
  const { field, struts, specks } = joinParts(LOOSE, 80, 1);
  expect([struts, specks]).toEqual([3, 1]);
  expect([widthAt(field, 20, 60), widthAt(field, 35, 105), widthAt(field, 67, 105)]).not.toContain(0);
  expect([widthAt(field, 50, 60), widthAt(field, 80, 60), widthAt(field, 100, 50)]).toEqual([0, 0, 0]);
  expect(isSolid(LOOSE, 100, 50, 64)).toBe(true);
});

test("a strut is thicker the more it carries, and never thinner than the wall limit", () => {
  const diameterMm = (field, pointAt) => {
    const area = field.data.subarray(0, 128 ** 2).filter((_, i) => isSolid(field, ...pointAt(i % 128, i >> 7))).length;
    return (2 * Math.sqrt(area / Math.PI) * 80) / 105;
  };
  const { field } = joinParts(LOOSE, 80, 1);
  const underChain = (x, z) => [x, 60, z];
  const toSmallBall = (y, z) => [67, y, z];
  expect(diameterMm(field, underChain)).toBeGreaterThan(1.5 * diameterMm(field, toSmallBall));
  expect(diameterMm(joinParts(LOOSE, 80, 4).field, toSmallBall)).toBeGreaterThan(4);
});

test("a part that is nearer to the ground than to any other stands on the plinth, which makes one solid of all", async () => {
  const apart = balls([20, 15, 64, 8], [100, 30, 64, 8]);
  const { field } = joinParts(apart, 80, 1);
  expect(widthAt(field, 60, 22)).toBe(0);
  expect(widthAt(field, 99, 12)).toBeGreaterThan(0);
  const { bytes, check } = await writePrintFile(apart, "stl", { joinsParts: true });
  expect(check).toMatchObject({ struts: 1, plinth: true, tipsOver: false, thinPlaces: 0 });
  expectPrintable(inspectStl(Buffer.from(bytes)));
});

test("the joined piece prints as one solid that stands", async () => {
  const { bytes, check } = await writePrintFile(LOOSE, "stl", { joinsParts: true });
  expect(check).toMatchObject({ struts: 3, specks: 1, plinth: true, tipsOver: false, thinPlaces: 0 });
  expectPrintable(inspectStl(Buffer.from(bytes)));
});
