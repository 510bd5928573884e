import { seededRandom } from "../../src/core/noise";
import { launchBrowser, openRig, useBrowser } from "../support/browser";
import { differences, seeded } from "../support/shapes";
import { TestVenue } from "../support/venue";

// A rig draws only when it is asked to, so its page costs nothing afterwards, and all can share a server.
const shared = useBrowser({ keepsPages: true });
const venue = new TestVenue();
beforeAll(() => venue.start());

/** Tunnels, straight and slanted; the thinnest stalks of paste; paste over a tunnel's mouth; and a roof. */
const STROKES = [
  ["cut", [0.5, 0.3, 0.1], [0.5, 0.3, 0.9], 0.07],
  ["cut", [0.2, 0.1, 0.8], [0.8, 0.55, 0.2], 0.025],
  ["add", [0.12, 0, 0.9], [0.2, 0.95, 0.75], 0.0105],
  ["add", [0.6, 0.5, 0.6], [0.97, 0.9, 0.97], 0.0105],
  ["add", [0.9, 0, 0.1], [0.9, 0.7, 0.12], 0.0105],
  ["add", [0.4, 0.3, 0.27], [0.52, 0.36, 0.27], 0.04],
  ["add", [0.3, 0.55, 0.55], [0.3, 0.85, 0.6], 0.07],
];
const OUTSIDE = { eye: [0.3, 1, 1.3], at: [0.1, 0.3, 0] };
const POSES = [
  OUTSIDE,
  { ...OUTSIDE, turn: 2.4 },
  // Along an axis and through the tunnel; inside the cube; inside the tunnel; half in the stone; wholly in it.
  { eye: [0, 0.3, 0.9], at: [0, 0.3, 0] },
  { eye: [0.4, 0.8, -0.3], at: [-0.3, 0.5, 0.3] },
  { eye: [0.01, 0.3, 0.1], at: [-0.05, 0.31, -0.3] },
  { eye: [0.1, 0.57, 0], at: [-0.3, 0.6, 0.3] },
  { eye: [0.1, 0.12, -0.1], at: [0, 0.12, 0] },
];

async function openStone(shape, size, browser = shared.browser) {
  const context = await browser.newContext({ viewport: { width: 160, height: 160 } });
  const page = await openRig(context, venue.address, "test/support/rigs/smooth-rig.ts");
  const call = (name, ...args) => page.evaluate(([name, args]) => window.rig[name](...args), [name, args]);
  /** JSON passes a long list far more quickly than Playwright does. */
  const listsOf = async (name, pose) =>
    JSON.parse(await page.evaluate(([name, pose]) => JSON.stringify(window.rig[name](pose)), [name, pose]));
  await call("begin", shape, size);
  return { page, call, listsOf };
}

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

test.each([128, 256])(
  "at %i³ no pixel of stalks, tunnels or fresh paste is lost, wherever the eye is",
  async (size) => {
    const { page, call } = await openStone("block", size);
    await call("show", { probes: ["SHOW_DISTANCE"] });
    await call("work", STROKES);
    const random = seededRandom(seeded(0).seed);
    const point = (reach) => [reach * (random() - 0.5), 0.1 + random(), reach * (random() - 0.5)];
    const anywhere = Array.from({ length: 6 }, () => ({ eye: point(2), at: [0, 0.4, 0], turn: 7 * random() }));
    for (const pose of [...POSES, ...anywhere]) {
      const { stone, lost, phantom } = await call("compareDistances", pose);
      expect(stone).toBeGreaterThan(1000);
      expect({ pose, lost, phantom }).toEqual({ pose, lost: 0, phantom: 0 });
    }
    expect(page.faults).toEqual([]);
  },
);

test.each([128, 256])("at %i³ the cached light on stone and stand is the plain cone shadow", async (size) => {
  const { page, call, listsOf } = await openStone("block", size);
  await call("show", { hasFloor: true });
  await call("work", STROKES);
  // A turn must show in its own frame, and an edit two frames later.
  for (const pose of [
    { ...OUTSIDE, earlierFrames: 1 },
    { ...OUTSIDE, turn: 0.5 },
  ]) {
    const found = await listsOf("compareColours", pose);
    for (const pixels of [found.stone, found.floor]) {
      const errors = (some) => some.map(({ drawn, green }) => Math.abs(drawn - green));
      const shaded = pixels.filter(({ sun }) => sun < 0.6);
      expect(shaded.length).toBeGreaterThan(100);
      expect(mean(errors(pixels))).toBeLessThan(2);
      expect(mean(errors(shaded))).toBeLessThan(4);
      expect(errors(pixels).filter((error) => error > 16).length / pixels.length).toBeLessThan(0.01);
    }
  }
  expect(page.faults).toEqual([]);
});

test.each([128, 256])("at %i³ light kept edit by edit is the light worked out afresh", async (size) => {
  const { page, call } = await openStone("block", size);
  await call("show", { hasFloor: true });
  const before = await call("draw", OUTSIDE);
  // These leave the stone's box as it is, so only their own shadows are worked out again.
  await call("work", [
    ["cut", [0.27, 0.5, 0.6], [0.4, 0.58, 0.72], 0.09],
    ["cut", [0.35, 0.15, 0.73], [0.65, 0.3, 0.73], 0.08],
    ["add", [0.4, 0.1, 0.69], [0.45, 0.4, 0.69], 0.03],
    ["cut", [0.27, 0.57, 0.3], [0.73, 0.57, 0.4], 0.08],
  ]);
  const kept = await call("draw", { ...OUTSIDE, earlierFrames: 1 });
  await call("loseContext");
  const restored = await call("draw", OUTSIDE);
  await call("show", { hasFloor: true });
  const fresh = await call("draw", OUTSIDE);
  expect(differences(before, fresh)).toBeGreaterThan(3000);
  expect(differences(restored, fresh)).toBe(0);
  expect(kept.filter((byte, at) => Math.abs(byte - fresh[at]) > 1)).toHaveLength(0);
  expect(page.faults).toEqual([]);
});

test("the outline fades over one pixel, in a multisampled picture and over a page", async () => {
  const browser = await launchBrowser([]);
  try {
    const { page, call } = await openStone("ball", 128, browser);
    for (const isAlone of [false, true]) {
      await call("show", { probes: ["SHOW_DISTANCE"], isAlone });
      const outline = await call("measureOutline", { eye: [0.1, 0.6, 0.9], at: [0, 0.5, 0] });
      const between = (low, high) => outline.filter(({ pixelsOut }) => pixelsOut > low && pixelsOut < high);
      const coverage = (low, high) => mean(between(low, high).map((pixel) => pixel.coverage));
      expect(coverage(-2, -0.1)).toBe(1);
      expect(coverage(1.2, 2)).toBe(0);
      for (const from of [0, 0.25, 0.5, 0.75]) {
        expect(Math.abs(coverage(from, from + 0.25) - (0.875 - from))).toBeLessThan(0.15);
      }
      expect(outline.filter(({ alpha, coverage }) => alpha !== (isAlone ? coverage : 1))).toEqual([]);
    }
    expect(page.faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
