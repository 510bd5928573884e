// Reads what a shader costs from the Adreno compiler's listing.
import { FIRST_LOOP_TAG } from "./instrument";

/**
 * The instructions of one stage ("VERT", "FRAG", or "BVERT", the vertex shader of the tiler's sorting pass), without
 * no-ops and without the preamble, which runs once a draw.
 *
 * `straight` is all outside loops, both sides of each branch. `afterDiscard` is the part of it that a discarded pixel
 * skips. Each loop has the instructions of one trip, without those of the loops inside it, and the `tags` found there.
 */
export function readStage(listing, stage) {
  const code = readCode(listing, stage);
  const loops = findLoops(code);
  const lastDiscard = code.findLastIndex(({ name }) => name === "kill" || name === "demote");
  const cost = { total: 0, straight: 0, afterDiscard: 0, loops };
  code.forEach(({ count, tag }, at) => {
    // Loops are in the order of their starts, so the last one around an instruction is the innermost.
    const loop = loops.findLast(({ first, last }) => first <= at && at <= last);
    cost.total += count;
    if (loop) {
      loop.instructions += count;
      if (tag >= 0) loop.tags.push(tag);
      return;
    }
    cost.straight += count;
    if (lastDiscard >= 0 && at > lastDiscard) cost.afterDiscard += count;
  });
  return cost;
}

/**
 * The cost of one trip through each loop of the source, by its number. The listing of the shader as shipped gives the
 * instructions, and that of a copy with `tagLoops` says which loop is which. An unrolled loop costs nothing here,
 * since it is part of the straight code.
 */
export function costsOfLoops(shipped, tagged) {
  if (shipped.loops.length !== tagged.loops.length) throw new Error("Tagging a shader's loops changed their number.");
  const costs = [];
  shipped.loops.forEach(({ instructions }, i) => {
    // An unrolled inner loop leaves its tags too, but after that of the loop around it.
    const [number] = tagged.loops[i].tags;
    if (number === undefined) throw new Error("A compiled loop matches no loop of the source.");
    // A function with a loop may have been inlined more than once.
    costs[number] = Math.max(costs[number] ?? 0, instructions);
  });
  return costs;
}

function readCode(listing, stage) {
  // The driver's own shaders come first.
  const start = listing.lastIndexOf(`Native code for unnamed ${stage} shader`);
  if (start < 0) throw new Error(`The compiler's listing has no ${stage} shader.`);
  const code = [];
  for (const line of listing.slice(start).split("\n").slice(1)) {
    const label = /^(l\d+):/.exec(line)?.[1];
    const name = /^\s*(?:\(\w+\)\s*)*([a-z][\w.]*)(?:\s|$)/.exec(line)?.[1];
    if (name === "end") return code;
    if (label) code.push({ label, count: 0 });
    else if (name === "shpe") code.length = 0;
    else if (name && name !== "nop") code.push(readInstruction(name, line));
  }
  throw new Error(`The compiler's ${stage} listing has no end.`);
}

function readInstruction(name, line) {
  const repeats = Number(/\(rpt(\d)\)/.exec(line)?.[1] ?? 0);
  const constant = name === "xor.b" ? Number(/, (\d+)\s*$/.exec(line)?.[1]) : NaN;
  return { name, count: 1 + repeats, goesTo: /#(l\d+)/.exec(line)?.[1], tag: constant - FIRST_LOOP_TAG };
}

/** A loop runs from a label to the last branch back to it. */
function findLoops(code) {
  return code.flatMap(({ label }, first) => {
    const last = label ? code.findLastIndex(({ goesTo }) => goesTo === label) : -1;
    return last > first ? [{ first, last, instructions: 0, tags: [] }] : [];
  });
}
