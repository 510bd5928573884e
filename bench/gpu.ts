// The instructions that an Adreno would execute for a whole frame of the real page. docs/performance.md has the method.
import { readFileSync } from "node:fs";
import { writeGlypt } from "../src/volume/glypt-file";
import { launchBrowser, pairedHeadset } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { handForTip } from "../test/support/visitor";
import { prepareCompiler } from "./gpu/adreno";
import { costProgram } from "./gpu/program-cost";
import { recordDraws } from "./gpu/recording";
import { billionsOf, DISPLAY, printDraws } from "./gpu/report";
import { gpuPainting } from "./gpu-painting";
import { sum } from "./measure";
import { carvedPiece, painted, sweepAt } from "./stones";

const STANDING = { eye: [0, 1.6, 0], at: [0, 1.29, -0.64] };
/** The views, and whether the stand is turning meanwhile, which makes all of the stone's light out of date. */
const VIEWS = {
  gpuStandingG: STANDING,
  gpuLeaningG: { eye: [0, 1.45, -0.22], at: STANDING.at },
  gpuCloseG: { eye: [0, 1.27, -0.44], at: [0, 1.26, -0.64], leastStoneShare: 0.95 },
  gpuTurningG: { ...STANDING, turns: true },
};
const STONE = "sculpture";

export async function gpu() {
  const obstacle = prepareCompiler();
  if (obstacle) {
    console.log(`  Skipped: Mesa's Adreno compiler is not installed. ${obstacle}`);
    return {};
  }
  // With multisampling, as in a headset, where the outline is smoothed.
  const browser = await launchBrowser([]);
  const visitor = await startCarving(browser);
  const programs = new Map();
  const figures = {};
  const onScreen = new Set();
  for (const [key, view] of Object.entries(VIEWS)) {
    const draws = await countFrame(visitor, view, programs);
    const stonePixels = sum(draws.filter(({ name }) => name === STONE).map(({ pixels }) => pixels.kept));
    const stoneShare = stonePixels / (DISPLAY.width * DISPLAY.height);
    console.log(`  ${key}: stone over ${(100 * stoneShare).toFixed(0)}% of the view`);
    if (stoneShare < (view.leastStoneShare ?? 0.01)) throw new Error("The stone fills too little of the view.");
    printDraws(draws, programs);
    for (const { id, isOnScreen } of draws) if (isOnScreen) onScreen.add(programs.get(id));
    figures[key] = billionsOf(draws);
  }
  await visitor.page.context().close();
  const painting = await gpuPainting(browser);
  await browser.close();
  const sizes = (isWanted) => [...onScreen].filter(isWanted).map(({ sizes }) => sizes.fragment.total);
  return {
    ...figures,
    stoneShaderInstructions: Math.max(...sizes(({ name }) => name === STONE)),
    otherShaderInstructions: Math.max(...sizes(({ name }) => name !== STONE)),
    ...painting,
  };
}

/** A visit that starts from the carved and painted piece, with the largest ball in the hand. */
async function startCarving(browser) {
  const visitor = await pairedHeadset(browser, await TestVenue.open(), { viewport: DISPLAY, restMs: 0 });
  const { page } = visitor;
  const body = Buffer.from(writeGlypt(painted(carvedPiece(readFileSync("assets/built/stones-128/rock.glypt")))));
  await page.route("**/stones-128/rock.glypt", (route) => route.fulfill({ body }));
  // No frame is late by the page's clock, so the governor keeps the best quality.
  await page.addInitScript(() => (window.frameMs = 1000 / 72));
  await recordDraws(page);
  await page.reload();
  await visitor.enterVr();
  await visitor.look(STANDING.eye, STANDING.at);
  await visitor.press("Carve freely");
  await visitor.take("ball-large");
  await visitor.moveTip(sweepAt(0));
  await visitor.button("trigger", 1);
  return Object.assign(visitor, { carvedFrames: 0 });
}

/** Carves on for a while, compiles the programs that this draws with, and counts the next frame that cuts. */
async function countFrame(visitor, { eye, at, turns }, programs) {
  const { page } = visitor;
  await visitor.look(eye, at);
  await page.evaluate((x) => quest.controllers.left.updateAxes("thumbstick", x, 0), turns ? 1 : 0);
  const seen = await visitor.sees();
  const nextPlace = () => handForTip(seen, sweepAt(visitor.carvedFrames++ / 72));
  for (let attempt = 0; attempt < 5; attempt++) {
    const path = Array.from({ length: 20 }, nextPlace);
    for (const source of await page.evaluate(programsAlong, path)) {
      if (!programs.has(source.id)) programs.set(source.id, { ...source, ...costProgram(source) });
    }
    const { draws, isWhole, frames, cut } = await page.evaluate(countNextFrame, {
      probes: [...programs],
      places: Array.from({ length: 6 }, nextPlace),
    });
    if (page.faults.length > 0) throw new Error(page.faults.join("\n"));
    if (frames !== 1) throw new Error(`${frames} frames were counted in place of one.`);
    if (isWhole && cut > 0) return draws;
  }
  throw new Error("The tool did not meet the stone.");
}

/** Runs in the page. */
function programsAlong(path) {
  return window.drawRecorder.programsOf(async () => {
    for (const place of path) {
      quest.controllers.right.position.set(...place);
      await nextFrame();
    }
  });
}

/** Runs in the page. */
async function countNextFrame({ probes, places }) {
  let isWhole = true;
  const probeOf = ({ id }) => {
    const probe = new Map(probes).get(id);
    // Something has only just come into view.
    if (!probe) isWhole = false;
    return probe;
  };
  const cuts = async (place) => {
    const { cut } = window.glypt.inspect().tally;
    quest.controllers.right.position.set(...place);
    await nextFrame();
    return window.glypt.inspect().tally.cut > cut;
  };
  // The largest ball cuts in every second frame, so the one to count follows a cut and a rest.
  let hasCut = false;
  while (places.length > 1) {
    if (await cuts(places.shift())) hasCut = true;
    else if (hasCut) break;
  }
  const before = window.glypt.inspect();
  quest.controllers.right.position.set(...places[0]);
  window.draws = true;
  const draws = await window.drawRecorder.count(probeOf, nextFrame);
  window.draws = false;
  const after = window.glypt.inspect();
  return { draws, isWhole, frames: after.frames - before.frames, cut: after.tally.cut - before.tally.cut };
}
