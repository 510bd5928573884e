// The instructions that an Adreno would execute for a whole frame of the studio, while a hand paints.
import { MOST_EDITS } from "../src/paint/stand-ins";
import { PAINT_STEPS, rungsOf } from "../src/render/quality";
import { pairedHeadset, stallWorkers } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { costProgram } from "./gpu/program-cost";
import { recordDraws } from "./gpu/recording";
import { billionsOf, DISPLAY, printDraws } from "./gpu/report";
import { sum } from "./measure";
import { childPainting, handFor, resumePainting, scribble, scribbleAt, valley } from "./paintings";

/** Leaning in, the face is 10 cm from the nearest of the child's strokes. From further back more of the haze shows. */
const EYES = { leaning: [0, 1.42, -0.19], standing: [0, 1.6, 0] };
const EASEL = [0, 1.34, -0.54];
/** The ground's shadow is drawn in only some frames, and one of those is counted. */
const SHADOW = "groundShadow";
const BEST_QUALITY = rungsOf(PAINT_STEPS.sharper).at(-1).quality;

/** By their sources. Every page has the same programs, and compiling them is slow. */
const costs = new Map();

export async function gpuPainting(browser) {
  const child = childPainting();
  console.log(`  The child painted ${child.metres.toFixed(0)} m of strokes, in ${child.cells} cells.`);
  const visit = await countStudio(browser, "visit", "simple", child.file);
  const others = [
    await countStudio(browser, "valley", "full", valley()),
    await countStudio(browser, "scribble", "full", scribble(2e6).file, "Home"),
  ];
  const haze = await countStudio(browser, "soft scribble", "full", scribble(2e6, 0).file, "Home");
  return {
    gpuPaintVisitG: visit.billions,
    gpuPaintStandInsG: visit.standInBillions,
    gpuPaintWorstG: Math.max(...others.map(({ billions }) => billions)),
    gpuPaintHazeG: haze.billions,
    paintVisitTriangles: visit.triangles,
    paintWorstTriangles: Math.max(...others.map(({ triangles }) => triangles)),
  };
}

/** The dearer of the two views. */
export async function countStudio(browser, name, studio, file, button?) {
  const venue = await TestVenue.open();
  await venue.staff("PUT", "/api/settings", { studio });
  const visitor = await pairedHeadset(browser, venue, { viewport: DISPLAY, restMs: 0 });
  const { page } = visitor;
  // No frame is late by the page's clock, so the governor climbs to the best quality.
  await page.addInitScript(() => (window.frameMs = 1000 / 72));
  await recordDraws(page);
  await resumePainting(visitor, file);
  if (button) await visitor.press(button);
  while (JSON.stringify((await visitor.frames(100)).quality) !== JSON.stringify(BEST_QUALITY));
  const programs = new Map();
  const views = [];
  for (const [view, eye] of Object.entries(EYES)) {
    await visitor.look(eye, EASEL);
    const draws = await countPaintingFrame(visitor, programs);
    console.log(`  ${name}, ${view}: ${billionsOf(draws).toFixed(2)} G`);
    printDraws(draws, programs);
    views.push({ billions: billionsOf(draws), triangles: sum(draws.map(({ vertices }) => vertices.triangles)) });
  }
  const standInBillions = studio === "simple" ? await countErasingFrame(visitor, programs) : undefined;
  await page.context().close();
  return { ...views.sort((a, b) => b.billions - a.billions)[0], standInBillions };
}

/** A frame with as many of the eraser's stand-ins as the shaders take, from where the visitor stands now. */
async function countErasingFrame(visitor, programs) {
  const { page } = visitor;
  const path = Array.from({ length: 60 }, (_, frame) => handFor(scribbleAt(frame / 12)));
  await visitor.button("trigger", 0);
  await visitor.press("Erase");
  await visitor.reach(path[0]);
  await visitor.until(({ studio }) => !studio.isBusy);
  await stallWorkers(page);
  await visitor.button("trigger", 1);
  await addPrograms(page, path, programs);
  if ((await visitor.sees()).studio.standIns < MOST_EDITS - 2) throw new Error("The eraser has too few stand-ins.");
  const draws = await page.evaluate(
    async (probes) => {
      window.draws = true;
      const probeOf = ({ id }) => new Map(probes).get(id);
      return window.drawRecorder.count(probeOf, nextFrame);
    },
    [...programs],
  );
  console.log(`  erasing ahead of the worker: ${billionsOf(draws).toFixed(2)} G`);
  printDraws(draws, programs);
  return billionsOf(draws);
}

/** Moves the hand along a path, and adds the programs that were drawn with, and their costs. */
async function addPrograms(page, path, programs) {
  for (const source of await page.evaluate(programsAlong, path)) {
    const text = source.vertex + source.fragment;
    if (!costs.has(text)) costs.set(text, costProgram(source));
    programs.set(source.id, { ...source, ...costs.get(text) });
  }
}

async function countPaintingFrame(visitor, programs) {
  const { page } = visitor;
  await visitor.button("trigger", 0);
  const path = Array.from({ length: 600 }, (_, frame) => handFor(scribbleAt(frame / 72)));
  await visitor.reach(path[0]);
  await visitor.frames();
  await visitor.button("trigger", 1);
  for (let attempt = 0; attempt < 10; attempt++) {
    await addPrograms(page, path.splice(0, 20), programs);
    const { draws, isWhole } = await page.evaluate(countShadowFrame, {
      probes: [...programs],
      path: path.splice(0, 30),
    });
    if (page.faults.length > 0) throw new Error(page.faults.join("\n"));
    if (isWhole && draws.some((draw) => draw.name === SHADOW)) return draws;
  }
  throw new Error("No frame with the ground's shadow could be counted.");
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

/** Runs in the page. It waits for a frame that draws the shadow, and counts the next that is due to. */
async function countShadowFrame({ probes, path }) {
  const moveOn = () => {
    quest.controllers.right.position.set(...path.shift());
    return nextFrame();
  };
  const drawsShadow = async () =>
    (await window.drawRecorder.programsOf(moveOn)).some(({ name }) => name === "groundShadow");
  while (!(await drawsShadow())) if (path.length < 8) return { draws: [], isWhole: false };
  for (let frame = 1; frame < 6; frame++) await moveOn();
  let isWhole = true;
  const probeOf = ({ id }) => {
    const probe = new Map(probes).get(id);
    if (!probe) isWhole = false;
    return probe;
  };
  window.draws = true;
  const draws = await window.drawRecorder.count(probeOf, moveOn);
  window.draws = false;
  return { draws, isWhole };
}
