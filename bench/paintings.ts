// The paintings that the benchmark measures, and the way to open one on an emulated headset.
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { seededRandom } from "../src/core/noise";
import { PALETTE_BRUSHES, PALETTE_COLOURS, PALETTE_RADII } from "../src/paint/brushes/palette";
import { HOME } from "../src/paint/canvas-pose";
import { hsvToRgb } from "../src/paint/colour";
import { writePainting } from "../src/paint/io/painting-file";
import { playStrokes, readPaintStrokes } from "../src/paint/io/stroke-file";
import { distanceBetween } from "../src/paint/marks";
import { Painting } from "../src/paint/painting";
import { Studio } from "../src/paint/studio";
import { DEFAULT_OFFER } from "../src/protocol/settings";
import { timed } from "./measure";

export const LEVEL = [0, 0, 0, 1];
/** A looping line in front of the visitor, in metres from the easel. */
export const scribbleAt = (t) => [0.3 * Math.sin(1.3 * t), 0.25 * Math.sin(0.83 * t + 1), 0.15 * Math.sin(0.47 * t)];
/** Where a level hand must be for its brush to be at a point that is given from the easel. */
export const handFor = (point) => point.map((metres, axis) => metres + [0, 1.34, -0.44][axis]);

export function valley() {
  const painting = new Painting();
  playStrokes(painting, readPaintStrokes(execFileSync(process.execPath, ["docs/examples/valley.mjs"])));
  return writePainting(painting);
}

/** The commands of one stroke after another, with a brush of 2 cm. */
export function* scribbleStrokes(hardness = 1, spread = 1) {
  for (let n = 0; ; n++) {
    const dab = (t) => ({
      at: scribbleAt(t).map((metres) => spread * metres),
      radius: 0.02,
      rgba: [0.5 + 0.5 * Math.sin(n), (n % 5) / 4, (n % 3) / 2, 1],
      turn: LEVEL,
    });
    yield [
      { do: "begin", brush: { name: "paint", stamp: "sphere", hardness } },
      ...Array.from({ length: 100 }, (_, i) => ({ do: "dab", dab: dab(2 * n + i / 50) })),
      { do: "end" },
    ];
  }
}

/** `cellsPerSecond` counts changes of a cell's paint, for each second of refining, painting and merging alone. */
export function scribble(cells, hardness = 1) {
  const studio = new Studio(new Painting(1.2 * cells));
  const { painting } = studio;
  let ms = 0;
  for (const commands of scribbleStrokes(hardness, cells > 2e6 ? 2.5 : 1)) {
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

/** The brushes and sizes that the child takes, each as often as it stands here. */
const CHILD_BRUSHES = [
  "paintBrush",
  "paintBrush",
  "paintBrush",
  "paintBrush",
  "rainbow",
  "rainbow",
  "glow",
  "glow",
  "noise",
  "eraseBrush",
];
const CHILD_SIZES = ["thin", "medium", "medium", "thick"];
/** Half the width, height and depth of what a child reaches, in metres. */
const CHILD_REACH = [0.5, 0.4, 0.25];

/** A visit to the simple studio: loops at about half a metre a second, for three fifths of the time. A quarter is mirrored. */
export function childPainting(seconds = 300) {
  const random = seededRandom(19);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const studio = new Studio(new Painting(DEFAULT_OFFER.paintCells));
  let metres = 0;
  for (let now = 0; now < seconds;) {
    const { choice, width, rainbowRadii } = PALETTE_BRUSHES[pick(CHILD_BRUSHES)];
    const radius = width * PALETTE_RADII[pick(CHILD_SIZES)];
    const rgb = pick(Object.values(PALETTE_COLOURS));
    const waves = CHILD_REACH.map((reach) => {
      const swing = reach * (0.25 + 0.45 * random());
      return { middle: (reach - swing) * (2 * random() - 1), swing, pace: 1.5 + 2 * random(), phase: 7 * random() };
    });
    const lasts = 1 + 4 * random();
    studio.push({ do: "begin", brush: { ...choice, mirror: random() < 0.25 ? HOME : undefined } });
    for (let t = 0, last; t < lasts; t += 1 / 72) {
      const at = waves.map(({ middle, swing, pace, phase }) => middle + swing * Math.sin(pace * t + phase));
      if (last && distanceBetween(last, at) < 0.3 * radius) continue;
      metres += last ? distanceBetween(last, at) : 0;
      last = at;
      const colour = rainbowRadii ? hsvToRgb((metres / radius / rainbowRadii) % 1, 0.85, 1) : rgb;
      studio.push({ do: "dab", dab: { at, radius, rgba: [...colour, 1], turn: LEVEL } });
    }
    studio.finish();
    now += lasts + 0.5 + 3 * random();
  }
  return { metres, cells: studio.painting.tree.cells, file: writePainting(studio.painting) };
}

/** Leaves a painting on the headset as an unfinished visit, reloads the page, and carries on with it in VR. */
export async function resumePainting(visitor, file) {
  const draft = {
    id: randomUUID(),
    choice: { mode: "paint", stone: "marble" },
    secondsLeft: 3000,
    savedAt: Date.now(),
  };
  await visitor.page.evaluate(
    async ([draft, base64]) => {
      const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const db = await answer(indexedDB.open("glypt"));
      await answer(
        db
          .transaction("drafts", "readwrite")
          .objectStore("drafts")
          .put({ ...draft, bytes }),
      );
      db.close();
    },
    [draft, Buffer.from(file).toString("base64")],
  );
  await visitor.page.reload();
  await visitor.enterVr();
  await visitor.press("Carry on");
  return visitor.until(({ studio }) => studio?.isWhole && !studio.isBusy);
}
