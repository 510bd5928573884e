import { readFileSync } from "node:fs";
import fc from "fast-check";
import { CANVAS_SHIFT, toUnits } from "../../src/paint/canvas";
import { BLOCK_WORDS, BRICK_POINTS, Lattice } from "../../src/paint/octree/lattice";
import { Painting, runToEnd } from "../../src/paint/painting";
import { flatten, packPainting, readPainting, writePainting } from "../../src/paint/io/painting-file";
import { ROW_BLOCKS, stageBlocks } from "../../src/paint/octree/staging";
import { Studio } from "../../src/paint/studio";
import { differences, seeded } from "../support/shapes";
import { anyStrokes, leavesOf, paint, plainCorner, RED, rgbaAt, stroke } from "../support/paintings";

function searchFromRoot({ child }, [x, y, z], least) {
  let cell = 0;
  for (let shift = CANVAS_SHIFT - 1; shift >= least && child[cell] !== 0; shift--)
    cell = 8 * child[cell] + ((x >> shift) & 1) + 2 * ((y >> shift) & 1) + 4 * ((z >> shift) & 1);
  return cell;
}

/** What is wrong with a tree, judged by searches from the root alone. */
function faultsOf({ tree }) {
  const faults = new Set();
  let cells = -9;
  tree.walk((cell) => {
    cells++;
    const shift = tree.shift(cell);
    const centre = [tree.centre(cell, 0), tree.centre(cell, 1), tree.centre(cell, 2)];
    if (tree.find(centre[0], centre[1], centre[2], shift) !== cell) faults.add("place");
    if (tree.child[cell] !== 0 && tree.links[4 * tree.child[cell]] !== cell) faults.add("parent");
    for (let face = 0; face < 6 && cell > 0; face++) {
      const axis = face >> 1;
      const beside = centre.slice();
      beside[axis] += (face & 1 ? 1 : -1) * (1 << shift);
      const searched = tree.find(beside[0], beside[1], beside[2], shift);
      if (searched >= 8 && searched !== searchFromRoot(tree, beside, shift)) faults.add("find");
      if (Math.max(searched, 7) !== Math.max(tree.neighbour(cell, axis, face & 1), 7)) faults.add("neighbour");
      if (searched >= 8 && tree.shift(searched) > shift + 1) faults.add("balance");
    }
    return true;
  });
  if (cells !== tree.cells) faults.add("count");
  return [...faults];
}

/** How many leaves of either painting have other paint in the other. */
function unlikeLeaves(a, b) {
  const count = (own, { tree }) =>
    leavesOf(own).filter((cell) => {
      const other = tree.find(own.tree.centre(cell, 0), own.tree.centre(cell, 1), own.tree.centre(cell, 2));
      return tree.colour[other] !== own.tree.colour[cell] || tree.scale[other] !== own.tree.scale[cell];
    }).length;
  return count(a, b) + count(b, a);
}

test("after any strokes the tree is balanced, its links and neighbours are right, and its file gives it back", () => {
  const property = fc.property(anyStrokes(), (strokes) => {
    const painting = paint(strokes);
    const read = readPainting(writePainting(painting));
    expect([...faultsOf(painting), ...faultsOf(read)]).toEqual([]);
    expect(differences(flatten(read), flatten(painting))).toBe(0);
    const { tree } = painting;
    const everywhere = { min: [0, 0, 0], max: [2 ** 27, 2 ** 27, 2 ** 27] };
    expect(tree.depth).toBeLessThanOrEqual(25);
    expect(painting.boxAround(1)).toEqual(painting.boxAround(1, everywhere));
  });
  fc.assert(property, seeded(12));
});

test("undo and redo give back every state, and undoing all leaves no cell behind", () => {
  const property = fc.property(anyStrokes(3), (strokes) => {
    const painting = new Painting();
    const states = [readPainting(writePainting(painting))];
    for (const entry of strokes) states[paint([entry], painting).past.length] = readPainting(writePainting(painting));
    for (const state of states.toReversed().slice(1)) {
      runToEnd(painting.undo());
      expect(unlikeLeaves(painting, state)).toBe(0);
    }
    expect(painting.tree.cells).toBe(64);
    while (painting.future.length > 0) runToEnd(painting.redo());
    expect(unlikeLeaves(painting, states.at(-1))).toBe(0);
    expect(faultsOf(painting)).toEqual([]);
  });
  fc.assert(property, seeded(8));
});

test("a brick's corners are what a plain search from the root gives", () => {
  const property = fc.property(anyStrokes(2), (strokes) => {
    const painting = paint(strokes);
    const { tree } = painting;
    const lattice = Lattice.of(tree);
    const known = new Map();
    const out = new Float64Array(4);
    let worst = 0;
    for (const cell of leavesOf(painting).filter((cell) => cell % 13 === 0)) {
      const corner = [0, 1, 2].map((axis) => tree.corner(cell, axis));
      const plain = plainCorner(tree, corner, tree.shift(cell), known);
      lattice.sample(cell, ...corner, out);
      worst = Math.max(
        worst,
        ...plain.map((value, channel) => Math.abs(out[channel] - 255 * value) * (channel < 3 ? plain[3] : 1)),
      );
    }
    expect(worst).toBeLessThan(2.5);
  });
  fc.assert(property, seeded(6));
});

