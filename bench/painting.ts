// The studio's speed and memory: in its worker, in a bare page, and on an emulated headset.
import { DEFAULT_OFFER } from "../src/protocol/settings";
import { launchBrowser, openRig, pairedHeadset } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { moveAlong } from "./frames";
import { median, percentile } from "./measure";
import { workerSpeed } from "./paint-worker-speed";
import { handFor, resumePainting, scribble, scribbleAt } from "./paintings";
import { ReferenceClock, REPLAYS } from "./reference";

const STROKE_FRAMES = 300;
const LATENCY_DABS = 25;
const handAt = (frame) => handFor(scribbleAt(frame / 72));

export async function painting() {
  // Once to warm up.
  scribble(5e5);
  const [small, full, large] = [2e6, 0.97 * DEFAULT_OFFER.paintCells, 20e6].map((cells) => scribble(cells));
  const soft = scribble(2e6, 0);
  const worker = workerSpeed(small.file);
  // Only now, since their start would take the cores from the strokes.
  const browser = await launchBrowser();
  const venue = await TestVenue.open();
  await venue.staff("PUT", "/api/settings", { studio: "full" });
  const context = await browser.newContext({ viewport: { width: 400, height: 400 } });
  const page = await openRig(context, venue.address, "bench/paint-measures.ts");
  const look = ({ file }) => page.evaluate((base64) => window.rig.look(base64), Buffer.from(file).toString("base64"));
  const haze = await look(soft);
  const solid = await look(small);
  const huge = await look(large);
  const paintRayErrorDegrees = await page.evaluate("rig.rayAngleError(15000)");
  const paintRayErrorAtCentreDegrees = await page.evaluate("rig.rayAngleError(0)");
  await page.setViewportSize({ width: 128, height: 128 });
  const live = await page.evaluate("rig.watchStrokes()");
  const lags = await page.evaluate(
    (args) => window.rig.seenLags(...args),
    [Buffer.from(small.file).toString("base64"), ["paint", "erase", "recolor"]],
  );
  await page.close();
  const atBudget = await pairedHeadset(browser, venue, { restMs: 0 });
  const { gpuBytes, cells } = (await resumePainting(atBudget, full.file)).studio;
  await atBudget.page.context().close();
  const frames = await inTheStudio(await pairedHeadset(browser, venue, { restMs: 0 }), small.file);
  await browser.close();
  return {
    ...worker,
    paintSeenLagFrames: lags.paint.seen,
    eraserSeenLagFrames: lags.erase.seen,
    recolourSeenLagFrames: lags.recolor.seen,
    paintLagFramesIfNoStandIns: lags.paint.plain,
    eraserLagFramesIfNoStandIns: lags.erase.plain,
    ...frames,
    paintBytesPerCell: gpuBytes / cells,
    ...live,
    paintRayErrorDegrees,
    paintRayErrorAtCentreDegrees,
    foveationRatio: haze.fullMs / haze.foveatedMs,
    paintFetchesPerPixel: haze.fetches,
    paintCellsPerSecond: small.cellsPerSecond,
    paintCellsPerSecondAt20M: large.cellsPerSecond,
    paintBytesPerCellAt20M: huge.bytes / large.cells,
    paintRenderCostAt20M: huge.foveatedMs / solid.foveatedMs,
  };
}

/** The real page, while a hand paints through the thick of a painting. Each stroke is undone before the next. */
export async function inTheStudio(visitor, file) {
  const clock = new ReferenceClock();
  await resumePainting(visitor, file);
  await visitor.press("Home");
  await drawNowAndThen(visitor.page);
  const path = Array.from({ length: STROKE_FRAMES }, (_, frame) => [...handAt(400 + frame), 1]);
  const replays = [];
  // The first is to warm up.
  for (let n = 0; n <= REPLAYS; n++) {
    await visitor.reach(handAt(400));
    const before = await visitor.frames();
    const times = await moveAlong(visitor, path);
    const after = await visitor.sees();
    if (after.studio.cellsWritten - before.studio.cellsWritten < 50_000) throw new Error("The hand hardly painted.");
    const bytes = (after.studio.uploadedBytes - before.studio.uploadedBytes) / (after.frames - before.frames);
    if (n > 0) replays.push({ ...times, bytes });
    await visitor.button("trigger", 0);
    // The menu enables its button a moment after the stroke.
    await visitor.until(({ studio }) => !studio.isBusy);
    await visitor.frames(40);
    await visitor.press("Undo");
    await visitor.until(({ studio }) => studio.canRedo && !studio.isBusy);
    clock.sample();
  }

  const latencies = [];
  for (let dab = 0; dab < LATENCY_DABS; dab++) {
    await visitor.reach(handAt(1500 + 90 * dab));
    await visitor.frames(10);
    await visitor.until(({ studio }) => !studio.isBusy);
    latencies.push(await framesUntilPaint(visitor.page));
    await visitor.button("trigger", 0);
  }
  const scripts = replays.map(({ script }) => script);
  return {
    paintFrameScriptP99RefMs: percentile(clock.perFrame(scripts), 0.99),
    paintFrameScriptP99Ms: percentile(scripts.flat(), 0.99),
    paintFrameScriptMedianMs: median(scripts.flat()),
    paintFrameWallP99Ms: percentile(
      replays.flatMap(({ wall }) => wall),
      0.99,
    ),
    paintUploadBytesPerFrame: median(replays.map(({ bytes }) => bytes)),
    paintLatencyFrames: median(latencies),
  };
}

/** A software GPU that never draws piles up the uploads, until it takes a whole core and frames come at 5 a second. */
function drawNowAndThen(page) {
  return page.evaluate(() => {
    let frames = 0;
    const tick = () => {
      frames++;
      window.draws = frames % 40 === 0;
      requestAnimationFrame(tick);
    };
    tick();
  });
}

/** From the frame that reads the trigger to the first that is drawn with the stroke's own cells on the GPU. */
function framesUntilPaint(page) {
  return page.evaluate(async () => {
    const { cellsWritten } = window.glypt.inspect().studio;
    quest.controllers.right.updateButtonValue("trigger", 1);
    for (let frames = 0; frames < 50; frames++) {
      await nextFrame();
      if (window.glypt.inspect().studio.cellsWritten > cellsWritten) return frames;
    }
    return 50;
  });
}
