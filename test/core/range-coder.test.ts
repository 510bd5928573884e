import fc from "fast-check";
import { DIFFERENCE_CONTEXTS, RangeDecoder, RangeEncoder } from "../../src/core/range-coder";
import { seeded } from "../support/shapes";

const CONTEXTS = 2 + DIFFERENCE_CONTEXTS;

test("whatever is coded comes back, after long runs that drive a chance to its end too", () => {
  const step = fc.oneof(
    fc.tuple(fc.constant("flag"), fc.nat(1), fc.boolean(), fc.constantFrom(1, 1, 700)),
    fc.tuple(fc.constant("bits"), fc.constant(8), fc.constantFrom(0, 1, 128, 255), fc.constantFrom(1, 5)),
    fc.tuple(fc.constant("difference"), fc.constant(2), fc.integer({ min: -255, max: 255 }), fc.constant(1)),
  );
  const encoder = new RangeEncoder(CONTEXTS);
  const decoder = new RangeDecoder(CONTEXTS);
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (runs) => {
    const steps = runs.flatMap((run) => Array(run[3]).fill(run));
    decoder.start(encoder.encode(() => steps.forEach(([how, context, value]) => encoder[how](context, value))));
    expect(steps.findIndex(([how, context, value]) => decoder[how](context, 0) !== value)).toBe(-1);
  });
  fc.assert(property, seeded(200));
});