test("brush size sets the depth, from a kilometre down to the finest cell 15 km out", () => {
  const depthFor = (radius) => paint([stroke("paint", radius, [[15_000, 1, 1]])]).tree.depth;
  expect([1000, 0.1, 0.002].map(depthFor)).toEqual([7, 20, 25]);
});

test("at the budget the tree stops growing, keeps its paint, and erasing makes room", () => {
  const studio = new Studio(paint([stroke("paint", 0.1, [[0, 0, 0]], { rgba: RED })], new Painting(30_000)));
  const { tree } = studio.painting;
  const sweep = (name, radius, from, to) => {
    studio.push({ do: "begin", brush: { name, stamp: "sphere", hardness: 1 } });
    for (const at of [from, to]) studio.push({ do: "dab", dab: { at, radius, rgba: RED, turn: [0, 0, 0, 1] } });
    studio.finish();
  };
  sweep("paint", 0.1, [0, 1, 0], [9, 1, 0]);
  expect(Math.abs(tree.cells - 30_000)).toBeLessThan(3000);
  expect(rgbaAt(studio.painting, 0, 0, 0)).toEqual(RED);
  sweep("erase", 0.4, [0, 1, 0], [9, 1, 0]);
  expect(tree.cells).toBeLessThan(22_000);
  sweep("paint", 0.1, [0, -1, 0], [0, -1, 0]);
  expect(rgbaAt(studio.painting, 0, -1, 0)).toEqual(RED);
  expect(faultsOf(studio.painting)).toEqual([]);
});

describe("the file", () => {
  const sample = readFileSync("test/samples/v1.glyptp");

  test("of version 1 opens whole", () => {
    const painting = readPainting(sample);
    expect(painting).toMatchObject({ rooms: [{ centre: [0, 0, 0], scale: 0.5 }], sketch: [{ shape: "tube" }] });
    expect([rgbaAt(painting, 0, 0, 0), rgbaAt(painting, 15_000, 0, 0)]).toEqual([RED, [0, 0, 1, 0.4]]);
  });

  test("of version 2 opens whole", () => {
    const painting = readPainting(readFileSync("test/samples/v2.glyptp"));
    const { tree } = painting;
    expect(painting).toMatchObject({
      rooms: [{ box: { min: [-1, -1, -1], max: [1, 1, 2] } }],
      sketch: [{ shape: "tube" }],
    });
    expect([rgbaAt(painting, 0, 0, 0), rgbaAt(painting, 15_000, 0, 0)]).toEqual([RED, [0, 0, 1, 0.4]]);
    const scales = [-0.1, 0.1, 15_000].map((x) => tree.scale[tree.find(toUnits(x), toUnits(0), toUnits(0))]);
    expect(scales).toEqual([255, 235, 155]);
  });

  test.each([
    [sample.subarray(0, -5), /truncated/],
    [Buffer.from(sample).fill(9, 8, 9), /version 9, newer/],
    [Buffer.from(sample).fill(9, 99, 102), /checksum/],
    [readFileSync("test/samples/v1.glypt"), /not a \.glyptp/],
  ])("with fault %# is refused with its cause", (bytes, cause) => {
    expect(() => readPainting(bytes)).toThrow(cause);
  });

  test("with damage behind a matching checksum is refused or gives a sound tree", () => {
    const flat = flatten(paint([stroke("paint", 900, [[0, 0, 0]]), { filter: "mosaic", cellSize: 300 }]));
    const property = fc.property(fc.nat(260), fc.nat(255), (at, byte) => {
      let faults;
      try {
        faults = faultsOf(readPainting(packPainting(flat.slice().fill(byte, at, at + 1))));
      } catch (error) {
        faults = error.name === "Refusal" ? [] : [error];
      }
      expect(faults).toEqual([]);
    });
    fc.assert(property, seeded(200));
  });
});

test("staged runs hold every changed block, start and end on one, and keep to their rows", () => {
  const lattice = Lattice.of(new Painting(1000).tree);
  const property = fc.property(fc.array(fc.nat(4 * ROW_BLOCKS), { maxLength: 40 }), (changed) => {
    const { runs, data } = stageBlocks(lattice, changed);
    const sent = [];
    for (let run = 0; run < runs.length; run += 2) {
      const [first, count] = runs.subarray(run, run + 2);
      expect(changed).toEqual(expect.arrayContaining([first, first + count - 1]));
      expect((first % ROW_BLOCKS) + count).toBeLessThanOrEqual(ROW_BLOCKS);
      sent.push(...Array.from({ length: count }, (_, i) => first + i));
    }
    expect(sent).toEqual(expect.arrayContaining(changed));
    expect(data).toHaveLength((BLOCK_WORDS + BRICK_POINTS) * new Set(sent).size);
  });
  fc.assert(property, seeded(100));
});
