import { createHash } from "node:crypto";
import { BRUSH_NAMES, brushNamed } from "../../src/paint/brushes/brushes";
import { toMetres, UNIT_METRES } from "../../src/paint/canvas";
import { CanvasPose } from "../../src/paint/canvas-pose";
import { hsvToRgb, rgbToHsv, toRgba } from "../../src/paint/colour";
import { flatten } from "../../src/paint/io/painting-file";
import { mirrored } from "../../src/paint/marks";
import { runToEnd } from "../../src/paint/painting";
import { SteadyLine } from "../../src/paint/brushes/engine/steady-line";
import { Studio } from "../../src/paint/studio";
import { seededRandom } from "../../src/core/noise";
import { Vec3 } from "../../src/core/vec3";
import { BLUE, leavesOf, paint, RED, rgbaAt, stroke, YELLOW } from "../support/paintings";
import { differences } from "../support/shapes";

const DAB = [[0, 0, 0]];
const LINE = [
  [-0.3, 0, 0],
  [0.3, 0, 0],
];
const ball = (rgba = RED, radius = 0.1) => stroke("paint", radius, DAB, { rgba });

/** How much paint there is in cubic metres, in all and of each hue, and where its middle is. */
function weigh(painting) {
  const { tree } = painting;
  const amounts = [0, 0, 0, 0];
  const moment = [0, 0, 0];
  for (const cell of leavesOf(painting)) {
    const rgba = toRgba(tree.colour[cell]);
    const amount = rgba[3] * (UNIT_METRES * 2 ** tree.shift(cell)) ** 3;
    rgba.forEach((value, channel) => (amounts[channel] += channel < 3 ? value * amount : amount));
    for (let axis = 0; axis < 3; axis++) moment[axis] += amount * toMetres(tree.centre(cell, axis));
  }
  return { amounts, amount: amounts[3], middle: moment.map((sum) => sum / amounts[3]) };
}

test("a stroke does not build up where it crosses itself, but a second stroke does", () => {
  const half = { rgba: [1, 0, 0, 0.4] };
  const painting = paint([stroke("paint", 0.1, [...LINE, ...LINE], half)]);
  expect(rgbaAt(painting, 0, 0, 0)).toEqual([1, 0, 0, 0.4]);
  expect(rgbaAt(painting, 0, 0.13, 0)).toEqual([0, 0, 0, 0]);
  expect(rgbaAt(paint([stroke("paint", 0.1, LINE, half)], painting), 0, 0, 0)[3]).toBeCloseTo(0.64, 2);
});

test.each([
  ["sphere", (4 / 3) * Math.PI],
  ["ellipsoid", Math.PI / 3],
  ["cylinder", 2 * Math.PI],
  ["box", 8],
  ["cone", (2 / 3) * Math.PI],
  ["noise", (4 / 3) * Math.PI],
])("the %s stamp has its shape's volume", (stamp, volume) => {
  expect(Math.abs(weigh(paint([stroke("paint", 0.8, DAB, { stamp })])).amount / 0.8 ** 3 / volume - 1)).toBeLessThan(
    stamp === "sphere" ? 0.03 : 0.16,
  );
});

test("size, turn and colour are interpolated along a stroke", () => {
  const tapered = paint([stroke("paint", 0.05, LINE, { rgba: RED, endRadius: 0.15, endRgba: BLUE })]);
  expect([0.08, 0.12].map((y) => Math.round(rgbaAt(tapered, 0, y, 0)[3]))).toEqual([1, 0]);
  expect(rgbaAt(tapered, 0, 0.095, 0)[2]).toBeCloseTo(0.5, 0.6);
  const twisted = paint([
    stroke(
      "paint",
      0.1,
      [
        [0, 0, -0.5],
        [0, 0, 0.5],
      ],
      { stamp: "ellipsoid", endTurn: [0, 0, 1, 1] },
    ),
  ]);
  expect(
    [
      [0.08, 0, -0.5],
      [0, 0.08, -0.5],
      [0.08, 0, 0.5],
      [0, 0.08, 0.5],
    ].map((at) => Math.round(rgbaAt(twisted, ...at)[3])),
  ).toEqual([1, 0, 0, 1]);
});

test("a dab of a millimetre is opaque, 15 km out", () => {
  expect(rgbaAt(paint([stroke("paint", 0.0006, [[15_000, 0, 0]], { rgba: RED })]), 15_000, 0, 0)).toEqual(RED);
});

