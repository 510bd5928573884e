import { compile } from "./adreno";
import { countInstructions, tagLoops } from "./instrument";
import { costsOfLoops, readStage } from "./listing";

/** Compiles a program. The result has the `sizes` of its stages, and shaders that count their own instructions. */
export function costProgram({ vertex, fragment }) {
  const listing = compile({ vertex, fragment });
  const [full, sorting, pixel] = ["VERT", "BVERT", "FRAG"].map((stage) => readStage(listing, stage));
  const hasLoops = full.loops.length + pixel.loops.length > 0;
  const tagged = hasLoops
    ? compile({ vertex: tagLoops(vertex, "vertex"), fragment: tagLoops(fragment, "fragment") })
    : listing;
  // A tiled GPU runs each vertex twice: for its position alone, to sort the triangles into tiles, and then in full.
  const loopRuns = sorting.loops.length > 0 ? 2 : 1;
  const vertexCost = {
    straight: full.straight + sorting.straight,
    afterDiscard: 0,
    loops: costsOfLoops(full, readStage(tagged, "VERT")).map((cost) => loopRuns * cost),
  };
  const fragmentCost = { ...pixel, loops: costsOfLoops(pixel, readStage(tagged, "FRAG")) };
  return {
    sizes: { vertex: full, fragment: pixel },
    vertex: countInstructions(vertex, "vertex", vertexCost),
    fragment: countInstructions(fragment, "fragment", fragmentCost),
  };
}
