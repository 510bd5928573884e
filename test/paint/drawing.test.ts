import { readFileSync } from "node:fs";
import fc from "fast-check";
import { PALETTE_BRUSHES, PALETTE_RADII } from "../../src/paint/brushes/palette";
import { toUnits, UNIT_METRES } from "../../src/paint/canvas";
import { HOME } from "../../src/paint/canvas-pose";
import { Drawing } from "../../src/paint/drawing";
import { readPainting } from "../../src/paint/io/painting-file";
import { drawPainting } from "../../src/paint/io/picture";
import { BLOCK_WORDS, BRICK_POINTS, Lattice } from "../../src/paint/octree/lattice";
import { Painting } from "../../src/paint/painting";
import { Studio } from "../../src/paint/studio";
import { GpuCopy, normalOf, placeOf } from "../support/gpu-copy";
import { anyStrokes, BLUE, leavesOf, paint, RED, stroke } from "../support/paintings";
import { seeded } from "../support/shapes";

const DAB = [[0, 0, 0]];
const trianglesOf = ({ tree }) => new GpuCopy().apply(Drawing.whole(tree)).triangles();

/** The worst distance of a vertex from a ball, in radii, and the worst angle of a normal to the ball's, in degrees. */
function errorsFromBall(painting, centre, radius) {
  const errors = { place: 0, degrees: 0 };
  for (const vertex of trianglesOf(painting).flat()) {
    const out = placeOf(vertex).map((metres, axis) => metres - centre[axis]);
    const normal = normalOf(vertex);
    const cosine = out.reduce((sum, value, axis) => sum + value * normal[axis], 0);
    const angle = Math.acos(Math.min(1, cosine / Math.hypot(...out) / Math.hypot(...normal)));
    errors.place = Math.max(errors.place, Math.abs(Math.hypot(...out) / radius - 1));
    errors.degrees = Math.max(errors.degrees, (180 * angle) / Math.PI);
  }
  return errors;
}

function differencesInBlock(a, b, block, length) {
  let count = 0;
  for (let i = length * block; i < length * (block + 1); i++) if (a[i] !== b[i]) count++;
  return count;
}

test.each([0, 15_000])("a hard dab %d m out is a smooth ball of its radius, with no haze", (x) => {
  const painting = paint([stroke("paint", 0.01, [[x, 0, 0]], { rgba: RED })]);
  const { place, degrees } = errorsFromBall(painting, [x, 0, 0], 0.01);
  expect(place).toBeLessThan(0.03);
  expect(degrees).toBeLessThan(6);
  expect(new Set(trianglesOf(painting).flatMap((triangle) => triangle.map((vertex) => vertex[4] >>> 0)))).toEqual(
    new Set([0xff0000ff]),
  );
  expect(Drawing.whole(painting.tree).hazeBounds).toBeUndefined();
});

test.each(Object.entries(PALETTE_RADII))(
  "a %s dab of the palette is round, though its cells are coarse",
  (_, radius) => {
    const at = [0.003, 0.011, 0.007];
    const studio = new Studio(new Painting());
    studio.push({ do: "begin", brush: PALETTE_BRUSHES.paintBrush.choice });
    studio.push({ do: "dab", dab: { at, radius, rgba: RED, turn: [0, 0, 0, 1] } });
    studio.finish();
    expect(errorsFromBall(studio.painting, at, radius).place).toBeLessThan(0.03);
  },
);

test("a much finer brush leaves no steps in the surface that it recolours", () => {
  const painting = paint([stroke("paint", 0.1, DAB), stroke("recolor", 0.02, [[0.05, 0.05, 0.07]], { rgba: BLUE })]);
  const { place, degrees } = errorsFromBall(painting, [0, 0, 0], 0.1);
  expect(place).toBeLessThan(0.03);
  expect(degrees).toBeLessThan(30);
});

test("two strokes that nearly touch pull no spikes from each other", () => {
  const ends = (y) => [-0.04, 0.04].map((x) => [x, y + 0.37 * x, 0.2 * x]);
  const radius = 0.014;
  const strokes = [0, 2.31 * radius].map((y) => stroke("paint", radius, ends(y), { rgba: y ? BLUE : RED }));
  const colours = trianglesOf(paint(strokes)).flatMap((triangle) => triangle.map((vertex) => vertex[4] >>> 0));
  const isMixed = (colour) => Math.min(colour & 255, (colour >> 16) & 255) > 100;
  expect(colours.filter(isMixed).length).toBe(0);
});

test("a mosaic's block is drawn at its full size", () => {
  const side = 128 * UNIT_METRES;
  const block = [stroke("paint", 0.01, [[0.019, 0.019, 0.019]]), { filter: "mosaic", cellSize: 0.03, opacity: "max" }];
  const places = trianglesOf(paint(block)).flat().flatMap(placeOf);
  expect(new Set(places.map((metres) => Math.round((10 * metres) / side + 0.01)))).toEqual(new Set([0, 10]));
});