test("a backlog of dabs is painted as the same dabs one by one are", () => {
  const path = Array.from({ length: 60 }, (_, i) => [i / 100, 0.1 * Math.sin(i / 15), i > 40 ? (i - 40) / 100 : 0]);
  const studio = new Studio(paint([]));
  const plain = paint([stroke("paint", 0.04, path, { rgba: RED })]);
  studio.push({ do: "begin", brush: { name: "paint", stamp: "sphere", hardness: 1 } });
  for (const at of path) studio.push({ do: "dab", dab: { at, radius: 0.04, rgba: RED, turn: [0, 0, 0, 1] } });
  studio.finish();
  const errors = leavesOf(plain).map((cell) => {
    const at = [0, 1, 2].map((axis) => toMetres(plain.tree.centre(cell, axis)));
    return Math.abs(rgbaAt(studio.painting, ...at)[3] - rgbaAt(plain, ...at)[3]);
  });
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.08);
});

test("a soft brush fades from its middle", () => {
  const painting = paint([stroke("paint", 0.1, DAB, { hardness: 0 })]);
  expect(rgbaAt(painting, 0.05, 0, 0)[3]).toBeCloseTo(0.5, 0.7);
});

test("erasing takes paint and its cells away, and a large opaque brush coarsens the detail under it", () => {
  expect(paint([ball(), stroke("erase", 0.2, DAB, { rgba: [0, 0, 0, 0] })]).tree.cells).toBe(64);
  expect(paint([ball(RED, 0.003), ball(BLUE)]).tree.cells).toBe(paint([ball(BLUE)]).tree.cells);
});

test("red and yellow mix to orange, and the brush carries red on and runs clean", () => {
  const painting = paint([
    ball(),
    stroke(
      "mix",
      0.05,
      [
        [-0.3, 0, 0],
        [0.9, 0, 0],
      ],
      { rgba: YELLOW },
    ),
  ]);
  const [before, within, after, far] = [-0.25, 0, 0.19, 0.85].map((x) => rgbaAt(painting, x, 0, 0));
  expect(before).toEqual(YELLOW);
  expect(within.map((value) => Math.round(2 * value) / 2)).toEqual([1, 0.5, 0, 1]);
  expect(after[1]).toBeLessThan(0.9);
  expect(far[1]).toBeGreaterThan(0.98);
});

test.each([
  ["recolor", { rgba: BLUE }],
  ["dodge", {}],
  ["burn", {}],
])("%s leaves the shape as it is", (brush, more) => {
  const [before, after] = [[], [stroke(brush, 0.04, LINE, more)]].map((strokes) =>
    paint([ball([0.7, 0.4, 0.1, 0.8]), ...strokes]),
  );
  expect(weigh(after).amount).toBeCloseTo(weigh(before).amount, 12);
  const [[hue, , value], [newHue, , newValue]] = [before, after].map((painting) => rgbToHsv(rgbaAt(painting, 0, 0, 0)));
  if (brush === "recolor") return expect(rgbaAt(after, 0, 0, 0)).toEqual([0, 0, 1, 0.8]);
  expect(newHue).toBeCloseTo(hue, 2);
  expect((newValue - value) * (brush === "dodge" ? 1 : -1)).toBeGreaterThan(0.15);
});

test("no two brushes share a name", () => {
  expect([...new Set(BRUSH_NAMES)]).toEqual(BRUSH_NAMES);
});

test.each(BRUSH_NAMES)("%s changes a painting, and only in the ways that its file declares", (name) => {
  const brush = brushNamed(name);
  const start = () => paint([ball([0.7, 0.4, 0.1, 0.8])]);
  const before = weigh(start());
  const [blue, yellow] = [BLUE, YELLOW].map((rgba) => paint([stroke(name, 0.06, LINE, { rgba })], start()));
  const after = weigh(blue);
  expect([after.amounts, blue.sketch]).not.toEqual([before.amounts, []]);
  expect(differences(flatten(blue), flatten(yellow)) > 0).toBe(Boolean(brush.usesColour));
  if (brush.keepsShape) expect(after.amount).toBeCloseTo(before.amount, 12);
  if (brush.onlyRemoves) expect(after.amount).toBeLessThan(before.amount);
  if (brush.kind === "blending") expect(rgbaAt(blue, 0.25, 0, 0)[3] > 0).toBe(Boolean(brush.addsPaint));
});

