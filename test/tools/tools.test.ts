import fc from "fast-check";
import { readStrokes, replay } from "../../src/tools/replay";
import { Hand } from "../../src/tools/tool";
import { createTool } from "../../src/tools/tool-kinds";
import { Field } from "../../src/volume/field";
import { Sculpture } from "../../src/volume/sculpture";
import { ball, join, sampleShape } from "../../src/volume/modelling/shapes";
import { boxDistance, Vec3 } from "../../src/core/vec3";
import { block, seeded } from "../support/shapes";

const BLOCK = block(128, 0.4, 0.8);
const stone = () => new Sculpture(BLOCK.clone());
const isSolid = ({ field }, ...unit) => field.distance(...unit.map((c) => field.toGrid(c))) < 0;

function play(sculpture, ...strokes) {
  replay(sculpture, readStrokes(new TextEncoder().encode(JSON.stringify({ strokes }))));
  return sculpture;
}

/** Takes a tool at `from` and holds the hand at `to`. */
function hold(sculpture, kind, from, to, { pressure = 1, seconds = 1, rate = 72, radius = 0.05 } = {}) {
  const tool = createTool(kind, sculpture, radius);
  const hand = new Hand();
  hand.position.set(...from);
  tool.place(hand);
  hand.position.set(...to);
  hand.pressure = pressure;
  for (let frame = 0; frame < seconds * rate; frame++) {
    tool.update(hand, 1 / rate);
    sculpture.stepUpkeep();
  }
  return tool;
}

test("a ball tip advances at least 0.1 of the cube a second, in any direction, at any frame rate", () => {
  const round = sampleShape(
    join(0, ball([0.5, 0.5, 0.5], 0.35), (x, y, z) => Math.hypot(x - 0.5, z - 0.5) - 0.03 + Math.max(0, y - 0.5)),
    128,
  );
  const axis = fc.integer({ min: -4, max: 4 });
  const direction = fc.tuple(axis, fc.integer({ min: -2, max: 4 }), axis).filter(([x, , z]) => x !== 0 || z !== 0);
  const property = fc.property(direction, fc.constantFrom(10, 30, 72, 90, 120, 240), (towards, rate) => {
    const start = new Vec3(0.5, 0.5, 0.5).addScaled(new Vec3(...towards).normalize(), 0.4);
    const tool = hold(new Sculpture(round.clone()), "ball", [start.x, start.y, start.z], [0.5, 0.5, 0.5], { rate });
    expect(tool.position.distanceTo(start)).toBeGreaterThan(0.1);
    expect(tool.position.distanceTo(start)).toBeLessThan(0.35);
  });
  fc.assert(property, seeded(12));
});

test("a carved tunnel removes its geometric volume within 10%", () => {
  const path = [
    [0, 0.4, 0.5],
    [1, 0.4, 0.5],
  ];
  const { tally, field } = play(stone(), { tool: "ball", radius: 0.05, seconds: 8, path });
  expect(tally.cut / field.scale ** 3 / (Math.PI * 0.05 ** 2 * 0.8)).toBeCloseTo(1, 1);
});

test.each(["ball", "chisel"])("the trigger's pressure sets the %s's rate", (kind) => {
  const depth = (pressure) => 0.85 - hold(stone(), kind, [0.5, 0.9, 0.5], [0.5, 0.1, 0.5], { pressure }).position.y;
  expect(depth(1)).toBeGreaterThan(2 * depth(0.3));
});

test.each(["ball", "chisel", "fill", "sander"])("an idle %s cannot pass a thin wall, and slides along it", (kind) => {
  const wall = sampleShape((x, y, z) => boxDistance(Math.abs(x - 0.5) - 0.45, y - 0.9, Math.abs(z - 0.5) - 0.01), 128);
  const sculpture = new Sculpture(wall);
  expect(hold(sculpture, kind, [0.4, 0.4, 0.9], [0.4, 0.4, -2], { pressure: 0 }).position.z).toBeGreaterThan(0.51);
  const tool = hold(sculpture, kind, [0.4, 0.4, 0.6], [0.6, 0.5, 0.4], { pressure: 0 });
  expect(tool.position.z).toBeGreaterThan(0.51);
  expect(tool.position.x).toBeGreaterThan(0.55);
  expect(tool.heldBy).toBe("stone");
  expect(sculpture.revision).toBe(0);
});

