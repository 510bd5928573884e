// The largest brush swept quickly, with the paint worker as slow as a headset's. It runs in Node and in a page.
import { StandIns } from "../src/paint/stand-ins";

export const FRAME_MS = 1000 / 72;
/** A Quest 2 is thought to run script this much slower than the reference machine. */
export const HEADSET_SLOWNESS = 5;
const RADIUS = 0.15;
const METRES_PER_SECOND = 2;
const METRES = 1.2;
/** As in paint-worker.ts. */
const WORK_MS = 6;

/** The commands of each frame, with dabs as far apart as the page sets them. */
export function sweepFrames(name) {
  const frames = [];
  for (let x = -METRES / 2, last = -Infinity; x < METRES / 2; x += METRES_PER_SECOND / 72) {
    const isDue = x - last >= 0.3 * RADIUS;
    if (isDue) last = x;
    const dab = { at: [x, 0.1 * Math.sin(4 * x), 0], radius: RADIUS, rgba: [1, 0, 1, 1], turn: [0, 0, 0, 1] };
    frames.push(isDue ? [{ do: "dab", dab }] : []);
  }
  frames[0].unshift({ do: "begin", brush: { name, stamp: "sphere", hardness: 1 } });
  frames.at(-1).push({ do: "end" });
  return frames;
}

/**
 * Plays frames as the page and its worker do, on a clock on which the worker's time counts `slowness` times. Each frame
 * yields the batch that has come by then, if any, and the stand-ins. The last is the one in which all is painted.
 */
export function* onHeadset(studio, frames, slowness = HEADSET_SLOWNESS) {
  const standIns = new StandIns();
  const dabsBefore = studio.backlog.dabsTaken;
  let dabsPainted = 0;
  let batch;
  // In frames.
  let busyUntil = 0;
  for (let frame = 0; frame < frames.length || studio.isBusy || batch; frame++) {
    for (const command of frames[frame] ?? []) {
      studio.push(command);
      standIns.note(command);
    }
    const arrived = busyUntil <= frame ? batch : undefined;
    if (arrived) {
      dabsPainted = arrived.status.dabsPainted - dabsBefore;
      batch = undefined;
    }
    yield { batch: arrived, standIns: standIns.frame(dabsPainted) };
    while (!batch && studio.isBusy && busyUntil < frame + 1) {
      const start = performance.now();
      if (studio.work(() => performance.now() < start + WORK_MS / slowness)) batch = studio.takeBatch();
      busyUntil = Math.max(busyUntil, frame) + (slowness * (performance.now() - start)) / FRAME_MS;
    }
  }
}
