import { launchBrowser, openPage, pairedHeadset } from "../test/browser";
import { TestVenue } from "../test/venue";
import { median, percentile } from "./measure";
import { sweepAt } from "./stones";

const FRAMES = 900;
/** A headset runs all day, so the compiler has long done its work. */
const WARM_UP_FRAMES = 900;

export async function frames() {
  const [browser, venue] = [await launchBrowser(), await TestVenue.open()];
  const firstLoadKB = await firstLoad(browser, venue);
  const visitor = await pairedHeadset(browser, venue);
  await visitor.enterVr();
  await visitor.look([0, 1.6, 0], [0, 1.3, -0.64]);
  await visitor.press("Carve freely");
  await visitor.take("ball-medium");
  await visitor.moveTip(sweepAt(0));
  await visitor.button("trigger", 1);
  const { stand } = await visitor.sees();
  const handAt = (frame) =>
    sweepAt(frame < WARM_UP_FRAMES ? (frame % 300) / 72 : (frame - WARM_UP_FRAMES + 300) / 72).map(
      (unit, axis) => stand[axis] + 0.5 * unit + [-0.25, 0, -0.1][axis],
    );
  const path = Array.from({ length: WARM_UP_FRAMES + FRAMES }, (_, frame) => handAt(frame));
  await moveAlong(visitor, path.slice(0, WARM_UP_FRAMES));
  const before = await visitor.sees();
  const times = await moveAlong(visitor, path.slice(WARM_UP_FRAMES));
  const after = await visitor.sees();
  await browser.close();
  if (after.tally.cut - before.tally.cut < 20_000) throw new Error("The tool hardly met the stone.");
  return {
    frameScriptP99Ms: percentile(times.script, 0.99),
    frameWallP99Ms: percentile(times.wall, 0.99),
    frameScriptMedianMs: median(times.script),
    uploadBytesPerFrame: (after.uploadedBytes - before.uploadedBytes) / (after.frames - before.frames),
    drawCallsPerEye: after.drawCalls,
    triangles: after.triangles,
    firstLoadKB,
  };
}

/**
 * Moves the right hand through one point a frame, at 72 Hz by the page's clock, and times the page's frame callbacks.
 * `script` is the time that the page's thread ran, garbage collection included. `wall` also has the time that it
 * waited for a core, which it shares with the emulator's software GPU, the workers and the server.
 */
export async function moveAlong({ page }, path) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await page.evaluate(async (path) => {
    const session = quest.activeSession;
    const request = session.requestAnimationFrame;
    window.frameMs = 1000 / 72;
    session.requestAnimationFrame = (callback) =>
      request.call(session, (...args) => {
        console.timeStamp("frame starts");
        callback(...args);
        console.timeStamp("frame ends");
      });
    for (const point of path) {
      quest.controllers.right.position.set(...point);
      await new Promise(requestAnimationFrame);
    }
    delete session.requestAnimationFrame;
  }, path);
  const marks = JSON.parse((await browser.stopTracing()).toString())
    .traceEvents.filter(({ args }) => args?.data?.message?.startsWith("frame "))
    .sort((a, b) => a.ts - b.ts);
  const spans = (clock) =>
    marks.flatMap((mark, i) =>
      mark.args.data.message === "frame ends" && i > 0 ? (mark[clock] - marks[i - 1][clock]) / 1000 : [],
    );
  if (!(spans("tts").filter((ms) => ms > 0).length > 0.9 * path.length))
    throw new Error(`The trace has no times for the frames. ${JSON.stringify(marks[0])}`);
  return { script: spans("tts"), wall: spans("ts") };
}

/** Every request that starts before the opening panel shows, in full, with its headers. */
async function firstLoad(browser, venue) {
  const context = await browser.newContext({ viewport: { width: 320, height: 240 } });
  const requests = [];
  context.on("request", (request) => request.url().startsWith("http") && requests.push(request));
  const page = await openPage(context, venue.address);
  await page.getByRole("button", { name: "Carve freely" }).waitFor();
  const shownAt = await page.evaluate(
    () => performance.timeOrigin + performance.getEntriesByName("opening panel")[0].startTime,
  );
  let bytes = 0;
  for (const request of [...requests]) {
    const { responseBodySize, responseHeadersSize } = await request.sizes();
    if (request.timing().startTime < shownAt) bytes += responseBodySize + responseHeadersSize;
  }
  await context.close();
  return bytes / 1000;
}
