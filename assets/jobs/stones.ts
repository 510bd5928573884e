// Writes the starting stones of one resolution, and their pictures, into the current folder.
import { writeFileSync } from "node:fs";
import { drawThumbnail } from "../../src/export/thumbnail";
import { FIGURES } from "../../src/protocol/figures";
import { writeGlypt } from "../../src/volume/glypt-file";
import { ProtectedFigure } from "../../src/volume/protected-figure";
import { rockAround, roughRock } from "../../src/volume/modelling/rock";
import { sampleShape } from "../../src/volume/modelling/shapes";
import { buildFigure } from "../figures/figures";

const size = Number(process.argv[2]);
const drawsPictures = size === 128;
const pixels = 256;

const rock = roughRock(size);
writeFileSync("rock.glypt", writeGlypt(rock));
if (drawsPictures) writeFileSync("free.png", drawThumbnail(rock, { pixels }));

for (const name of FIGURES) {
  const figure = buildFigure(name, size);
  const around = rockAround(figure);
  writeFileSync(`${name}.glypt`, writeGlypt(figure));
  writeFileSync(`${name}-rock.glypt`, writeGlypt(around));
  if (!drawsPictures) continue;
  writeFileSync(`${name}.png`, drawThumbnail(figure, { pixels }));
  if (name !== "bear") continue;
  // Reveal's picture: the bear with its upper half freed.
  const lower = sampleShape((x, y, z) => y - 0.5 + 0.4 * (x - 0.5) + 0.25 * (z - 0.5) + 0.02 * Math.sin(30 * x), size);
  around.data.forEach((density, i) => (around.data[i] = Math.min(density, lower.data[i])));
  const { field } = new ProtectedFigure(figure, around);
  writeFileSync("reveal.png", drawThumbnail(around, { pixels, figure: field }));
}
