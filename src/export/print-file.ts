// The entry point of export: it makes a print file and its check from a field. A new format is one writer, and a line
// each in `PRINT_FORMATS` and `writers`.
import type { Field } from "../volume/field";
import { BARE_STONE, type Mesh } from "../core/mesh";
import { DEFAULT_WALL_MM, type PrintCheck } from "../core/print-check";
import { DEFAULT_PRINT_MM } from "../core/print-size";
import { checkPrint } from "./check-print";
import { chooseFilaments } from "./filaments";
import { joinParts } from "./join-parts";
import { withoutFloatingParts } from "./main-body";
import { printMesh, type PrintOptions } from "./print-mesh";
import { writeStl } from "./stl";
import { write3mf } from "./three-mf";
import { drawThumbnail } from "./thumbnail";

export const PRINT_FORMATS = ["stl", "3mf", "glb"] as const;
export type PrintFormat = (typeof PRINT_FORMATS)[number];

export interface FileOptions extends PrintOptions {
  maxTriangles?: number;
  /** Leaves floating parts out, where they would get struts. */
  omitFloating?: boolean;
  /** For a painting: loose parts are joined to each other, or to the ground where that is nearer, and specks are dropped. */
  joinsParts?: boolean;
  /** Colours the thin places, for a preview. */
  marksThinPlaces?: boolean;
}

const THIN_PLACE_RGB = [235, 30, 20];

/** The mesh that a print file holds, and what it was made from. */
export async function preparePrint(whole: Field, options: FileOptions) {
  const { minWallMm = DEFAULT_WALL_MM, maxTriangles } = options;
  const { field, print, looseParts } = printWithLooseParts(whole, { ...options, minWallMm });
  let mesh: Mesh = print.mesh;
  if (options.marksThinPlaces) {
    const { colours } = mesh;
    const shade = (at: number) =>
      print.thin.marks[Math.floor(at / 3)] ? THIN_PLACE_RGB[at % 3] : (colours?.[at] ?? BARE_STONE[at % 3]);
    mesh = { ...mesh, colours: new Uint8Array(mesh.positions.length).map((_, at) => shade(at)) };
  }
  // These libraries take a while to load, so they are imported only when needed.
  if (maxTriangles) {
    const { simplify } = await import("./simplify");
    mesh = await simplify(mesh, maxTriangles);
  }
  return { mesh, field, print, looseParts };
}

export async function writePrintFile(
  whole: Field,
  format: PrintFormat,
  options: FileOptions = {},
): Promise<{ bytes: Uint8Array; check: PrintCheck }> {
  const { minWallMm = DEFAULT_WALL_MM, colourAt } = options;
  const { mesh, field, print, looseParts } = await preparePrint(whole, options);
  const filaments = chooseFilaments([mesh]);
  const writers = {
    stl: () => writeStl(mesh),
    "3mf": () => write3mf(mesh, drawThumbnail(field, { colourAt }), filaments),
    glb: async () => (await import("./glb")).writeGlb(mesh),
  };
  const check = { ...checkPrint(print, minWallMm), ...looseParts, filaments: filaments?.names };
  return { bytes: await writers[format](), check };
}

/** Leaves loose parts out or joins them, if the options ask for either, and makes the mesh. */
function printWithLooseParts(whole: Field, options: FileOptions & { minWallMm: number }) {
  if (options.joinsParts && !options.omitFloating) {
    const { field, struts, specks } = joinParts(whole, options.sizeMm ?? DEFAULT_PRINT_MM, options.minWallMm);
    // Only a plinth joins their feet, and one foot would not stand by itself.
    const print = printMesh(field, { ...options, plinth: options.plinth || struts > 0 });
    print.repairs.struts += struts;
    return { field, print, looseParts: { omittedParts: 0, specks } };
  }
  const { field, omitted } = options.omitFloating ? withoutFloatingParts(whole) : { field: whole, omitted: 0 };
  return { field, print: printMesh(field, options), looseParts: { omittedParts: omitted, specks: 0 } };
}
