import { launchBrowser, openPage, pairedHeadset } from "../test/browser";
import { TestVenue } from "../test/venue";
import { median, percentile } from "./measure";
import { sweepAt } from "./stones";

const FRAMES = 900;
/** A headset runs all day, so the compiler has long done its work. */
const WARM_UP_FRAMES = 1500;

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
    frameScriptP99Ms: percentile(times, 0.99),
    frameScriptMedianMs: median(times),
    uploadBytesPerFrame: (after.uploadedBytes - before.uploadedBytes) / (after.frames - before.frames),
    drawCallsPerEye: after.drawCalls,
    triangles: after.triangles,
    firstLoadKB,
  };
}

/** Moves the right hand through one point a frame, at 72 Hz by the page's clock, and times the page's frame callbacks. */
export function moveAlong(visitor, path) {
  return visitor.page.evaluate(async (path) => {
    const [times, session] = [[], quest.activeSession];
    const request = session.requestAnimationFrame;
    window.frameMs = 1000 / 72;
    session.requestAnimationFrame = (callback) =>
      request.call(session, (...args) => {
        const start = window.realNow();
        callback(...args);
        times.push(window.realNow() - start);
      });
    for (const point of path) {
      quest.controllers.right.position.set(...point);
      await new Promise(requestAnimationFrame);
    }
    delete session.requestAnimationFrame;
    return times;
  }, path);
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