test("a stroke that is too long for its brush is refused by its number", () => {
  expect(() => paint([ball(), stroke("paint", 0.001, [...DAB, [100, 0, 0]])])).toThrow(/^Stroke 2 is too long/);
});

test("blur softens an edge and conserves each colour, across cells of different size", () => {
  const painting = paint([ball(), stroke("paint", 0.025, [[0.09, 0, 0]], { rgba: BLUE })]);
  const before = weigh(painting).amounts;
  expect(rgbaAt(painting, 0, 0.122, 0)[3]).toBe(0);
  paint([stroke("blur", 0.2, LINE)], painting);
  expect(rgbaAt(painting, 0, 0.122, 0)[3]).toBeGreaterThan(0.1);
  for (const channel of [0, 3]) expect(weigh(painting).amounts[channel] / before[channel]).toBeCloseTo(1, 2);
  expect(weigh(painting).amounts[2] / before[2]).toBeCloseTo(1, 1);
});

test("smudge moves paint along the stroke, and neither back nor aside", () => {
  const painting = paint([
    ball(RED, 0.05),
    stroke("smudge", 0.12, [
      [0, 0, 0],
      [0.3, 0, 0],
    ]),
  ]);
  const { middle } = weigh(painting);
  expect(middle[0]).toBeGreaterThan(0.05);
  expect(Math.hypot(middle[1], middle[2])).toBeLessThan(0.002);
  const [was, is] = [paint([ball(RED, 0.05)]), painting].map((own) => own.boxAround(1));
  expect(is.min[0]).toBeGreaterThanOrEqual(was.min[0]);
  for (const axis of [1, 2])
    expect(is.max[axis] - is.min[axis]).toBeLessThanOrEqual(was.max[axis] - was.min[axis] + 64);
});

test("melt refines a block and rounds its corner, and leaves its faces and colour", () => {
  const painting = paint([
    stroke("paint", 0.1, [[0.15, 0.15, 0.15]], { stamp: "box", rgba: RED }),
    { filter: "mosaic", cellSize: 0.15, opacity: "max" },
  ]);
  const { depth } = painting.tree;
  expect(rgbaAt(painting, 0.02, 0.02, 0.02)).toEqual(RED);
  paint([stroke("melt", 0.2, DAB)], painting);
  expect(painting.tree.depth).toBeGreaterThan(depth + 2);
  expect(rgbaAt(painting, 0.02, 0.02, 0.02)[3]).toBeLessThan(0.3);
  expect(rgbaAt(painting, 0.05, 0.11, 0.11)).toEqual(RED);
  expect(rgbaAt(painting, -0.06, 0.1, 0.1)[3]).toBe(0);
});

test("a melt brush of any size rounds a small block and leaves most of it, also beside something large", () => {
  const block = [stroke("paint", 0.01, [[0.019, 0.019, 0.019]]), { filter: "mosaic", cellSize: 0.03, opacity: "max" }];
  const { amount } = weigh(paint(block));
  for (const radius of [0.15, 3]) {
    const painting = paint([...block, stroke("melt", radius, DAB)]);
    expect(weigh(painting).amount / amount).toBeGreaterThan(0.7);
    expect([rgbaAt(painting, 0.001, 0.001, 0.001)[3], rgbaAt(painting, 0.019, 0.019, 0.019)[3]]).toEqual([0, 1]);
  }
  const beside = paint([...block, stroke("paint", 0.3, [[0.5, 0, 0]]), stroke("melt", 0.6, DAB)]);
  expect(rgbaAt(beside, 0.019, 0.019, 0.019)[3]).toBe(1);
});

test("a large blur over fine detail works in coarser cells, and keeps the amount of paint", () => {
  const painting = paint([
    stroke(
      "paint",
      0.01,
      LINE.map(([x]) => [x / 3, 0, 0]),
    ),
  ]);
  const { cells } = painting.tree;
  const { amount } = weigh(painting);
  paint([stroke("blur", 0.2, DAB)], painting);
  expect(painting.tree.cells).toBeLessThan(0.7 * cells);
  expect(weigh(painting).amount / amount).toBeCloseTo(1, 1);
});

