import { Governor, QUALITIES } from "../../src/render/governor";

/** Plays minutes of frames, and returns each change of quality. */
function play(minutes, isLate) {
  const changes = [];
  const governor = new Governor((quality) => changes.push(quality));
  for (let frame = 0; frame < minutes * 60 * 72; frame++)
    governor.frame(isLate(frame, governor.level) ? 27.8 : 13.9, 72);
  return { changes, level: governor.level };
}

test("shadow samples go first, then the view's edges, then resolution", () => {
  const { changes } = play(0.2, () => true);
  const given = changes.map((quality, i) =>
    Object.keys(quality)
      .filter((key) => quality[key] !== (changes[i - 1] ?? QUALITIES[0])[key])
      .join(),
  );
  expect([...new Set(given)]).toEqual(["shadowSamples", "foveation", "resolution"]);
  expect(changes).toHaveLength(QUALITIES.length - 1);
});

test("a hiccup every second costs no quality", () => {
  expect(play(2, (frame) => frame % 72 < 2).changes).toEqual([]);
});

test("a device on the edge does not flicker between two qualities", () => {
  const { changes, level } = play(10, (_, level) => level < 3);
  expect(level).toBe(3);
  expect(changes.length).toBeLessThanOrEqual(3 + 2 * 5);
});

test("quality comes back once the load is gone", () => {
  expect(play(2, (frame) => frame < 1000).level).toBe(0);
});
