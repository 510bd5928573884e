// Runs in the page: counts and times the studio's ray caster, and watches its pictures while strokes come in.
import { HOME } from "../src/paint/canvas-pose";
import { Painting } from "../src/paint/painting";
import { Studio } from "../src/paint/studio";
import { FOVEATED } from "../src/render/paint/paint-view";
import { race, sum } from "./measure";
import { camera, canvas, createView, draw, open, pose, scene } from "./paint-rig";

/** As a Quest 2 sees it: a view of about 95°, from arm's length. */
export async function look(file) {
  const { painting, view, viewWith } = await open(file);
  pose.goTo(painting.rooms[0] ?? HOME);
  camera.fov = 1.65;
  camera.position.set(0, 0, 0.7);
  const time = (foveation) => {
    view.foveation = foveation;
    return race([() => draw(view)], 3)[0];
  };
  const fullMs = time(1);
  const foveatedMs = time(FOVEATED);
  const { bytes } = view.textures;
  view.dispose();

  const counting = await viewWith(["COUNT_FETCHES"]);
  counting.foveation = FOVEATED;
  draw(counting);
  const counts = await counting.rays[0].readPixels();
  counting.dispose();
  const cast = sum(Array.from({ length: counts.length / 4 }, (_, ray) => counts[4 * ray] + 256 * counts[4 * ray + 1]));
  // Laying the rays over the frame is one more fetch.
  return { fullMs, foveatedMs, bytes, fetches: 1 + cast / (canvas.width * canvas.height) };
}

/**
 * Only opaque paint is added, so a frame in which a covered pixel has turned clear was drawn from a broken tree. To
 * show that this can be seen, the second run holds half of each batch back for a frame.
 */
export async function watchStrokes() {
  scene.getEngine().resize();
  pose.goTo(HOME);
  const corruptFrames = async (tears) => {
    const studio = new Studio(new Painting(2e6));
    studio.push({ do: "begin", brush: { name: "paint", stamp: "sphere", hardness: 1 } });
    for (let i = 0; i < 30; i++) {
      studio.push({
        do: "dab",
        dab: {
          at: [0.4 * Math.sin(i / 9), 0.4 * Math.sin(i / 14), 0.1 * Math.sin(i / 5)],
          radius: 0.05,
          rgba: [1, 0, 0, 1],
          turn: [0, 0, 0, 1],
        },
      });
    }
    const view = await createView(2 ** 18);
    let corrupt = 0;
    let last = [];
    while (studio.isBusy) {
      let steps = 0;
      const batch = studio.nextBatch(() => steps++ < 12);
      view.textures.upload(tears ? { ...batch, runs: batch.runs.slice(0, 2 * (batch.runs.length >> 2)) } : batch);
      view.bounds = batch.status.bounds;
      const pixels = draw(view);
      if (last.some((opacity, at) => at % 4 === 3 && opacity > 240 && pixels[at] < 128)) corrupt++;
      last = pixels;
      if (tears) view.textures.upload(batch);
    }
    view.dispose();
    return corrupt;
  };
  return { paintCorruptFrames: await corruptFrames(false), paintCorruptFramesIfTorn: await corruptFrames(true) };
}