test("the server's picture shows haze before solid paint evenly, and none that is behind it", () => {
  const ball = stroke("paint", 0.5, DAB, { rgba: RED });
  const haze = (z) => stroke("paint", 0.6, [[0, 0, z]], { rgba: BLUE, hardness: 0 });
  const bluesOf = (painting) => {
    const picture = drawPainting(painting, HOME, 64);
    return Array.from({ length: 12 }, (_, i) => picture[4 * (64 * 36 + 26 + i) + 2]);
  };
  const crossed = bluesOf(paint([ball, haze(0.5)]));
  expect(Math.min(...crossed)).toBeGreaterThan(100);
  expect(Math.max(...crossed.slice(1).map((blue, i) => Math.abs(blue - crossed[i])))).toBeLessThan(12);
  expect(Math.max(...bluesOf(paint([ball, haze(-1)])))).toBeLessThan(20);
});

test("soft and see-through paint is haze, and does not change the solid paint that it passes through", () => {
  const haze = [stroke("paint", 0.2, DAB, { hardness: 0 }), stroke("paint", 0.2, DAB, { rgba: [0, 0, 1, 0.7] })];
  expect(Drawing.whole(paint(haze).tree)).toMatchObject({ triangles: 0, hazeBounds: expect.anything() });
  const ball = stroke("paint", 0.1, DAB);
  for (const strokes of [haze.concat(ball), [ball, ...haze]]) {
    expect(errorsFromBall(paint(strokes), [0, 0, 0], 0.1).place).toBeLessThan(0.03);
  }
});

test("blur gives solid paint a haze, and leaves it a surface", () => {
  const { triangles, hazeBounds } = Drawing.whole(paint([stroke("paint", 0.1, DAB), stroke("blur", 0.2, DAB)]).tree);
  expect(triangles).toBeGreaterThan(100);
  expect(hazeBounds).toBeDefined();
});

test("the opaque paint of a version 1 file becomes solid, and its see-through paint stays haze", () => {
  const painting = readPainting(readFileSync("test/samples/v1.glyptp"));
  const xs = trianglesOf(painting).map(([vertex]) => placeOf(vertex)[0]);
  expect(xs.length).toBeGreaterThan(100);
  expect(Math.max(...xs)).toBeLessThan(10);
  expect(Drawing.whole(painting.tree).hazeBounds.max[0]).toBeGreaterThan(toUnits(15_000));
});

test("after any strokes the mesh is closed: each edge is run along as often one way as the other", () => {
  const property = fc.property(anyStrokes(3), (strokes) => {
    const balance = new Map();
    for (const triangle of trianglesOf(paint(strokes))) {
      const names = triangle.map(([x, y, z]) => `${x} ${y} ${z}`);
      names.forEach((from, corner) => {
        const to = names[(corner + 1) % 3];
        const edge = from < to ? `${from},${to}` : `${to},${from}`;
        balance.set(edge, (balance.get(edge) ?? 0) + Number(from < to) - Number(from > to));
      });
    }
    expect([...balance.values()].filter((surplus) => surplus !== 0)).toEqual([]);
  });
  fc.assert(property, seeded(10));
});

test("after every batch, the GPU's copy is that of the whole tree drawn afresh", () => {
  let batches = 0;
  const property = fc.property(anyStrokes(2), (strokes) => {
    const studio = new Studio(new Painting());
    for (const { filter, brush, stamp = "sphere", hardness = 1, path, radius, rgba, cellSize } of strokes) {
      const commands = filter
        ? [{ do: "preview", filter: { filter, cellSize, opacity: "mean", value: 0.05, depth: 0 } }, { do: "keep" }]
        : [
            { do: "begin", brush: { name: brush, stamp, hardness } },
            ...path.map((at) => ({ do: "dab", dab: { at, radius, rgba, turn: [0, 0, 0, 1] } })),
          ];
      for (const command of commands) studio.push(command);
    }
    // It waits for the strokes, or it would withdraw the last one unpainted.
    const last = [{ do: "undo" }];
    const copy = new GpuCopy();
    for (; studio.isBusy || last.length > 0; batches++) {
      if (!studio.isBusy) studio.push(last.pop());
      let steps = 0;
      copy.apply(studio.nextBatch(() => steps++ < 25));
      const { tree } = studio.painting;
      expect(copy.fingerprint()).toBe(new GpuCopy().apply(Drawing.whole(tree)).fingerprint());

      const haze = studio.drawing.lattice.tree;
      const fresh = Lattice.of(haze);
      let wrong = 0;
      haze.walk((cell) => {
        const block = haze.child[cell];
        if (block === 0) return false;
        wrong += differencesInBlock(copy.words, fresh.words, block, BLOCK_WORDS);
        wrong += differencesInBlock(copy.bricks, fresh.bricks, block, BRICK_POINTS);
        return true;
      });
      const freshHaze = new Drawing(tree).lattice.tree;
      for (const cell of leavesOf({ tree: haze })) {
        const other = freshHaze.find(haze.centre(cell, 0), haze.centre(cell, 1), haze.centre(cell, 2));
        if (freshHaze.colour[other] !== haze.colour[cell]) wrong++;
      }
      expect(wrong).toBe(0);
    }
  });
  fc.assert(property, seeded(8));
  expect(batches).toBeGreaterThan(50);
});