// A stroke file is a way to keep a painting, so a faster engine must not change what it gives.
test.each([
  ["blur", "820480d0df5e"],
  ["smudge", "bd871fc8674e"],
  ["melt", "7894dac7b609"],
])("a stroke file's %s gives the very cells that it always has", (name, digest) => {
  const painting = paint([
    stroke(
      "paint",
      0.02,
      [
        [-0.05, 0, 0],
        [0.05, 0.02, 0],
      ],
      { rgba: RED },
    ),
    stroke("paint", 0.04, [[0, 0.04, 0]], { rgba: BLUE, hardness: 0 }),
    stroke(
      name,
      0.08,
      [
        [0, 0, 0],
        [0.035, 0.01, 0],
      ],
      { rgba: [1, 1, 1, 0.9] },
    ),
  ]);
  const { tree } = painting;
  const cells = leavesOf(painting).flatMap((leaf) => [tree.shift(leaf), tree.colour[leaf], tree.scale[leaf]]);
  expect(createHash("sha1").update(Int32Array.from(cells)).digest("hex").slice(0, 12)).toBe(digest);
});

test("melt's threshold decides whether paint shrinks or swells", () => {
  const [swollen, even, shrunk] = [0.3, 0.5, 0.7].map(
    (threshold) => weigh(paint([ball(), stroke("melt", 0.2, DAB, { threshold })])).amount,
  );
  expect(swollen).toBeGreaterThan(1.3 * even);
  expect(shrunk).toBeLessThan(0.7 * even);
});

test.each([0.2, 1])("an oval of height %d is that high", (height) => {
  const { amount } = weigh(paint([stroke("paint", 0.8, DAB, { stamp: "ellipsoid", height })]));
  expect(amount / ((2 / 3) * Math.PI * height * 0.8 ** 3)).toBeCloseTo(1, 0.6);
});

test("a steadied line sets as late as it is asked to", () => {
  const setOf = (seconds) => {
    const line = new SteadyLine(seconds);
    return Array.from({ length: 100 }, (_, i) => line.add({ at: [i, 0, 0] })).filter(Boolean).length;
  };
  expect([0, 0.5, 1].map(setOf)).toEqual([100, 64, 28]);
});

test("a mirrored stroke is alike on both sides of a turned mirror, and is one step to undo", () => {
  const studio = new Studio(paint([]));
  const mirror = { centre: [1, 0, 0], yaw: 0.6 };
  const first = { at: [1.2, 0, 0.1], radius: 0.1, rgba: RED, turn: [0.3, 0.5, 0.1, 0.8] };
  studio.push({ do: "begin", brush: { name: "paint", stamp: "cone", hardness: 1, mirror } });
  studio.push({ do: "dab", dab: first });
  studio.finish();
  const random = seededRandom(4);
  const pairs = Array.from({ length: 500 }, () => {
    const at = first.at.map((metres) => metres + 0.2 * (random() - 0.5));
    return [at, mirrored({ ...first, at }, mirror).at].map((point) => rgbaAt(studio.painting, ...point)[3]);
  });
  expect(pairs.filter(([own]) => own > 0.5).length).toBeGreaterThan(50);
  expect(pairs.filter(([own, image]) => Math.abs(own - image) > 0.5)).toEqual([]);
  expect(studio.painting.past).toHaveLength(1);
  expect(rgbaAt(paint([stroke("paint", 0.1, [[0.5, 0, 0]], { rgba: RED, mirror: true })]), -0.5, 0, 0)).toEqual(RED);
});

test("the smooth brush takes at least 70% of the jitter out of a shaky line, and its soft end follows the hand", () => {
  const random = seededRandom(2);
  const shaky = Array.from({ length: 200 }, (_, i) => ({
    at: [0.005 * i, 0.02 * (random() - 0.5), 0.02 * (random() - 0.5)],
  }));
  const jitter = (dabs) => Math.sqrt(dabs.reduce((sum, { at }) => sum + at[1] ** 2 + at[2] ** 2, 0) / dabs.length);
  const line = new SteadyLine();
  const set = shaky.flatMap((dab) => line.add(dab) ?? []);
  const soft = line.dabs.at(-4).at[1];
  for (let i = 0; i < 3; i++) set.push(line.add({ at: [1, 0.3, 0] }));
  expect(line.dabs.at(-7).at[1] - soft).toBeGreaterThan(0.02);
  expect(jitter(set)).toBeLessThan(0.3 * jitter(shaky));
});

