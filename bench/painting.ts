import { execFileSync } from "node:child_process";
import { Painting } from "../src/paint/painting";
import { writePainting } from "../src/paint/io/painting-file";
import { playStrokes, readPaintStrokes } from "../src/paint/io/stroke-file";
import { Studio } from "../src/paint/studio";
import { launchBrowser, openRig, pairedHeadset } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { moveAlong } from "./frames";
import { median, percentile, timed } from "./measure";

/** A looping line in front of the visitor, in metres from the easel. */
const scribbleAt = (t) => [0.3 * Math.sin(1.3 * t), 0.25 * Math.sin(0.83 * t + 1), 0.15 * Math.sin(0.47 * t)];

export async function painting() {
  const valley = new Painting();
  playStrokes(valley, readPaintStrokes(execFileSync(process.execPath, ["docs/examples/valley.mjs"])));
  // Once to warm up.
  scribble(5e5);
  const [small, large] = [2e6, 20e6].map(scribble);
  // Only now, since their start would take the cores from the strokes.
  const browser = await launchBrowser();
  const venue = await TestVenue.open();
  const page = await openRig(
    await browser.newContext({ viewport: { width: 400, height: 400 } }),
    venue.address,
    "bench/paint-measures.ts",
  );
  const look = (file) => page.evaluate((base64) => window.rig.look(base64), Buffer.from(file).toString("base64"));
  const views = [await look(writePainting(valley)), await look(small.file)];
  const huge = await look(large.file);
  await page.setViewportSize({ width: 96, height: 96 });
  const live = await page.evaluate("rig.watchStrokes()");
  await page.close();
  const frames = await inTheStudio(browser, venue, small.file);
  await browser.close();
  return {
    paintCellsPerSecond: small.cellsPerSecond,
    paintStagedCellsPerSecond: stagedCellsPerSecond(),
    ...frames,
    ...live,
    foveationRatio: Math.min(...views.map(({ fullMs, foveatedMs }) => fullMs / foveatedMs)),
    paintFetchesPerPixel: Math.max(...views.map(({ fetches }) => fetches)),
    paintCellsPerSecondAt20M: large.cellsPerSecond,
    paintBytesPerCellAt20M: huge.bytes / large.cells,
    paintFetchesPerPixelAt20M: huge.fetches,
    paintRenderCostAt20M: huge.foveatedMs / views[1].foveatedMs,
  };
}

/** One stroke after another, through the studio's queue. */
function* strokes(radius, spread) {
  for (let n = 0; ; n++) {
    const dab = (t) => ({
      at: scribbleAt(t).map((metres) => spread * metres),
      radius,
      rgba: [0.5 + 0.5 * Math.sin(n), (n % 5) / 4, (n % 3) / 2, 1],
      turn: [0, 0, 0, 1],
    });
    yield [
      { do: "begin", brush: { name: "paint", stamp: "sphere", hardness: 1 } },
      ...Array.from({ length: 100 }, (_, i) => ({ do: "dab", dab: dab(2 * n + i / 50) })),
    ];
  }
}

/** Changes of a cell's paint for each second of refining, painting and merging. */
function scribble(cells) {
  const studio = new Studio(new Painting(1.2 * cells));
  const { painting } = studio;
  let ms = 0;
  for (const commands of strokes(0.02, cells > 2e6 ? 2.5 : 1)) {
    for (const command of commands) studio.push(command);
    ms += timed(() => studio.finish());
    if (painting.tree.cells >= cells) break;
  }
  return {
    cellsPerSecond: (1000 * studio.cellsWritten) / ms,
    cells: painting.tree.cells,
    file: writePainting(painting),
  };
}

/** The same, with the bricks baked and staged for the GPU as well. */
function stagedCellsPerSecond() {
  const studio = new Studio(new Painting(4e6));
  let ms = 0;
  for (const commands of strokes(0.02, 1)) {
    for (const command of [...commands, { do: "end" }]) studio.push(command);
    while (studio.isBusy) ms += timed(() => studio.nextBatch(() => true));
    if (studio.cellsWritten > 1.5e6) return (1000 * studio.cellsWritten) / ms;
  }
}

/** The real page, on a painting of two million cells that was saved on the headset. */
async function inTheStudio(browser, venue, file) {
  await venue.staff("PUT", "/api/settings", { paintCells: 2_100_000 });
  const visitor = await pairedHeadset(browser, venue);
  await visitor.page.evaluate(async (base64) => {
    const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    await answer(
      (await answer(indexedDB.open("glypt")))
        .transaction("paintings", "readwrite")
        .objectStore("paintings")
        .put({ name: "LARGE", savedAt: 0, bytes }),
    );
  }, Buffer.from(file).toString("base64"));
  await visitor.enterVr();
  for (const label of ["Paint in the air", "Brushes", "Files", "LARGE"]) await visitor.press(label);
  await visitor.until(({ studio }) => studio.cells > 2e6 && !studio.isBusy);
  await visitor.press("Home");
  await drawNowAndThen(visitor.page);
  const { gpuBytes, cells } = (await visitor.sees()).studio;
  const handAt = (frame) => scribbleAt(frame / 72).map((metres, axis) => metres + [0, 1.34, -0.44][axis]);
  await visitor.reach(handAt(0));
  await visitor.frames();
  await visitor.button("trigger", 1);
  await moveAlong(
    visitor,
    Array.from({ length: 400 }, (_, frame) => handAt(frame)),
  );
  const before = await visitor.sees();
  const times = await moveAlong(
    visitor,
    Array.from({ length: 600 }, (_, frame) => handAt(400 + frame)),
  );
  const after = await visitor.sees();
  await visitor.button("trigger", 0);

  const latencies = [];
  for (let dab = 0; dab < 5; dab++) {
    await visitor.reach(handAt(1500 + 90 * dab));
    await visitor.frames(10);
    await visitor.until(({ studio }) => !studio.isBusy);
    latencies.push(await framesUntilPaint(visitor.page));
    await visitor.button("trigger", 0);
  }
  return {
    paintFrameScriptP99Ms: percentile(times.script, 0.99),
    paintFrameWallP99Ms: percentile(times.wall, 0.99),
    paintFrameScriptMedianMs: median(times.script),
    paintUploadBytesPerFrame:
      (after.studio.uploadedBytes - before.studio.uploadedBytes) / (after.frames - before.frames),
    paintLatencyFrames: median(latencies),
    paintBytesPerCell: gpuBytes / cells,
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
      await new Promise(requestAnimationFrame);
      if (window.glypt.inspect().studio.cellsWritten > cellsWritten) return frames;
    }
    return 50;
  });
}
