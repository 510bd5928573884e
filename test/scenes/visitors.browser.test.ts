import { pairedHeadset, useBrowser } from "../support/browser";
import { TestVenue } from "../support/venue";

const shared = useBrowser();
const held = ({ tools }) => tools.find((tool) => tool.isHeld);

async function inVr(button?) {
  const visitor = await pairedHeadset(shared.browser, await TestVenue.open());
  await visitor.enterVr(button);
  return visitor;
}

test("a seated left-handed visitor does everything with one hand, led by hints", async () => {
  const visitor = await inVr();
  visitor.side = "left";
  await visitor.withHand(() => {
    quest.controllers.right.connected = false;
  });
  await visitor.look([0, 1.1, 0], [0, 0.8, -0.6]);
  await visitor.until(({ stand }) => Math.abs(stand[1] - 0.54) < 0.01);
  await visitor.press("Carve freely");
  await visitor.until(({ hint }) => hint === "take");
  await visitor.take("ball-medium");
  await visitor.until(({ hint }) => hint === "work");

  await visitor.stick(0, -1);
  await visitor.stick(0, 0);
  expect(held(await visitor.sees()).radius).toBe(0.07);
  await visitor.use("mirror");
  await visitor.stroke([0.3, 0.5, 1.05], [0.3, 0.5, 0.75]);
  const carved = await visitor.sees();
  expect(carved.hint).toBeUndefined();
  expect(carved.drawCalls).toBeLessThanOrEqual(40);
  expect(carved.triangles).toBeLessThanOrEqual(100_000);
  expect(await visitor.lastPulse()).toBeGreaterThan(0);

  await visitor.moveTip([0.3, 0.5, 1.1]);
  await visitor.press("Undo");
  expect((await visitor.sees()).voxels).toBeGreaterThan(carved.voxels + 4000);
  await visitor.click("y-button");
  expect((await visitor.sees()).voxels).toBe(carved.voxels);

  await visitor.waitAbout(({ hint }) => hint === "work" || hint === "turn");
  await visitor.stick(1, 0);
  await visitor.until(({ standAngle }) => standAngle > 0.3);
  await visitor.stick(0, 0);
  await visitor.click("squeeze");
  await visitor.until((seen) => !held(seen) && seen.tools.every(({ tip, home }) => Math.abs(tip[1] - home[1]) < 0.005));
  expect(await visitor.finish()).toMatch(/^\w+(-\w+){3}$/);
  expect(visitor.page.faults).toEqual([]);
});

test("bare hands choose, carve, turn the stand and move the bench, in passthrough and in Greek", async () => {
  const visitor = await inVr("Passthrough");
  await visitor.page.evaluate(() => (quest.primaryInputMode = "hand"));
  visitor.isBare = true;
  await visitor.press("Ελληνικά");
  // The gloves' fingers follow the tracked ones, and a pinch closes only that hand.
  const pinchGaps = ({ fingertips }) =>
    fingertips.map(([thumb, forefinger]) => Math.hypot(...thumb.map((at, axis) => at - forefinger[axis])));
  await visitor.reach([0.3, 1, 0], [2, 1, 0]);
  await visitor.button("trigger", 1);
  const [leftGap, rightGap] = pinchGaps(await visitor.frames());
  expect(leftGap).toBeGreaterThan(0.035);
  expect(rightGap).toBeLessThan(0.015);
  await visitor.button("trigger", 0);
  const [free] = (await visitor.sees()).buttons;
  expect(free.label).toMatch(/^\p{Script=Greek}/u);
  const { stand, tally } = await visitor.startCarving(free.label);
  expect(tally.cut).toBeGreaterThan(1000);

  // The wrist turns the tool, although the hand's ray stays as it is.
  await visitor.moveTip([0.5, 0.5, 1.4]);
  const level = held(await visitor.frames()).tip;
  await visitor.withHand((hand) => (hand.wrist = new DOMMatrix().rotate(30, 0, 0)));
  expect(held(await visitor.frames()).tip[1] - level[1]).toBeCloseTo(0.15 * Math.sin(Math.PI / 6), 2);
  await visitor.withHand((hand) => (hand.wrist = undefined));

  const drag = async (from, to) => {
    const [a, b] = [from, to].map((place) => place.map((value, axis) => value + stand[axis]));
    await visitor.moveTip([0.5, 0.5, 1.4]);
    await visitor.reach(a, [a[0], a[1] + 1, a[2] + 0.2]);
    await visitor.button("trigger", 1);
    await visitor.reach(b, [b[0], b[1] + 1, b[2] + 0.2]);
    await visitor.button("trigger", 0);
    return visitor.sees();
  };
  expect((await drag([0, 0.02, 0.38], [0.15, 0.02, 0.35])).standAngle).toBeCloseTo(Math.atan2(0.15, 0.35), 1);
  expect((await drag([0, -0.13, 0.45], [0, -0.03, 0.45])).stand[1]).toBeCloseTo(stand[1] + 0.1, 2);

  await visitor.press((await visitor.sees()).buttons.at(-2).label);
  await visitor.press("Ναι");
  expect(await visitor.readBadge()).toMatch(/^\p{Script=Greek}+(-\p{Script=Greek}+){3}$/u);
  await visitor.press((await visitor.sees()).buttons.at(-1).label);
  await visitor.until(({ buttons }) => buttons[0]?.label === "Carve freely");
  expect(visitor.page.faults).toEqual([]);
});

test("starting over asks first, keeps the clock, and sends nothing", async () => {
  const visitor = await inVr();
  await visitor.startCarving();
  await visitor.moveTip([0.5, 0.5, 1.2]);
  for (const label of ["More", "Start over", "No"]) await visitor.press(label);
  expect((await visitor.sees()).phase).toBe("sculpting");
  for (const label of ["Start over", "Yes", "Change a figure", "Egyptian cat"]) await visitor.press(label);
  const { secondsLeft, tally } = await visitor.until(({ phase }) => phase === "ready");
  expect(secondsLeft).toBeLessThan(300);
  expect(tally.cut).toBe(0);
  await visitor.page.reload();
  await visitor.page.getByText("What will you make?").waitFor();
});