test("one step bites only a little, however far the hand jumps", () => {
  const tool = hold(stone(), "ball", [0.5, 0.86, 0.5], [0.5, 0.1, 0.5], { seconds: 1 / 72 });
  expect(tool.position.y).toBeGreaterThan(0.835);
});

test.each(["ball", "chisel"])("a fast stroke of the %s leaves no gaps", (tool) => {
  const path = [
    [0.15, 0.84, 0.5],
    [0.15, 0.7, 0.5],
    [0.85, 0.7, 0.5],
  ];
  const sculpture = play(stone(), { tool, radius: 0.05, seconds: 0.15, path, aim: [0, -1, 0] });
  const line = Array.from({ length: 130 }, (_, i) => (isSolid(sculpture, 0.2 + 0.005 * i, 0.798, 0.5) ? "#" : "."));
  expect(line.join("")).toMatch(/^\.{80,}#*$/);
});

test("the chisel cuts in blows", () => {
  const sculpture = stone();
  const hand = new Hand();
  const tool = createTool("chisel", sculpture, 0.05);
  hand.position.set(0.5, 0.4, 0.96);
  tool.place(hand);
  hand.position.z = 0.2;
  hand.pressure = 1;
  const loads = Array.from({ length: 76 }, () => {
    tool.update(hand, 1 / 72);
    return tool.load;
  });
  expect(loads.filter((load) => load > 0)).toHaveLength(9);
});

test("paste sticks to stone and to the stand, but not to air", () => {
  const dab = (field, at) => play(new Sculpture(field), { tool: "fill", radius: 0.05, seconds: 0.5, path: [at] });
  expect(isSolid(dab(BLOCK.clone(), [0.5, 0.83, 0.5]), 0.5, 0.86, 0.5)).toBe(true);
  expect(isSolid(dab(new Field(128), [0.5, 0.02, 0.5]), 0.5, 0.05, 0.5)).toBe(true);
  expect(dab(BLOCK.clone(), [0.5, 0.93, 0.5]).tally.added).toBe(0);
});

test("paste drawn out from the stone makes a stalk that holds", () => {
  const path = [
    [0.5, 0.42, 0.5],
    [0.5, 0.9, 0.5],
  ];
  const sculpture = play(new Sculpture(block(128, 0.3, 0.4)), { tool: "fill", radius: 0.04, seconds: 2, path });
  expect(isSolid(sculpture, 0.5, 0.88, 0.5)).toBe(true);
  expect(sculpture.tally.fallen).toBe(0);
});

test("the sander rounds an edge and leaves a flat face flat", () => {
  const sand = (at) => play(stone(), { tool: "sander", radius: 0.06, seconds: 1, path: [at] });
  expect(isSolid(sand([0.5, 0.81, 0.91]), 0.5, 0.795, 0.895)).toBe(false);
  expect(sand([0.5, 0.81, 0.5]).tally.cut).toBe(0);
});

test("no tool harms a protected figure", () => {
  const figure = sampleShape(ball([0.5, 0.6, 0.5], 0.15), 128);
  const sculpture = new Sculpture(BLOCK.clone(), { figure });
  expect(hold(sculpture, "ball", [0.5, 0.9, 0.5], [0.5, 0.6, 0.5]).heldBy).toBe("figure");
  for (const kind of ["chisel", "sander"]) hold(sculpture, kind, [0.5, 0.9, 0.5], [0.5, 0.6, 0.5]);
  expect(figure.data.every((density, i) => sculpture.field.data[i] >= density)).toBe(true);
});

test.each([
  ["{", /not valid JSON/],
  ['{"strokes":[{"tool":"saw","seconds":1,"path":[[0,0,0]]}]}', /strokes\[0\]\.tool/],
  ['{"strokes":[{"tool":"ball","seconds":1,"path":[]}]}', /strokes\[0\]\.path/],
  ['{"version":2,"strokes":[]}', /version 1 only/],
])("the stroke file %s is refused with its fault's place", (text, cause) => {
  expect(() => readStrokes(new TextEncoder().encode(text))).toThrow(cause);
});
