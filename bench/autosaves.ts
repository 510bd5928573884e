// The files that a visitor who never rests would autosave, and how long each takes to make.
import { readFileSync } from "node:fs";
import { makePatch } from "../src/core/byte-patch";
import { Vec3 } from "../src/core/vec3";
import { flatten, packPaintingDraft, readPainting } from "../src/paint/io/painting-file";
import { Painting } from "../src/paint/painting";
import { TIP_SIZES } from "../src/scenes/workshop/bench-layout";
import { AUTOSAVE_SECONDS, LONGEST_DRAFT_DELAY_SECONDS } from "../src/station/draft-timing";
import { Hand, STEPS_PER_SECOND } from "../src/tools/tool";
import { createTool } from "../src/tools/tool-kinds";
import { readGlypt, writeGlyptDraft } from "../src/volume/glypt-file";
import { Sculpture } from "../src/volume/sculpture";
import { paint, stroke } from "../test/support/paintings";
import { timed } from "./measure";
import { scribble, scribbleAt } from "./paintings";
import { painted, sweepAt } from "./stones";

export const VISIT_SECONDS = 60;
const LONGEST_INTERVAL_SECONDS = AUTOSAVE_SECONDS + LONGEST_DRAFT_DELAY_SECONDS;

const rock = (resolution) => readGlypt(readFileSync(`assets/built/stones-${resolution}/rock.glypt`));

export const carvingAutosaves = (resolution) => carving(rock(resolution), AUTOSAVE_SECONDS);
export const paintingAutosaves = () => painting(new Painting(), AUTOSAVE_SECONDS);

// The slowest pieces to save, whose autosaves are also put off for as long as they may be.
export const colouredStoneAutosaves = () => carving(painted(rock(256)), LONGEST_INTERVAL_SECONDS);
export const fullPaintingAutosaves = () => painting(readPainting(scribble(4e6).file), LONGEST_INTERVAL_SECONDS);

/** The largest ball sweeps to and fro over the rough rock, with the trigger fully down. */
function carving(field, interval) {
  const sculpture = new Sculpture(field);
  const tool = createTool("ball", sculpture, TIP_SIZES.at(-1));
  const hand = new Hand();
  hand.position.copy(new Vec3(...sweepAt(0)));
  hand.pressure = 1;
  tool.place(hand);
  const work = (save) => {
    for (let step = 0; step < interval * STEPS_PER_SECOND; step++) {
      hand.position.set(...sweepAt(save * interval + step / STEPS_PER_SECOND));
      tool.update(hand, 1 / STEPS_PER_SECOND);
      sculpture.stepUpkeep();
    }
  };
  return autosaves("free", interval, work, () => writeGlyptDraft(field));
}

/** A brush of 2 cm radius loops through its own earlier strokes, in a new colour each time. */
function painting(canvas, interval) {
  const work = (save) => {
    const path = Array.from({ length: 30 }, (_, i) => scribbleAt(interval * (save + i / 29)));
    const rgba = [0.5 + 0.5 * Math.sin(save), (save % 5) / 4, (save % 3) / 2, 1];
    paint([stroke("paint", 0.02, path, { rgba })], canvas);
  };
  return autosaves("paint", interval, work, () => packPaintingDraft(flatten(canvas)));
}

/** Each save's `ms` is the time to serialise it, to compress it and to make its patch. */
function autosaves(mode, interval, work, pack) {
  const saves = [];
  while (saves.length < VISIT_SECONDS / interval) {
    work(saves.length);
    let bytes;
    const ms = timed(() => {
      bytes = pack();
      if (saves.length > 0) makePatch(saves.at(-1).bytes, bytes);
    });
    saves.push({ bytes, ms });
  }
  return { mode, interval, saves };
}
