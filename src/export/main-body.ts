import { BitGrid, lowestBit } from "../volume/bit-grid";
import type { Field } from "../volume/field";
import { Flood } from "../volume/flood";

/** A copy with only the largest body, and those that stand on the same level. Also how many were left out. */
export function withoutFloatingParts(whole: Field): { field: Field; omitted: number } {
  const { size } = whole;
  const solid = new BitGrid(size, size, size).readSolid(whole.data);
  const survey = new Flood(solid);
  const parts: { seed: [number, number, number]; voxels: number }[] = [];
  // Layer by layer, so each part is first met at its lowest.
  for (let y = 0, counted = 0; y < size; y++) {
    for (let z = 0; z < size; z++) {
      for (let x = 0; x < size; x += 32) {
        for (
          let word = solid.wordAt(x, y, z), fresh;
          (fresh = solid.words[word] & ~survey.reached.words[word]) !== 0;
        ) {
          survey.seedWord(word, fresh & -fresh);
          survey.advance();
          parts.push({ seed: [x + lowestBit(fresh), y, z], voxels: -counted + (counted = survey.reached.count()) });
        }
      }
    }
  }
  const largest = parts.reduce((best, part) => (part.voxels > best.voxels ? part : best), parts[0]);
  const kept = parts.filter(({ seed }) => Math.abs(seed[1] - largest.seed[1]) <= 1);
  const keeping = new Flood(solid);
  for (const { seed } of kept) keeping.seed(...seed);
  keeping.advance();
  const field = whole.clone();
  solid.forEachOutside(keeping.reached, (x, y, z) => (field.data[field.index(x, y, z)] ^= 255));
  return { field, omitted: parts.length - kept.length };
}
