import { BallTip, TipSweep } from "../src/tools/tip";
import { coatWord, coverAt, FINISH } from "../src/volume/coat";
import { distanceAt } from "../src/volume/field";
import { readGlypt } from "../src/volume/glypt-file";
import { seededRandom } from "../src/core/noise";
import { Sculpture } from "../src/volume/sculpture";
import { Vec3 } from "../src/core/vec3";

/** The rough rock with tunnels through it, gouges all over, and thin stalks of paste. */
export function carvedPiece(rockFile) {
  const sculpture = new Sculpture(readGlypt(rockFile));
  const { field } = sculpture;
  const random = seededRandom(8);
  const stroke = (how, from, to, radius) => {
    const [a, b] = [from, to].map((point) => new Vec3(...point.map((unit) => field.toGrid(unit))));
    const sweep = new TipSweep(new BallTip(radius * field.scale));
    for (let i = 0; i < 6; i++)
      sculpture[how](sweep.between(new Vec3().copy(a).approach(b, i / 6), new Vec3().copy(a).approach(b, (i + 1) / 6)));
  };
  const around = (angle, reach, y) => [0.5 + reach * Math.cos(angle), y, 0.5 + reach * Math.sin(angle)];
  for (let i = 0; i < 60; i++) {
    const angle = 7 * random();
    const y = 0.15 + 0.8 * random();
    const isTunnel = i % 5 === 0;
    stroke(
      "cut",
      around(angle, 0.45, y),
      around(angle + (isTunnel ? 3 : 0.9), isTunnel ? 0.5 : 0.3, y + 0.3 * (random() - 0.5)),
      0.04 + 0.05 * random(),
    );
  }
  for (let i = 0; i < 8; i++) stroke("add", around(i, 0.3, 0), around(i + 0.5, 0.42, 0.5 + 0.4 * random()), 0.018);
  sculpture.settle();
  return field;
}

/** Covers three quarters of the surface with slanting bands, of which every third is gold leaf. */
export function painted(field) {
  const { size, data } = field;
  const period = size / 8;
  for (let i = 0; i < data.length; i++) {
    if (Math.abs(distanceAt(data[i])) > 2) continue;
    const [x, y, z] = [1, size, size * size].map((stride) => Math.floor(i / stride) % size);
    const across = (y + 0.5 * x) / period;
    const band = Math.floor(across) % 3;
    const cover = coverAt(period * (0.375 - Math.abs((across % 1) - 0.5)));
    const finish = band === 0 && cover > 0 ? FINISH.polished : FINISH.ground;
    field.coat.set(x, y, z, coatWord([0x54c4ff, 0x1c21cc, 0xb8451c][band], cover, finish));
  }
  return field;
}

/** One for all cuts: were it collected, the code that it shares with the tools would be compiled again as they work. */
const SAW = new TipSweep(new BallTip(5));

/** Cuts off all above a layer. The last cut comes while a search for islands is under way, as in carving. */
export function sawAcross(sculpture, height) {
  const saw = (z) => sculpture.cut(SAW.between(new Vec3(0, height, z), new Vec3(127, height, z)));
  for (let z = 0; z < 128; z += 6) if (z !== 60 && z !== 66) saw(z);
  sculpture.settle();
  saw(60);
  sculpture.stepUpkeep();
  saw(66);
}

/** Where a hand that sweeps to and fro over the rock's front, ever deeper, asks the tip to be. */
export function sweepAt(seconds) {
  return [0.5 + 0.25 * Math.sin(2.1 * seconds), 0.5 + 0.25 * Math.sin(0.77 * seconds), 0.93 - 0.016 * seconds];
}
