// Makes paintings from stroke-file entries, and reads them by plain searches from the root.
import fc from "fast-check";
import { toUnits } from "../../src/paint/canvas";
import { toRgba } from "../../src/paint/colour";
import { BRUSHES } from "../../src/paint/brushes/brushes";
import { STAMPS } from "../../src/paint/marks";
import { Painting } from "../../src/paint/painting";
import { playStrokes, readPaintStrokes } from "../../src/paint/io/stroke-file";

export const RED = [1, 0, 0, 1];
export const YELLOW = [1, 1, 0, 1];
export const BLUE = [0, 0, 1, 1];
export const stroke = (brush, radius, path, more = {}) => ({ brush, radius, path, ...more });

export function paint(strokes, painting = new Painting(), more = {}) {
  playStrokes(painting, readPaintStrokes(Buffer.from(JSON.stringify({ strokes, ...more }))));
  return painting;
}

export function rgbaAt({ tree }, ...point) {
  return toRgba(tree.colour[tree.find(...point.map(toUnits))]);
}

export function leavesOf({ tree }) {
  const leaves = [];
  tree.walk((cell) => {
    if (tree.child[cell] === 0) leaves.push(cell);
    return true;
  });
  return leaves;
}

/** A few strokes and filters of every kind, close enough to meet, at one of several places and scales. */
export function anyStrokes(maxLength = 5) {
  const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);
  const point = fc.tuple(tenths(-10, 10), tenths(-10, 10), tenths(-10, 10));
  // These are the brushes that work on the tree with the dabs just as they are given.
  const names = BRUSHES.filter(({ kind, isSteadied }) => kind !== "sketch" && !isSteadied).map(({ name }) => name);
  const brush = fc.record({
    brush: fc.constantFrom("paint", "paint", ...names),
    stamp: fc.constantFrom("sphere", "sphere", ...STAMPS),
    radius: fc.constantFrom(0.9, 1.2, 3),
    hardness: fc.constantFrom(1, 1, 0.3),
    rgba: fc.tuple(tenths(0, 10), tenths(0, 10), tenths(0, 10), fc.constantFrom(1, 1, 0.4)),
    path: fc.array(point, { minLength: 1, maxLength: 2 }),
  });
  const entries = fc.array(
    fc.oneof(
      { arbitrary: brush, weight: 5 },
      { arbitrary: fc.constantFrom({ filter: "mosaic", cellSize: 0.4 }, { filter: "iso" }), weight: 1 },
    ),
    { minLength: 1, maxLength },
  );
  const places = fc.constantFrom([0, 1], [15_000, 0.002], [19_000, 800], [-3, 0.05]);
  return fc.tuple(places, entries).map(([[offset, size], list]) =>
    [stroke("paint", 1, [[0, 0, 0]], { rgba: RED }), ...list].map((entry) =>
      entry.filter
        ? { ...entry, cellSize: 0.4 * size }
        : {
            ...entry,
            radius: entry.radius * size,
            path: entry.path.map((at) => at.map((value) => offset + value * size)),
          },
    ),
  );
}

/** The plain reference for a corner's opacity and colour: found from the root, with nothing kept but `known`. */
export function plainCorner(tree, point, shift, known = new Map()) {
  const key = `${point} ${shift}`;
  if (known.has(key) || shift >= 27) return known.get(key) ?? [0, 0, 0, 0];
  const leaves = [0, 1, 2, 3, 4, 5, 6, 7].map((octant) =>
    tree.find(...point.map((value, axis) => value + ((octant >> axis) & 1) - 0.5)),
  );
  const step = 2 ** shift;
  const isPlain = (top) => {
    if (!known.has(top)) {
      const colours = new Set();
      tree.walk((cell) => {
        if (tree.child[cell] === 0) colours.add(tree.colour[cell]);
        return colours.size < 2;
      }, top);
      known.set(top, colours.size === 1);
    }
    return known.get(top);
  };
  const above = (cell, least) => tree.find(...[0, 1, 2].map((axis) => tree.centre(cell, axis)), least);
  const whole = leaves.filter((cell) => isPlain(above(cell, shift)));
  let parts = (whole.length > 0 ? whole : leaves).map((cell) => toRgba(tree.colour[cell]));
  if (leaves.some((cell) => cell < 8 || isPlain(above(cell, shift + 1)))) {
    const ends = point.map((value) => (value % (2 * step) === 0 ? [value] : [value - step, value + step]));
    parts = ends[0].flatMap((x) =>
      ends[1].flatMap((y) => ends[2].map((z) => plainCorner(tree, [x, y, z], shift + 1, known))),
    );
  }
  const sum = (pick) => parts.reduce((total, part) => total + pick(part), 0);
  const amount = sum((part) => part[3]);
  known.set(key, [
    ...[0, 1, 2].map((channel) => sum((part) => part[3] * part[channel]) / amount || 0),
    amount / parts.length,
  ]);
  return known.get(key);
}
