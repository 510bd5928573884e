// The tools save stamps in two ways: a ball skips what is behind it, and a large tip takes fewer.
import fc from "fast-check";
import { Hand } from "../../src/tools/tool";
import { createTool } from "../../src/tools/tool-kinds";
import { Sculpture } from "../../src/volume/sculpture";
import { block, differences, seeded, solidOf } from "../support/shapes";

const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);

/** The hand comes to the block's front and draws a curve at z = `front`. `meanwhile` is called before every step. */
function stroke(sculpture, tool, { turn, steps, front = 0.78, meanwhile = (_step) => {} }) {
  const hand = new Hand();
  hand.pressure = 1;
  for (let step = 0; step < steps; step++) {
    const angle = turn + 0.05 * step;
    hand.position.set(0.45 + 0.15 * Math.cos(angle), 0.4 + 0.15 * Math.sin(angle), Math.max(front, 0.97 - 0.01 * step));
    hand.forward.set(0.3 * Math.sin(angle), 0.2, -1);
    meanwhile(step);
    if (step === 0) tool.place(hand);
    tool.update(hand, 1 / 72);
  }
  tool.release();
}

test.each([
  ["ball", "fill"],
  ["fill", "ball"],
  ["brush", "ball"],
])("the %s skips what is behind it and gives the same bytes, though the %s and the mirror interfere", (kind, other) => {
  const stone = block(48, 0.35, 0.8);
  let saved = 0;
  const property = fc.property(
    between(0, 7),
    between(0.05, 0.17),
    fc.integer({ min: 15, max: 30 }),
    (turn, radius, at) => {
      const play = (isExact) => {
        const sculpture = new Sculpture(stone.clone());
        const take = (kind, radius) => Object.assign(createTool(kind, sculpture, radius), { isExact });
        const meanwhile = (step) => {
          sculpture.mirrored = step >= at;
          if (step === at + 5) stroke(sculpture, take(other, 0.15), { turn: turn + 0.6, steps: 25 });
        };
        stroke(sculpture, take(kind, radius), { turn, steps: 40, meanwhile });
        return sculpture;
      };
      const quick = play(false);
      const plain = play(true);
      expect(differences(quick.field.data, plain.field.data)).toBe(0);
      expect(differences(quick.field.coat.words, plain.field.coat.words)).toBe(0);
      saved += 1 - quick.effort.spent / plain.effort.spent;
    },
  );
  fc.assert(property, seeded(4));
  expect(saved / 4).toBeGreaterThan(0.05);
});

test.each([
  ["ball", 0.92],
  ["fill", 0.88],
  ["chisel", 0.92],
])("a large %s takes fewer stamps than in a stroke file, for nearly the same shape", (kind, front) => {
  const stone = block(128, 0.35, 0.8);
  const property = fc.property(between(0, 7), (turn) => {
    const [exact, quick] = [true, false].map((isExact) => {
      const sculpture = new Sculpture(stone.clone());
      const tool = Object.assign(createTool(kind, sculpture, 0.09), { isExact });
      stroke(sculpture, tool, { turn, steps: 100, front });
      return sculpture;
    });
    const worked = exact.tally.cut + exact.tally.added;
    expect(worked).toBeGreaterThan(1000);
    expect(differences(solidOf(quick.field), solidOf(exact.field)) / worked).toBeLessThan(0.08);
    expect(quick.revision / exact.revision).toBeLessThan(0.85);
  });
  fc.assert(property, seeded(2));
});
