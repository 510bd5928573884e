import { pairedHeadset, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

/** Runs in the page. Its clock takes the longest steps that the exhibit follows, while the replay is on. */
async function hurryReplay() {
  for (let seen; (seen = glypt.inspect()).phase !== "badge"; await nextFrame()) {
    window.frameMs = seen.buttons.some(({ label }) => label === "Skip") ? 250 : 100;
  }
  window.frameMs = 100;
}

test("a hundred visits in a row leave the scene, the GPU and the heap level, and a hundred pieces", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue, { viewport: { width: 64, height: 48 }, countsGl: true });
  await visitor.enterVr();
  await visitor.page.evaluate(() => (window.paintsPanels = false));
  const browser = await visitor.page.context().newCDPSession(visitor.page);
  const measure = async () => {
    await until(async () => (await visitor.station()).report.unsent === 0);
    // Babylon ends a disposal with observers that run after the next frame, and are then removed by timers.
    await visitor.frames(5);
    await visitor.page.evaluate(() => new Promise((done) => setTimeout(done)));
    await browser.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await browser.send("Runtime.getHeapUsage");
    const gl = await visitor.page.evaluate(() => window.glLedger());
    return { gl, counts: (await visitor.sees()).counts, mb: (usedSize + backingStorageSize) / 2 ** 20 };
  };

  let early;
  for (let visit = 1; visit <= 100; visit++) {
    await visitor.press("Change a figure");
    await visitor.press(["Bear", "Rocket"][visit % 2]);
    await visitor.take("ball-large");
    await visitor.moveTip([0.5, 0.3, 0.6]);
    await visitor.click();
    expect((await visitor.sees()).phase).toBe("sculpting");
    for (const label of ["Finish", "Yes"]) await visitor.press(label);
    await visitor.page.evaluate(hurryReplay);
    await visitor.press("Got it!");
    if (visit % 10 === 0) {
      await visitor.page.evaluate(() => quest.activeSession.end());
      await visitor.enterVr();
    }
    if (visit === 20) early = await measure();
  }

  const late = await measure();
  expect(late.counts).toEqual(early.counts);
  expect(late.gl).toEqual(early.gl);
  expect(late.gl.bytes).toBeGreaterThan(2 ** 20);
  // One sculpture kept by mistake would be 6 MB.
  expect(late.mb - early.mb).toBeLessThan(3);
  await until(async () => (await venue.pieces()).length === 100);
  expect(visitor.page.faults).toEqual([]);
}, 480_000);
