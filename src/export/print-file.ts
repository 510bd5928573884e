import type { Field } from "../volume/field";
import type { Repairs } from "./one-solid";
import { printMesh, type PrintOptions } from "./print-mesh";
import { writeStl } from "./stl";
import { write3mf } from "./three-mf";
import { drawThumbnail } from "./thumbnail";

export const PRINT_FORMATS = ["stl", "3mf"] as const;
export type PrintFormat = (typeof PRINT_FORMATS)[number];

export function writePrintFile(
  field: Field,
  format: PrintFormat,
  options?: PrintOptions,
): { bytes: Uint8Array; repairs: Repairs } {
  const { mesh, repairs } = printMesh(field, options);
  return { bytes: format === "stl" ? writeStl(mesh) : write3mf(mesh, drawThumbnail(field)), repairs };
}
