// Runs in the page: how many frames the picture is behind a large brush that is swept through dense paint.
import { HOME } from "../src/paint/canvas-pose";
import { Studio } from "../src/paint/studio";
import { camera, createView, draw, paintingOf, pose, scene } from "./paint-rig";
import { onHeadset, sweepFrames } from "./paint-sweep";

/** Out of 255, in any channel: a pixel has changed by more than the first, and is alike within the second. */
const CHANGED = 48;
const ALIKE = 16;
/** A dab shows once more than this share of the pixels that it changes for good are nearer to their new colour than their old. */
const SHOWN_SHARE = 0.5;
const LEAST_PIXELS = 12;
const LEAST_DABS = 10;

const differenceAt = (a, b, at) =>
  Math.max(...[0, 1, 2, 3].map((channel) => Math.abs(a[at + channel] - b[at + channel])));

/** For each brush: the worst lag as the page shows it, and as it would be without stand-ins. */
export async function seenLags(file, brushes) {
  scene.getEngine().resize();
  pose.goTo(HOME);
  camera.fov = 1.2;
  camera.position.set(0, 0, 0.9);
  const studio = new Studio(paintingOf(file, 4e6));
  const view = await createView(studio.takeBatch());
  view.isLit = false;
  const settle = (commands) => {
    for (const command of commands) studio.push(command);
    while (studio.isBusy) view.apply(studio.nextBatch(() => true));
    view.standIns = [];
    return draw(view);
  };
  const lags = {};
  for (const name of brushes) {
    const frames = sweepFrames(name);
    const dabs = changesOf(frames, settle);
    const seen = [];
    const plain = [];
    // A picture is drawn anew only if it can have changed.
    let lastScenery;
    settle([{ do: "undo" }]);
    for (const { batch, standIns } of onHeadset(studio, frames)) {
      if (batch) view.apply(batch);
      view.standIns = standIns;
      const scenery = JSON.stringify(standIns);
      seen.push(batch || scenery !== lastScenery ? draw(view) : seen.at(-1));
      lastScenery = scenery;
      view.standIns = [];
      plain.push(batch || plain.length === 0 ? draw(view) : plain.at(-1));
    }
    settle([{ do: "undo" }]);
    lags[name] = { seen: worstLag(dabs, seen), plain: worstLag(dabs, plain) };
  }
  view.dispose();
  return lags;
}

/** What each dab does to the picture if the worker takes no time, and the frame in which the hand set out for it. */
function changesOf(frames, settle) {
  const steps = [];
  let before = settle([]);
  let setOut = 0;
  frames.forEach((commands, frame) => {
    if (commands.length === 0) return;
    const after = settle(commands);
    steps.push({ setOut, before, after });
    before = after;
    setOut = frame + 1;
  });
  const last = before;
  const all = Array.from({ length: last.length / 4 }, (_, pixel) => 4 * pixel);
  const dabs = steps
    .map((step) => ({
      ...step,
      pixels: all.filter(
        (at) => differenceAt(step.before, step.after, at) > CHANGED && differenceAt(step.after, last, at) < ALIKE,
      ),
    }))
    .filter(({ pixels }) => pixels.length >= LEAST_PIXELS);
  if (dabs.length < LEAST_DABS) throw new Error("The sweep hardly changed the picture.");
  return dabs;
}

/** A dab counts as shown from the frame after the last one that lacks it, so a flicker counts as a lag. */
function worstLag(dabs, pictures) {
  const lags = dabs.map(({ setOut, before, after, pixels }) => {
    const isNew = (picture) => (at) => differenceAt(picture, after, at) < differenceAt(picture, before, at);
    const lacks = (picture) => pixels.filter(isNew(picture)).length <= SHOWN_SHARE * pixels.length;
    return pictures.findLastIndex(lacks) + 1 - setOut;
  });
  return Math.max(...lags);
}
