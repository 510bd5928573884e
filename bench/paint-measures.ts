// Runs in the page: counts and times the studio's ray caster, and watches its pictures while strokes come in.
import { HOME } from "../src/paint/canvas-pose";
import { Drawing } from "../src/paint/drawing";
import { Painting } from "../src/paint/painting";
import { Studio } from "../src/paint/studio";
import { USUAL_QUALITY } from "../src/render/quality";
import { perStep, sum, timed } from "./measure";
import { camera, canvas, createView, draw, open, pose, scene } from "./paint-rig";

export { rayAngleError } from "./paint-drift";
export { seenLags } from "./paint-seen-lag";

/** The same brick may lie elsewhere in a texture, where the filter rounds the other way. */
const ROUNDING = 2;

/** As a Quest 2 sees it: a view of about 95°, from arm's length. */
export async function look(file) {
  const { view, viewWith } = await open(file);
  pose.goTo(HOME);
  camera.fov = 1.65;
  camera.position.set(0, 0, 0.7);
  const time = (foveation) => {
    view.foveation = foveation;
    // The first frame after a change makes new buffers.
    draw(view);
    return timed(() => draw(view));
  };
  // They take turns, so that both meet the same machine.
  const [fullMs, foveatedMs] = perStep(Array.from({ length: 5 }, () => [1, USUAL_QUALITY.rays].map(time)));
  const { bytes } = view;
  view.dispose();

  const counting = await viewWith(["COUNT_FETCHES"]);
  counting.foveation = USUAL_QUALITY.rays;
  draw(counting);
  const counts = await counting.haze.rays[0].readPixels();
  counting.dispose();
  const cast = sum(Array.from({ length: counts.length / 4 }, (_, ray) => counts[4 * ray] + 256 * counts[4 * ray + 1]));
  // Laying the rays over the frame is one more fetch.
  return { fullMs, foveatedMs, bytes, fetches: 1 + cast / (canvas.width * canvas.height) };
}

/**
 * Compares every frame of a solid, a soft and an erasing stroke with the same tree sent afresh. One pixel's difference
 * makes a frame corrupt. To show that this can be seen, the second run holds half of each batch back for a frame.
 */
export async function watchStrokes() {
  scene.getEngine().resize();
  pose.goTo({ ...HOME, scale: 0.6 });
  const whole = await countCorruptFrames((batch) => batch);
  const torn = await countCorruptFrames((batch) => ({
    ...batch,
    runs: firstHalf(batch.runs),
    patches: firstHalf(batch.patches),
  }));
  return {
    paintWatchedFrames: whole.frames,
    paintCorruptFrames: whole.corrupt,
    paintCorruptFramesIfTorn: torn.corrupt,
  };
}

const firstHalf = (pairs) => pairs.slice(0, 2 * (pairs.length >> 2));

async function countCorruptFrames(tear) {
  const studio = new Studio(new Painting(1e6));
  const view = await createView(studio.nextBatch(() => true));
  const counts = { frames: 0, corrupt: 0 };
  const strokes = [
    { name: "paint", hardness: 1, y: 0.2 },
    { name: "paint", hardness: 0, y: -0.2 },
    { name: "erase", hardness: 1, y: 0.24 },
  ];
  for (const { name, hardness, y } of strokes) {
    studio.push({ do: "begin", brush: { name, stamp: "sphere", hardness } });
    for (let i = 0; i < 12; i++) {
      const at = [0.07 * i - 0.4, y + 0.1 * Math.sin(i), 0.1 * Math.cos(i)];
      studio.push({ do: "dab", dab: { at, radius: 0.05, rgba: [1, 0, 0, 1], turn: [0, 0, 0, 1] } });
      const batch = studio.nextBatch(() => true);
      view.apply(tear(batch));
      const pixels = draw(view);
      // Both views are in one scene, so this one steps aside.
      view.apply({ ...batch, isWhole: false });
      view.draw(camera);
      const fresh = await createView(Drawing.whole(studio.painting.tree));
      if (draw(fresh).some((value, at) => Math.abs(value - pixels[at]) > ROUNDING)) counts.corrupt++;
      fresh.dispose();
      counts.frames++;
    }
  }
  view.dispose();
  return counts;
}
