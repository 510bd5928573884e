import { BufferSizer } from "../../src/render/buffer-sizer";
import { Governor } from "../../src/render/governor";
import { PAINT_STEPS, rungsOf, STONE_STEPS, USUAL_QUALITY } from "../../src/render/quality";

const FRAME_MS = 1000 / 72;
/** Billions of instructions in a second: half of a Quest 2's peak, which is the benchmark's worse estimate. */
const QUEST_2 = 300;
// Billions of instructions for a frame, by the benchmark's `gpu` part. The headset's foveation is given no credit.
// The stone's are `gpuStandingG` and `gpuCloseG`, and what `gpuTurningG` adds for the light.
const stone = (pixels) => (quality) => pixels * quality.resolution ** 2 + 0.21 * (quality.shadowSamples / 10);
const STANDING = stone(0.68);
const CLOSE = stone(2.3);
/** A little more than `renderRatio` says. */
const CLASSIC_CLOSE = stone(5 * 2.3);

/** The studio was counted in the same way at each share of rays × resolution. The first is the benchmark's key. */
const COUNTED_AT = ["0.6 1", "0.5 1", "0.42 1", "0.32 1", "0.25 1", "0.25 0.8", "0.25 0.64", "0.25 0.52"];
const paint =
  (billions) =>
  ({ rays, resolution }) => {
    const counted = billions[COUNTED_AT.indexOf(`${rays} ${resolution}`)];
    if (!counted) throw new Error(`The studio has not been counted at ${rays} × ${resolution}.`);
    return counted;
  };
const ALL_HAZE = paint([14.8, 10.5, 7.68, 4.72, 3.13, 2.01, 1.34, 0.901]);
const VISIT = paint([1.86, 1.48, 1.23, 0.964, 0.818, 0.565, 0.411, 0.309]);
/** The visit without its pass for the haze, so that fewer rays save nothing. */
const ALL_SOLID = paint([0.55, 0.55, 0.55, 0.55, 0.55, 0.39, 0.288, 0.222]);
const EMPTY_STUDIO = (quality) => ALL_SOLID(quality) / 2;

/** A headset that shows each frame at the first refresh after it is drawn, a frame after it was begun. */
class Headset {
  changes = 0;
  governor = new Governor(() => this.changes++);
  sizer = new BufferSizer();
  size = 1;
  private inFlight = USUAL_QUALITY;

  constructor(private readonly speed = QUEST_2) {}

  /** Returns the time at which each late frame ended. */
  play(seconds, cost) {
    const late = [];
    for (let ms = 0; ms < 1000 * seconds;) {
      const shares = Math.ceil((72 * cost(this.inFlight) * this.size ** 2) / this.speed);
      this.inFlight = this.governor.quality;
      ms += shares * FRAME_MS;
      if (shares > 1) late.push(ms);
      this.governor.frame(shares * FRAME_MS, 72);
      this.sizer.frame(shares * FRAME_MS, 72, this.governor);
    }
    return late;
  }

  visit(cost) {
    const late = this.play(180, cost);
    this.size = this.sizer.next(1.3);
    return late;
  }
}

test.each([
  ["a face close to the stone, on a hot headset", STONE_STEPS, STANDING, CLOSE, QUEST_2 / 3],
  ["the classic look up close", STONE_STEPS, STANDING, CLASSIC_CLOSE, QUEST_2],
  ["a painting that is all haze", PAINT_STEPS, VISIT, ALL_HAZE, QUEST_2],
  ["a painting that is all haze, nearer a Quest 2's peak", PAINT_STEPS, VISIT, ALL_HAZE, 1.7 * QUEST_2],
  ["a painting that is all haze, on a hot headset", PAINT_STEPS, EMPTY_STUDIO, ALL_HAZE, QUEST_2 / 3],
  ["a visitor's painting, on a very hot headset", PAINT_STEPS, EMPTY_STUDIO, VISIT, QUEST_2 / 5],
  ["a solid painting, on a headset too slow even for that", PAINT_STEPS, EMPTY_STUDIO, ALL_SOLID, QUEST_2 / 15],
])(
  "%s is back at 72 frames a second within a second, even from the sharpest quality",
  (_, steps, calm, cost, speed) => {
    for (const calmSeconds of [1, 9, 60]) {
      const headset = new Headset(speed);
      headset.governor.use(steps, true);
      expect(headset.play(calmSeconds, calm)).toEqual([]);
      const late = headset.play(4, cost);
      expect(late.length).toBeGreaterThan(0);
      expect(late.at(-1)).toBeLessThan(1000);
    }
  },
);

