// Visits that do not end as the visitor meant them to. They follow each other on one headset.
import { readGlypt } from "../../src/volume/glypt-file";
import { pairedHeadset, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser({ keepsPages: true });
let venue;
let visitor;
let page;
let earlierPieces;

beforeAll(async () => {
  venue = await TestVenue.open();
  visitor = await pairedHeadset(shared.browser, venue);
  page = visitor.page;
  await page.evaluate(() => (window.realPostMessage = Worker.prototype.postMessage));
  await visitor.enterVr();
});

beforeEach(async () => {
  await page.evaluate(() => (Worker.prototype.postMessage = window.realPostMessage));
  if ((await visitor.sees()).phase === "badge") await visitor.press("Got it!");
  earlierPieces = (await venue.pieces()).map(({ id }) => id);
});

/** Returns how many voxels are left. */
async function carve() {
  await visitor.look([0, 1.6, 0], [0, 1.3, -0.64]);
  await visitor.startCarving();
  await visitor.moveTip([0.5, 0.5, 1.3]);
  return (await visitor.frames(3)).voxels;
}

async function storedVoxels() {
  const { id } = await until(async () => (await venue.pieces()).find(({ id }) => !earlierPieces.includes(id)));
  return readGlypt((await venue.staff("GET", `/api/pieces/${id}/file`)).bytes).countSolid();
}

test("the clock stops while the headset lies still, and an abandoned visit is saved and reset", async () => {
  const voxels = await carve();
  await page.evaluate(() => (window.skippedMs += 15_000));
  expect(await visitor.clockRuns()).toBe(false);
  await page.evaluate(() => (window.skippedMs += 100_000));
  await visitor.until(({ phase, inVr }) => phase === "choosing" && inVr);
  expect(await storedVoxels()).toBe(voxels);
});

test("staff add time, end a visit and reset the headset", async () => {
  const voxels = await carve();
  const { id } = await visitor.station();
  const command = (action) => venue.staff("POST", `/api/stations/${id}/commands`, { action });
  // Or a slow server would let the added time run out again before it is seen.
  await page.evaluate(() => (window.frameMs = 0));
  await command("add-time");
  await visitor.until(({ secondsLeft }) => secondsLeft > 300);
  await page.evaluate(() => (window.frameMs = 100));
  await command("end");
  await visitor.readBadge();
  await command("reset");
  await visitor.until(({ phase }) => phase === "choosing");
  expect(await storedVoxels()).toBe(voxels);
});

test("a piece that cannot be packed stays on show, and is saved from a draft once one can be stored", async () => {
  await page.evaluate(() => {
    window.failingCalls = ["pack", "saveDraft"];
    Worker.prototype.postMessage = function (message, transfer) {
      if (window.failingCalls.includes(message.path?.[0])) throw new Error("Out of memory");
      realPostMessage.call(this, message, transfer);
    };
  });
  await carve();
  await visitor.press("Finish");
  await visitor.press("Yes");
  await until(async () => /on show: Out of memory/.test((await visitor.station()).report.problem));
  const { phase, voxels } = await visitor.sees();
  expect(phase).toBe("saving");

  await page.evaluate(() => (window.failingCalls = ["pack"]));
  await visitor.press("Save");
  await visitor.readBadge();
  expect(await storedVoxels()).toBe(voxels);
  expect(page.faults).toEqual([]);
});

test("the making is replayed although its time-lapse comes late", async () => {
  const voxels = await carve();
  await page.evaluate(() => {
    Worker.prototype.postMessage = function (message, transfer) {
      const send = () => realPostMessage.call(this, message, transfer);
      if (message.path?.[0] !== "timeLapse") return send();
      window.release = () =>
        new Promise((done) => {
          this.addEventListener("message", ({ data }) => data.id === message.id && done());
          send();
        });
    };
  });
  for (const label of ["Finish", "Yes"]) await visitor.press(label);
  await visitor.until(({ buttons }) => buttons.some(({ label }) => label === "Skip"));
  expect((await visitor.frames(15)).phase).toBe("saving");
  await page.evaluate("release()");
  await visitor.until((seen) => seen.voxels > voxels);
  expect((await visitor.until(({ phase }) => phase === "badge")).voxels).toBe(voxels);
  expect(await storedVoxels()).toBe(voxels);
});

test("a piece whose packing hangs is saved from its draft, and gets its badge without a time-lapse", async () => {
  const voxels = await carve();
  await page.evaluate(() => {
    Worker.prototype.postMessage = function (message, transfer) {
      if (!["pack", "timeLapse"].includes(message.path?.[0])) realPostMessage.call(this, message, transfer);
    };
  });
  await visitor.press("Finish");
  await visitor.press("Yes");
  expect((await visitor.frames(10)).phase).toBe("saving");
  await visitor.waitAbout(({ phase }) => phase === "badge");
  expect(await storedVoxels()).toBe(voxels);
  expect(page.faults).toEqual([]);
});
