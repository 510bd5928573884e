// Gives the export code one way in for sculptures, coloured sculptures and paintings.
import type { Field } from "../../volume/field";
import { readGlypt } from "../../volume/glypt-file";
import { coloursOf } from "./from-sculpture";
import { isPainting, readPainting } from "./painting-file";
import { solidify, type SolidOptions } from "./solidify";

/** The stone and colours of either kind of file. `colours` is the painting in which a sculpture was coloured. */
export function printableOf(
  file: Uint8Array,
  options: SolidOptions = {},
  colours?: Uint8Array,
): { field: Field; colourAt?(x: number, y: number, z: number): ArrayLike<number> } {
  if (isPainting(file)) return solidify(readPainting(file), options);
  const field = readGlypt(file);
  return { field, colourAt: colours && coloursOf(readPainting(colours), field) };
}