test("at a Quest 2's peak, all haze fits the usual quality, and the governor is back there within a second", () => {
  const headset = new Headset(2 * QUEST_2);
  headset.governor.use(PAINT_STEPS, true);
  expect(headset.play(60, VISIT)).toEqual([]);
  expect(headset.play(4, ALL_HAZE).at(-1)).toBeLessThan(1000);
  expect(headset.governor.quality).toEqual(USUAL_QUALITY);
});

test.each([
  ["stone", STONE_STEPS],
  ["paint", PAINT_STEPS],
])("the steps for %s come in the order of what they save", (_, { cheaper }) => {
  const costs = cheaper.map(({ cost }) => cost);
  expect(costs).toEqual([...costs].sort());
});

test.each(["sharper", "cheaper"])("each %s step for paint changes the cost of haze as it claims, within 6%%", (way) => {
  const rungs = rungsOf(PAINT_STEPS[way]);
  for (const [step, { cost }] of PAINT_STEPS[way].entries()) {
    const counted = ALL_HAZE(rungs[step + 1].quality) / ALL_HAZE(rungs[step].quality);
    expect(Math.abs(cost / counted - 1)).toBeLessThan(0.06);
  }
});

test("paint gives up rays first, and the stone keeps its own quality meanwhile", () => {
  const headset = new Headset(1.15 * QUEST_2);
  headset.governor.use(PAINT_STEPS, true);
  headset.play(2, ALL_HAZE);
  expect(headset.governor.quality).toEqual({ ...USUAL_QUALITY, rays: 0.32 });
  headset.governor.use(STONE_STEPS, true);
  expect(headset.governor.quality).toEqual(USUAL_QUALITY);
});

test("a hiccup every second costs no quality", () => {
  const governor = new Governor(() => expect(governor.level).toBeLessThan(0));
  for (let frame = 0; frame < 120 * 72; frame++) governor.frame(frame % 72 < 2 ? 27.8 : 13.9, 72);
  expect(governor.isAtSharpest).toBe(true);
});

test("a device on the edge does not flicker between two qualities", () => {
  const headset = new Headset();
  headset.play(600, ({ resolution }) => (resolution > 0.8 ? 5 : 1));
  expect(headset.governor.level).toBe(3);
  expect(headset.changes).toBeLessThanOrEqual(3 + 2 * 7);
});

test("quality comes back once the load is gone", () => {
  const headset = new Headset();
  headset.play(3, CLASSIC_CLOSE);
  expect(headset.governor.level).toBeGreaterThan(3);
  headset.play(60, STANDING);
  expect(headset.governor.isAtSharpest).toBe(true);
});

test("frames to spare go into sharpness: at once in the view's edges, and from visit to visit in pixels", () => {
  const headset = new Headset(2.5 * QUEST_2);
  for (let visit = 0; visit < 3; visit++) expect(headset.visit(CLOSE)).toEqual([]);
  expect(headset.governor.quality.foveation).toBe(0);
  expect(headset.size).toBe(1.3);
});

test("a browser that cannot scale its viewports finds its size in a few visits, and seldom changes it", () => {
  const headset = new Headset();
  headset.governor.use(STONE_STEPS, false);
  const visits = Array.from({ length: 100 }, () => headset.visit(stone(5)).length);
  expect(headset.governor.quality.resolution).toBe(1);
  expect(visits[1]).toBe(0);
  expect(visits.filter((late) => late > 0).length).toBeLessThanOrEqual(6);
});
