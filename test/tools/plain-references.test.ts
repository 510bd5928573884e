// The tools skip most voxels. These tests hold them to plain versions that look at every one.
import fc from "fast-check";
import { BladeSweep } from "../../src/tools/blade-sweep";
import { Contact } from "../../src/tools/contact";
import { BallTip, BoxTip, TipSweep } from "../../src/tools/tip";
import { Hand } from "../../src/tools/tool";
import { createTool } from "../../src/tools/tool-kinds";
import { clamp } from "../../src/core/math";
import { densityAt, distanceAt, SOLID, STEPS_PER_VOXEL, SURFACE } from "../../src/volume/field";
import { Sculpture } from "../../src/volume/sculpture";
import { ball, sampleShape } from "../../src/volume/modelling/shapes";
import { Vec3 } from "../../src/core/vec3";
import { block, differences, forEachVoxel, noiseField, seeded, solidOf } from "../support/shapes";

const SIZE = 40;
const FIGURE = sampleShape(ball([0.5, 0.4, 0.5], 0.2), SIZE);
const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
const vector = (low, high) => fc.tuple(...[0, 1, 2].map(() => between(low, high))).map((xyz) => new Vec3(...xyz));
/** Blades that are square to the grid are the awkward ones. */
const direction = fc.oneof(vector(-1, 1), fc.constantFrom(new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 0, 1)));
const tips = fc.tuple(fc.boolean(), between(1, 9), direction, direction).map(([isBlade, radius, forward, up]) => {
  if (!isBlade) return new BallTip(radius);
  const blade = new BoxTip(radius);
  blade.orient(forward, up);
  return blade;
});
const stones = fc.tuple(fc.nat(1000), fc.boolean(), fc.boolean());

function open([seed, isNoise, hasFigure]) {
  const field = isNoise ? noiseField(SIZE, seed, 0.3) : block(SIZE, 0.3 + (seed % 20) / 100);
  return new Sculpture(field, { figure: hasFigure ? FIGURE : undefined });
}

function plainSweep(tip, start, end, x, y, z) {
  const back = new Vec3().copy(start).addScaled(end, -1);
  const from = new Vec3(x, y, z).addScaled(end, -1);
  const atEnd = tip.distance(from.x, from.y, from.z);
  from.addScaled(back, -clamp(from.dot(back) / back.dot(back) || 0, 0, 1));
  return Math.min(atEnd, tip.distance(from.x, from.y, from.z));
}

test("a cut or an addition gives each voxel what measuring it plainly gives, within rounding", () => {
  let changed = 0;
  const move = fc.oneof(vector(-4, 4), fc.constant(new Vec3()));
  const stamps = fc.record({ tip: tips, start: vector(0, SIZE), move, adds: fc.boolean(), mirrored: fc.boolean() });
  const property = fc.property(stones, stamps, (stone, { tip, start, move, adds, mirrored }) => {
    const sculpture = open(stone);
    const { field, figure } = sculpture;
    const before = field.data.slice();
    const end = new Vec3().copy(start).addScaled(move, 1);
    sculpture.mirrored = mirrored;
    sculpture[adds ? "add" : "cut"](
      (tip instanceof BoxTip ? new BladeSweep(tip) : new TipSweep(tip)).between(start, end),
    );

    let mostError = 0;
    forEachVoxel(SIZE, (x, y, z, i) => {
      const image = mirrored ? plainSweep(tip, start, end, SIZE - 1 - x, y, z) : Infinity;
      const distance = Math.min(plainSweep(tip, start, end, x, y, z), image);
      const expected = adds
        ? Math.max(before[i], densityAt(Math.max(distance, field.wallDistance(x, y, z))))
        : clamp(Math.floor(SURFACE + distance * STEPS_PER_VOXEL), figure ? FIGURE.data[i] : 0, before[i]);
      mostError = Math.max(mostError, Math.abs(field.data[i] - expected));
    });
    expect(mostError).toBeLessThanOrEqual(1);
    expect(differences(sculpture.solid.words, new Sculpture(field).solid.words)).toBe(0);
    expect(sculpture.tally.cut + sculpture.tally.added).toBe(differences(solidOf(field), solidOf({ data: before })));
    changed += differences(field.data, before);
  });
  fc.assert(property, seeded(60));
  expect(changed).toBeGreaterThan(50_000);
});

test("contact finds the overlap that looking at every solid voxel finds", () => {
  let held = 0;
  const nudges = fc.array(vector(-1, 1), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    stones,
    tips,
    vector(2, SIZE),
    nudges,
    between(0, 2),
    (stone, tip, start, moves, bite) => {
      const sculpture = open(stone);
      const contact = new Contact(sculpture, tip);
      const at = new Vec3().copy(start);
      contact.bite = bite;
      for (const move of moves) {
        at.addScaled(move, 0.5);
        let most = 0;
        let meetsStone = false;
        forEachVoxel(SIZE, (x, y, z, i) => {
          if (sculpture.field.data[i] < SOLID) return;
          const overlap =
            Math.min(-distanceAt(sculpture.field.data[i]), 1) - tip.distance(x - at.x, y - at.y, z - at.z);
          const isFigure = sculpture.figure && FIGURE.data[i] >= SOLID;
          meetsStone ||= overlap > 0;
          most = Math.max(most, overlap - (isFigure ? tip.innerRadius / 2 : bite));
        });
        expect(contact.measure(at)).toBeCloseTo(most, 9);
        expect(contact.meetsStone).toBe(meetsStone);
        held += Number(most > 0);
      }
    },
  );
  fc.assert(property, seeded(80));
  expect(held).toBeGreaterThan(60);
});

test("the sander smooths as a plain weighted mean of thirteen voxels does", () => {
  let changed = 0;
  const property = fc.property(between(0.2, 0.8), between(0.08, 0.2), between(0.1, 1), (along, radius, pressure) => {
    const sculpture = new Sculpture(block(SIZE));
    const { field } = sculpture;
    const before = field.data.slice();
    const tool = createTool("sander", sculpture, radius);
    const hand = new Hand();
    hand.position.set(along, 0.7 + 0.4 * radius, 0.8 + 0.4 * radius);
    hand.pressure = pressure;
    tool.place(hand);
    hand.position.copy(tool.position);
    tool.place(hand);
    tool.update(hand, 1 / 72);

    const pad = new Vec3(...[tool.position.x, tool.position.y, tool.position.z].map((unit) => field.toGrid(unit)));
    const offsets = [0, ...[1, SIZE, SIZE * SIZE].flatMap((stride) => [-2, -1, 1, 2].map((steps) => steps * stride))];
    const expected = before.slice();
    forEachVoxel(SIZE, (x, y, z, i) => {
      if (Math.abs(distanceAt(before[i])) > 2.02 || field.wallDistance(x, y, z) > -2) return;
      const weight = clamp(3 - (3 * pad.distanceTo({ x, y, z })) / (radius * field.scale + 2), 0, 1);
      const mean = offsets.reduce((sum, offset) => sum + before[i + offset], 0) / offsets.length;
      expected[i] = Math.round(before[i] + pressure * weight * (mean - before[i]));
    });
    expect(differences(field.data, expected)).toBe(0);
    changed += differences(field.data, before);
  });
  fc.assert(property, seeded(15));
  expect(changed).toBeGreaterThan(500);
});
