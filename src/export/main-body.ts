// Removes floating parts from a field, for prints that should have no struts.
import { BitGrid, lowestBit } from "../volume/bit-grid";
import type { Field } from "../volume/field";
import { Flood } from "../volume/flood";

/** A connected component of the stone. */
interface Part {
  /** One of its lowest voxels. */
  seed: [number, number, number];
  voxels: number;
}

/** A copy with only the largest body, and those that stand on the same level. Also how many were left out. */
export function withoutFloatingParts(whole: Field): { field: Field; omitted: number } {
  const { size } = whole;
  const solid = new BitGrid(size, size, size).readSolid(whole.data);
  const parts = findParts(solid, size);
  const largest = parts.reduce((best, part) => (part.voxels > best.voxels ? part : best), parts[0]);
  const kept = parts.filter(({ seed }) => Math.abs(seed[1] - largest.seed[1]) <= 1);
  const keptFlood = new Flood(solid);
  for (const { seed } of kept) keptFlood.seed(...seed);
  keptFlood.advance();
  const field = whole.clone();
  // Inverting a density mirrors it about the surface, which turns stone into air.
  solid.forEachOutside(keptFlood.reached, (x, y, z) => {
    field.data[field.index(x, y, z)] ^= 255;
  });
  return { field, omitted: parts.length - kept.length };
}

/** Flood-fills from each solid voxel that no earlier fill reached. Going upwards, it meets a part at its lowest. */
function findParts(solid: BitGrid, size: number): Part[] {
  const flood = new Flood(solid);
  const unreachedIn = (word: number) => solid.words[word] & ~flood.reached.words[word];
  const parts: Part[] = [];
  let reachedBefore = 0;
  for (let y = 0; y < size; y++) {
    for (let z = 0; z < size; z++) {
      for (let x = 0; x < size; x += 32) {
        const word = solid.wordAt(x, y, z);
        while (unreachedIn(word) !== 0) {
          const bit = lowestBit(unreachedIn(word));
          flood.seedWord(word, 1 << bit);
          flood.advance();
          const reached = flood.reached.count();
          parts.push({ seed: [x + bit, y, z], voxels: reached - reachedBefore });
          reachedBefore = reached;
        }
      }
    }
  }
  return parts;
}
