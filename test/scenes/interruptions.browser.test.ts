import { readGlypt } from "../../src/volume/glypt-file";
import { pairedHeadset, storedDrafts, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

async function atWork({ keepsLight = false } = {}) {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue);
  await visitor.page.evaluate((keeps) => (window.keepsLight = keeps), keepsLight);
  await visitor.enterVr();
  await visitor.look([0, 1.6, 0], [0, 1.3, -0.64]);
  await visitor.startCarving();
  await visitor.moveTip([0.5, 0.5, 1.3]);
  return { venue, visitor, page: visitor.page, voxels: (await visitor.frames(3)).voxels };
}

async function storedVoxels(venue) {
  const { id } = await until(async () => (await venue.pieces())[0]);
  return readGlypt((await venue.staff("GET", `/api/pieces/${id}/file`)).bytes).countSolid();
}

async function draftedVoxels(page) {
  const [bytes] = await storedDrafts(page);
  return bytes && readGlypt(Uint8Array.from(bytes)).countSolid();
}

test("the sculpture outlasts the system menu, sleeping controllers, recentring and leaving VR", async () => {
  const { venue, visitor, page, voxels } = await atWork();
  await page.evaluate(() => quest.updateVisibilityState("visible-blurred"));
  expect(await visitor.clockRuns()).toBe(false);
  await page.evaluate(() => quest.updateVisibilityState("visible"));
  await visitor.moveTip([0.5, 0.6, 1.3]);
  expect(await visitor.clockRuns()).toBe(true);

  // Its position is a guess that drifts through the stone, and it is found again in the middle of it.
  await visitor.moveTip([0.5, 0.6, 1.1]);
  await visitor.button("trigger", 1);
  await visitor.withHand((hand) => (hand.isGuessed = true));
  for (const z of [0.9, 0.7, 0.6]) await visitor.moveTip([0.5, 0.6, z]);
  await visitor.withHand((hand) => (hand.isGuessed = false));
  const found = await visitor.frames(8);
  expect(found.voxels).toBe(voxels);
  expect(found.tools.some((tool) => tool.isHeld)).toBe(true);
  await visitor.button("trigger", 0);
  await visitor.moveTip([0.5, 0.6, 1.3]);

  // The tool goes by the grip, wherever the ray is.
  const tipHeight = async () => (await visitor.frames()).tools.find((tool) => tool.isHeld).tip[1];
  const height = await tipHeight();
  await visitor.withHand((hand) => (hand.inputSource.gripSpace[IWER.P_SPACE].offsetMatrix[13] += 0.05));
  expect(await tipHeight()).toBeCloseTo(height + 0.05, 3);

  // It sleeps with the trigger down, and wakes behind the stone: the way between must not be cut.
  await visitor.button("trigger", 1);
  await visitor.withHand((hand) => {
    hand.connected = false;
  });
  await visitor.moveTip([0.5, 0.6, -0.3]);
  await visitor.withHand((hand) => {
    hand.connected = true;
  });
  expect((await visitor.frames(5)).voxels).toBe(voxels);
  await visitor.button("trigger", 0);
  await visitor.withHand((hand) => {
    hand.connected = false;
  });
  await visitor.waitAbout(({ tools }) => tools.every((tool) => !tool.isHeld));
  await visitor.withHand((hand) => {
    hand.connected = true;
  });

  await visitor.look([0.6, 1.3, 0.4], [0.6, 1.3, -1]);
  await page.evaluate(() => quest.recenter());
  await visitor.until(({ stand }) => Math.abs(stand[1] - 0.74) < 0.01 && Math.abs(stand[0]) < 0.01);

  await page.evaluate(() => quest.activeSession.end());
  await visitor.until(({ inVr }) => !inVr);
  expect(await visitor.clockRuns()).toBe(false);
  expect(await visitor.enterVr()).toMatchObject({ phase: "sculpting", voxels });
  // The visitor stands on the floor again, and the bench is as high as it was.
  const { head, stand } = await visitor.frames();
  expect([head[1], stand[1]]).toEqual([expect.closeTo(1.3), expect.closeTo(0.74)]);
  await visitor.finish();
  expect(await storedVoxels(venue)).toBe(voxels);
  expect(page.faults).toEqual([]);
});

test("after a lost WebGL context the eyes see the same carved stone, and carving goes on", async () => {
  const { visitor, page, voxels } = await atWork({ keepsLight: true });
  await visitor.reach([0.9, 0.5, 0.5]);
  await visitor.look([0, 1.3, -0.25], [0, 1.3, -1]);
  await visitor.waitAbout(({ hint }) => hint !== undefined);
  // The middle of the left eye, which the stone fills.
  const middle = async () => {
    await visitor.frames(3);
    return page.screenshot({ clip: { x: 52, y: 60, width: 24, height: 24 } });
  };
  // The governor gets to end its count of late frames, so that the quality is the same in both pictures.
  await page.evaluate(() => {
    window.frameMs = 0;
    window.draws = false;
  });
  await visitor.frames(80);
  await page.evaluate(() => (window.draws = true));
  const before = await middle();
  await page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const control = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    control.loseContext();
    await new Promise((done) => canvas.addEventListener("webglcontextlost", () => setTimeout(done, 100)));
    control.restoreContext();
    await new Promise((done) => canvas.addEventListener("webglcontextrestored", done));
  });
  await until(async () => (await middle()).equals(before));
  await page.evaluate(() => {
    window.frameMs = 100;
    window.draws = false;
  });
  await visitor.look([0, 1.6, 0], [0, 1.3, -0.64]);
  await visitor.stroke([0.3, 0.7, 1.1], [0.3, 0.7, 0.8]);
  expect(await visitor.sees()).toMatchObject({ inVr: true, voxels: expect.not.closeTo(voxels, -3) });
  // The emulator itself trips over a lost context.
  expect(page.faults.filter((fault) => !/^TypeError.*\n +at onDeviceFrame/.test(fault))).toEqual([]);
});

test("a reload offers the unfinished piece, and it arrives once", async () => {
  const { venue, visitor, page, voxels } = await atWork();
  await visitor.meanwhile(() => until(async () => (await draftedVoxels(page)) === voxels));
  await page.reload();
  await visitor.enterVr();
  await visitor.press("Carry on");
  const resumed = await visitor.until(({ phase }) => phase === "ready");
  expect(resumed.voxels).toBe(voxels);
  expect(resumed.secondsLeft).toBeLessThan(300);
  await visitor.finish();
  expect(await storedVoxels(venue)).toBe(voxels);
  await page.reload();
  await page.getByText("What will you make?").waitFor();
  expect(await venue.pieces()).toHaveLength(1);
  await until(async () => (await venue.get("/api/statistics")).total.finished === 1);
  expect((await venue.get("/api/statistics")).total).toMatchObject({ visits: 1, started: 1 });
});