test("the iso filter clears residue and merges a hidden inside, and leaves the outside", () => {
  const painting = paint([
    ball(),
    stroke("recolor", 0.02, DAB, { rgba: BLUE }),
    stroke("paint", 0.1, [[1, 0, 0]], { rgba: [0, 1, 0, 0.03] }),
  ]);
  const { cells } = painting.tree;
  const surface = rgbaAt(painting, 0.098, 0, 0);
  paint([{ filter: "iso" }], painting);
  expect(painting.tree.cells).toBeLessThan(cells / 2);
  expect([rgbaAt(painting, 0.098, 0, 0), rgbaAt(painting, 1, 0, 0)[3], rgbaAt(painting, 0, 0, 0)[3]]).toEqual([
    surface,
    0,
    1,
  ]);
});

test("rooms limit the detail far from them, as it is painted and as a filter", () => {
  const rooms = [{ centre: [0, 0, 0], scale: 1 }];
  const strokes = [ball(), stroke("paint", 0.1, [[18, 0, 0]])];
  const filtered = paint([{ filter: "rooms" }], paint(strokes), { rooms });
  for (const painting of [paint(strokes, undefined, { rooms }), filtered]) {
    expect(painting.tree.cells).toBeLessThan(0.7 * paint(strokes).tree.cells);
    expect(rgbaAt(painting, 0.098, 0, 0)).toEqual(rgbaAt(paint(strokes), 0.098, 0, 0));
    expect(rgbaAt(painting, 18, 0, 0)[3]).toBeGreaterThan(0.9);
  }
});

test("mosaic keeps to its region, and its mean keeps the amount of paint", () => {
  const painting = paint([stroke("paint", 0.1, LINE)]);
  const { amount } = weigh(painting);
  const left = rgbaAt(painting, -0.2, 0.098, 0);
  paint([{ filter: "mosaic", cellSize: 0.05, region: { min: [0, -1, -1], max: [1, 1, 1] } }], painting);
  expect(weigh(painting).amount / amount).toBeCloseTo(1, 2);
  expect(rgbaAt(painting, -0.2, 0.098, 0)).toEqual(left);
  expect(rgbaAt(painting, 0.2, 0.098, 0)).toEqual(rgbaAt(painting, 0.2, 0.14, 0.03));
});

test("a filter shows its saving first, and is taken back unless it is kept", () => {
  const studio = new Studio(paint([ball()]));
  const { cells } = studio.painting.tree;
  const handleCommand = (command) => {
    studio.push(command);
    for (;;) {
      const { status } = studio.nextBatch(() => true);
      if (!status.isBusy) return status;
    }
  };
  const preview = { do: "preview", filter: { filter: "mosaic", cellSize: 0.03, opacity: "max" } };
  const shown = handleCommand(preview);
  expect(shown.preview).toMatchObject({ progress: 1, cellsBefore: cells });
  expect(shown.cells).toBeLessThan(cells / 2);
  expect(handleCommand({ do: "cancel" })).toMatchObject({ cells, canRedo: false });
  handleCommand(preview);
  expect(handleCommand({ do: "keep" })).toMatchObject({ cells: shown.cells, preview: undefined });
});

test("a sketch line is undone like a stroke", () => {
  const painting = paint([ball(), stroke("ribbon", 0.02, LINE)]);
  expect(painting.sketch).toHaveLength(1);
  runToEnd(painting.undo());
  expect([painting.sketch, rgbaAt(painting, 0, 0, 0)]).toEqual([[], RED]);
});

test("what a hand holds stays under it through any zoom, far from the centre too", () => {
  const pose = new CanvasPose();
  const hand = new Vec3(0.3, 1.2, -0.4);
  pose.goTo({ centre: [15_000, 0, 0], scale: 1, yaw: 0 });
  const held = pose.toCanvas(hand, new Vec3());
  for (let i = 0; i < 420; i++) pose.drag(hand, hand, 0.01, i < 150 ? 0.95 : 1.05);
  expect(pose.scale).toBe(0.01);
  expect(pose.toRoom(held, new Vec3()).distanceTo(hand)).toBeLessThan(1e-6);
});

test("HSV goes there and back", () => {
  expect(hsvToRgb(1 / 12, 1, 1)).toEqual([1, 0.5, 0]);
  hsvToRgb(...rgbToHsv([0.2, 0.7, 0.4])).forEach((value, channel) =>
    expect(value).toBeCloseTo([0.2, 0.7, 0.4][channel]),
  );
});
