// The paint worker's speed, in reference time: painting, meshing, baking and staging, as a live stroke pays for them.
import { readPainting } from "../src/paint/io/painting-file";
import { Painting } from "../src/paint/painting";
import { Studio } from "../src/paint/studio";
import { sum, timed } from "./measure";
import { FRAME_MS, HEADSET_SLOWNESS, onHeadset, sweepFrames } from "./paint-sweep";
import { scribbleStrokes } from "./paintings";
import { ReferenceClock, REPLAYS } from "./reference";

export function workerSpeed(scribbleFile) {
  const clock = new ReferenceClock();
  const inReferenceMs = (replay) => {
    const replays = Array.from({ length: REPLAYS }, replay);
    clock.sample();
    return clock.perFrame(replays);
  };
  const cellsPerSecond = (hardness) => {
    let studio;
    const times = inReferenceMs(() => {
      studio = new Studio(new Painting(4e6));
      const batches = [];
      for (const commands of scribbleStrokes(hardness)) {
        // Each dab is a batch of its own, as it is while the worker keeps up.
        for (const command of commands) batches.push(...timesOfBatches(studio, [command]));
        if (studio.cellsWritten > 1.5e6) return batches;
      }
    });
    return (1000 * studio.cellsWritten) / sum(times);
  };
  const empty = new Studio(new Painting(4e6));
  const dense = new Studio(readPainting(scribbleFile, 4e6));
  for (const studio of [empty, dense]) timesOfBatches(studio, []);
  const secondsToRefine = (name) => {
    const frames = sweepFrames(name);
    const replays = Array.from({ length: REPLAYS }, () => {
      const played = [...onHeadset(dense, frames, HEADSET_SLOWNESS * clock.scale)].length;
      timesOfBatches(dense, [{ do: "undo" }]);
      return played - frames.length;
    });
    return (Math.min(...replays) * FRAME_MS) / 1000;
  };
  return {
    paintStagedCellsPerRefSecond: cellsPerSecond(1),
    paintStagedHazeCellsPerRefSecond: cellsPerSecond(0),
    paintSweepLagFrames: framesBehind(inReferenceMs(() => timesOfSweep(empty))),
    paintRefiningSeconds: secondsToRefine("paint"),
    eraserRefiningSeconds: secondsToRefine("erase"),
    blurRefiningSeconds: secondsToRefine("blur"),
  };
}

function timesOfBatches(studio, commands) {
  for (const command of commands) studio.push(command);
  const times = [];
  while (studio.isBusy) times.push(timed(() => studio.nextBatch(() => true)));
  return times;
}

/** The work that each frame of a sweep brings. It is then undone. */
function timesOfSweep(studio) {
  const times = sweepFrames("paint").map((commands) => sum(timesOfBatches(studio, commands)));
  timesOfBatches(studio, [{ do: "undo" }]);
  return times;
}

/** The most frames from a dab until all of it is on show, if a headset worked through these times in their order. */
function framesBehind(times) {
  let busyUntil = 0;
  let worst = 0;
  times.forEach((ms, frame) => {
    busyUntil = Math.max(busyUntil, frame) + (HEADSET_SLOWNESS * ms) / FRAME_MS;
    worst = Math.max(worst, Math.ceil(busyUntil) - frame);
  });
  return worst;
}
