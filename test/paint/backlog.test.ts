import fc from "fast-check";
import { HOME } from "../../src/paint/canvas-pose";
import { flatten } from "../../src/paint/io/painting-file";
import { distanceBetween } from "../../src/paint/marks";
import { Painting } from "../../src/paint/painting";
import { MOST_EDITS, MOST_TUBES, StandIns } from "../../src/paint/stand-ins";
import { Studio } from "../../src/paint/studio";
import { RED, rgbaAt } from "../support/paintings";
import { differences, seeded } from "../support/shapes";

const begin = (name, more = {}) => ({
  do: "begin",
  brush: { name, stamp: "sphere", hardness: 1, cellsPerRadius: 2, ...more },
});
const dab = (at, rgba = RED) => ({ do: "dab", dab: { at, radius: 0.1, rgba, turn: [0, 0, 0, 1] } });
/** It bends too much for its dabs to be joined. Strokes of different numbers cross, and each adds something. */
const zigzag = (n) => [0, 1, 2].map((i) => dab([0.15 * i, 0.15 * (i % 2) + 0.05 * n, 0], [n / 10, 1, 0, 1]));
const forSteps = (steps) => () => steps-- > 0;

test("strokes, undos and redos give the same painting and history however far the worker is behind", () => {
  const act = fc.record({
    kind: fc.constantFrom("stroke", "stroke", "undo", "undo", "redo", "sketch"),
    steps: fc.constantFrom(0, 0, 3, 12, 40),
  });
  const property = fc.property(fc.array(act, { minLength: 6, maxLength: 10 }), (acts) => {
    const [prompt, late] = [0, 1].map(() => new Studio(new Painting()));
    acts.forEach(({ kind, steps }, n) => {
      const lines = [{ shape: "tube", rgb: [0, 0, 0], points: [n, 0, 0, 1, 1, 0, 0] }];
      const commands = kind === "stroke" ? [begin("paint"), ...zigzag(n), { do: "end" }] : [{ do: kind, lines }];
      for (const command of commands) for (const studio of [prompt, late]) studio.push(command);
      prompt.finish();
      late.work(forSteps(steps));
    });
    for (const step of ["end", "redo", "redo", "undo"]) {
      for (const studio of [prompt, late]) {
        studio.push({ do: step });
        studio.finish();
      }
      expect(differences(flatten(late.painting), flatten(prompt.painting))).toBe(0);
      expect(late.painting.past.length).toBe(prompt.painting.past.length);
    }
  });
  fc.assert(property, seeded(30));
});

test("an undo does not wait for the stroke that it takes back, of which nothing is ever shown", () => {
  const studio = new Studio(new Painting());
  studio.takeBatch();
  for (const command of [begin("paint"), ...[0, 1, 2, 3, 4].flatMap(zigzag), { do: "end" }]) studio.push(command);
  expect(studio.work(forSteps(6))).toBe(false);
  studio.push({ do: "undo" });
  expect(studio.work(forSteps(Infinity))).toBe(true);
  const { triangles, status } = studio.takeBatch();
  expect([triangles, status.cells, status.dabsPainted, status.canRedo]).toEqual([0, 64, 15, true]);
  expect(status.cellsWritten).toBeLessThan(300);
});

test("catching up for a draft paints all that was asked for before it, and leaves the stroke open", () => {
  const studio = new Studio(new Painting());
  for (const command of [begin("paint"), ...zigzag(0)]) studio.push(command);
  const { received } = studio.backlog;
  studio.push(dab([1, 0, 0]));
  while (!studio.catchUp(received, forSteps(1)));
  expect([0.3, 1].map((x) => rgbaAt(studio.painting, x, 0, 0)[3])).toEqual([1, 0]);
  studio.finish();
  expect([rgbaAt(studio.painting, 1, 0, 0)[3], studio.painting.past.length, studio.isBusy]).toEqual([1, 1, true]);
});

describe("stand-ins", () => {
  const path = Array.from({ length: 100 }, (_, i) => [0.5 + 0.3 * Math.cos(i / 10), 0.3 * Math.sin(i / 10), i / 200]);
  const distanceTo = ({ from, to }, point) => {
    const way = to.at.map((value, axis) => value - from.at[axis]);
    const ahead = way.reduce((sum, value, axis) => sum + value * (point[axis] - from.at[axis]), 0);
    const share = Math.max(0, Math.min(1, ahead / Math.hypot(...way) ** 2 || 0));
    return distanceBetween(
      point,
      from.at.map((value, axis) => value + share * way[axis]),
    );
  };

  test.each([
    ["paint", "tube", MOST_TUBES],
    ["erase", "eraser", MOST_EDITS],
    ["burn", "tint", MOST_EDITS],
    ["blur", "tint", MOST_EDITS],
  ])("keep %s at the hand and its mirror image while the worker stands still, until an undo", (name, kind, most) => {
    const standIns = new StandIns();
    standIns.note(begin(name, { mirror: HOME }));
    let shown;
    path.forEach((at, frame) => {
      standIns.note(dab(at));
      shown = standIns.frame(0);
      expect(shown.length).toBeLessThanOrEqual(most);
      if (frame > 0) expect(shown.slice(-2).map(({ to }) => to.at)).toEqual([at, [-at[0], at[1], at[2]]]);
    });
    expect(new Set(shown.map(({ look }) => look.kind))).toEqual(new Set([kind]));
    const strays = path.map((at) => Math.min(...shown.map((standIn) => distanceTo(standIn, at))));
    expect(Math.max(...strays)).toBeLessThan(0.15);
    expect(standIns.frame(50).length).toBeLessThan(0.8 * most);
    for (const step of ["end", "undo"]) standIns.note({ do: step });
    expect(standIns.frame(50)).toEqual([]);
  });

  test("are not shown while the worker keeps up", () => {
    const standIns = new StandIns();
    standIns.note(begin("paint"));
    path.forEach((at, frame) => {
      standIns.note(dab(at));
      expect(standIns.frame(frame)).toEqual([]);
    });
  });
});
