import { readFileSync } from "node:fs";
import { TIP_SIZES } from "../src/scenes/workshop/bench-layout";
import { readGlypt, writeGlypt } from "../src/volume/glypt-file";
import { launchBrowser, openPage, pairedHeadset } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { handForTip } from "../test/support/visitor";
import { median, percentile } from "./measure";
import { ReferenceClock, REPLAYS } from "./reference";
import { painted, sweepAt } from "./stones";

const FRAMES = 900;
/** A headset runs all day, so the compiler has long done its work. */
const WARM_UP_FRAMES = 900;
/** One tool of each kind, by its name on the bench. */
const TOOLS = {
  ball: "ball-medium",
  chisel: "chisel",
  fill: "fill",
  sander: "sander",
  punch: "punch",
  brush: "paintbrush",
};
/** A replay is a stroke of three seconds, from this far into the sweep, and the frames in which the trigger is let go. */
const STROKE_FRAMES = 216;
const STROKE_FROM_SECONDS = 6;
const RELEASE_FRAMES = 10;

export async function frames() {
  const browser = await launchBrowser();
  const venue = await TestVenue.open();
  const firstLoadKB = await firstLoad(browser, venue);
  const visitor = await pairedHeadset(browser, venue, { restMs: 0 });
  const body = Buffer.from(writeGlypt(painted(readGlypt(readFileSync("assets/built/stones-128/rock.glypt")))));
  await visitor.page.route("**/stones-128/rock.glypt", (route) => route.fulfill({ body }));
  await visitor.page.reload();
  await visitor.enterVr();
  await visitor.look([0, 1.6, 0], [0, 1.3, -0.64]);
  await visitor.press("Carve freely");
  await visitor.take("ball-medium");
  await visitor.moveTip(sweepAt(0));
  await visitor.button("trigger", 1);
  const seen = await visitor.sees();
  const handAt = (frame) =>
    handForTip(seen, sweepAt(frame < WARM_UP_FRAMES ? (frame % 300) / 72 : (frame - WARM_UP_FRAMES + 300) / 72));
  const path = Array.from({ length: WARM_UP_FRAMES + FRAMES }, (_, frame) => handAt(frame));
  await moveAlong(visitor, path.slice(0, WARM_UP_FRAMES));
  const before = await visitor.sees();
  const times = await moveAlong(visitor, path.slice(WARM_UP_FRAMES));
  const after = await visitor.sees();
  const byTool = await replayEachTool(visitor);
  await browser.close();
  if (after.tally.cut - before.tally.cut < 20_000) throw new Error("The tool hardly met the stone.");
  return {
    frameScriptP99RefMs: Math.max(...Object.values(byTool).map((times) => percentile(times, 0.99))),
    ...Object.fromEntries(
      Object.entries(byTool).map(([kind, times]) => [`${kind}ScriptP99RefMs`, percentile(times, 0.99)]),
    ),
    frameScriptMaxRefMs: Math.max(...Object.values(byTool).flat()),
    frameScriptP99Ms: percentile(times.script, 0.99),
    frameWallP99Ms: percentile(times.wall, 0.99),
    frameScriptMedianMs: median(times.script),
    uploadBytesPerFrame: (after.uploadedBytes - before.uploadedBytes) / (after.frames - before.frames),
    drawCallsPerEye: after.drawCalls,
    triangles: after.triangles,
    firstLoadKB,
  };
}

/** Each tool's script times in reference milliseconds, at its largest and mirrored. Undo brings the same rock back. */
async function replayEachTool(visitor) {
  const clock = new ReferenceClock();
  const [x, y] = sweepAt(STROKE_FROM_SECONDS);
  const undo = async () => {
    await visitor.button("trigger", 0);
    await visitor.moveTip([x, y, 1.15]);
    await visitor.click("a-button");
    return visitor.until((seen) => seen.isSettled);
  };
  const rock = await undo();
  await visitor.use("mirror");
  const byTool = {};
  for (const [kind, name] of Object.entries(TOOLS)) {
    await takeLargest(visitor, name);
    await visitor.moveTip([x, y, 1.15]);
    const seen = await visitor.sees();
    const path = Array.from({ length: STROKE_FRAMES + RELEASE_FRAMES }, (_, frame) => [
      ...handForTip(seen, sweepAt(STROKE_FROM_SECONDS + frame / 72)),
      frame < STROKE_FRAMES ? 1 : 0,
    ]);
    const replays = [];
    for (let n = 0; n < REPLAYS; n++) {
      const { uploadedBytes } = await visitor.sees();
      replays.push((await moveAlong(visitor, path)).script);
      const after = await visitor.sees();
      const hasWorked = kind === "brush" ? after.uploadedBytes > uploadedBytes : after.voxels !== rock.voxels;
      if (!hasWorked) throw new Error(`The ${kind} did not meet the stone.`);
      if ((await undo()).voxels !== rock.voxels) throw new Error("Undo did not bring the rock back.");
    }
    clock.sample();
    byTool[kind] = replays;
  }
  return Object.fromEntries(Object.entries(byTool).map(([kind, replays]) => [kind, clock.perFrame(replays)]));
}

async function takeLargest(visitor, name) {
  const held = async () => (await visitor.sees()).tools.find((tool) => tool.isHeld);
  if ((await held()).name !== name) await visitor.take(name);
  while ((await held()).radius < TIP_SIZES.at(-1)) {
    await visitor.stick(0, -1);
    await visitor.stick(0, 0);
  }
}

/**
 * Moves the right hand through one point a frame, at 72 Hz by the page's clock, and times the page's frame callbacks.
 * A point's fourth number, if it has one, is the trigger.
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
    let isOnPath = false;
    session.requestAnimationFrame = (callback) =>
      request.call(session, (...args) => {
        if (isOnPath) console.timeStamp("frame starts");
        callback(...args);
        if (isOnPath) console.timeStamp("frame ends");
      });
    // The frame that was asked for already cannot be timed.
    await nextFrame();
    await nextFrame();
    isOnPath = true;
    for (const [x, y, z, trigger] of path) {
      quest.controllers.right.position.set(x, y, z);
      if (trigger !== undefined) quest.controllers.right.updateButtonValue("trigger", trigger);
      await nextFrame();
    }
    isOnPath = false;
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
