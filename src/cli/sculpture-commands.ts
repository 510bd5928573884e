import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { PRINT_FORMATS, writePrintFile } from "../export/print-file";
import { readModel, type UpAxis } from "../import/read-model";
import { voxelise } from "../import/voxelise";
import { readStrokes, replay } from "../tools/replay";
import { BitGrid } from "../volume/bit-grid";
import { RESOLUTIONS } from "../volume/field";
import { readGlypt, readGlyptHeader, writeGlypt } from "../volume/glypt-file";
import { DEFAULT_PRINT_MM } from "../volume/print-size";
import { Refusal } from "../volume/refusal";
import { Sculpture } from "../volume/sculpture";
import { readInput, writeOutput } from "./files";

export function addSculptureCommands(program: Command): void {
  program
    .command("import")
    .description("turn a 3D model into a sculpture")
    .argument("<model>", "an .stl or .obj file")
    .requiredOption("--out <file>", "the .glypt file to write")
    .addOption(new Option("--up <axis>", "the model's up axis (default: z for STL, else y)").choices(["y", "z"]))
    .addOption(
      new Option("--resolution <voxels>", "voxels along a side").choices(RESOLUTIONS.map(String)).default("128"),
    )
    .option("--plinth", "stand it on a plinth")
    .action(importModel);
  program
    .command("replay")
    .description("play hand movements on a sculpture, as the headset would")
    .argument("<strokes>", "a JSON stroke file")
    .requiredOption("--from <file>", "the .glypt file to start from")
    .option("--protect <file>", "a .glypt figure that no tool can harm")
    .requiredOption("--out <file>", "the .glypt file to write")
    .action(replayStrokes);
  program
    .command("export")
    .description("make a print file")
    .argument("<file>", "a .glypt file")
    .requiredOption("--out <file>", "the .stl or .3mf file to write")
    .option("--size <mm>", "the longest side in millimetres", parseNumber, DEFAULT_PRINT_MM)
    .option("--plinth", "stand it on a plinth")
    .action(exportPrint);
  program
    .command("info")
    .description("print facts about a file")
    .argument("<file>", "a .glypt file")
    .option("--json", "print them as one JSON object")
    .option("--at <x,y,z>", "also describe this point of the unit cube", parsePoint)
    .action(printInfo);
}

function importModel(path: string, options: { out: string; up?: UpAxis; resolution: string; plinth?: boolean }): void {
  const field = readInput(path, (bytes) => {
    const { mesh, up } = readModel(path, bytes);
    return voxelise(mesh, { up: options.up ?? up, resolution: Number(options.resolution), plinth: options.plinth });
  });
  writeOutput(options.out, writeGlypt(field));
}

function replayStrokes(path: string, options: { from: string; protect?: string; out: string }): void {
  const strokes = readInput(path, readStrokes);
  const figure = options.protect === undefined ? undefined : readInput(options.protect, readGlypt);
  const sculpture = new Sculpture(readInput(options.from, readGlypt), { figure });
  replay(sculpture, strokes);
  writeOutput(options.out, writeGlypt(sculpture.field));
}

function exportPrint(path: string, options: { out: string; size: number; plinth?: boolean }): void {
  const format = PRINT_FORMATS.find((known) => extname(options.out).toLowerCase() === `.${known}`);
  if (!format) throw new Refusal(`The output's format is unknown: ${options.out} must end in .stl or .3mf.`);
  const field = readInput(path, readGlypt);
  const { bytes, repairs } = writePrintFile(field, format, { sizeMm: options.size, plinth: options.plinth });
  writeOutput(options.out, bytes);
  if (repairs.struts > 0) console.log(`Parts in mid-air, each now held by a strut: ${repairs.struts}.`);
  if (repairs.plinth && !options.plinth) console.log("Parts stand apart on the ground, so a plinth joins them.");
}

function printInfo(path: string, options: { json?: boolean; at?: number[] }): void {
  const { field, version } = readInput(path, (bytes) => ({ field: readGlypt(bytes), ...readGlyptHeader(bytes) }));
  const voxels = field.countSolid();
  const box = new BitGrid(field.size, field.size, field.size).readSolid(field.data).bounds();
  const unit = (grid: number) => Number(field.toUnit(grid).toFixed(4));
  const at = options.at?.map((coordinate) => field.toGrid(coordinate));
  const facts = {
    kind: "sculpture",
    version,
    resolution: field.size,
    voxels,
    volume: Number((voxels / field.scale ** 3).toPrecision(6)),
    min: box.isEmpty ? null : [box.x0, box.y0, box.z0].map((low) => unit(low - 0.5)),
    max: box.isEmpty ? null : [box.x1, box.y1, box.z1].map((high) => unit(high + 0.5)),
    ...(at && { solid: field.distance(at[0], at[1], at[2]) < 0 }),
  };
  if (options.json) console.log(JSON.stringify(facts));
  else for (const [name, value] of Object.entries(facts)) console.log(`${name}: ${String(value ?? "none")}`);
}

function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function parsePoint(text: string): number[] {
  if (text.split(",").length !== 3) throw new InvalidArgumentError("It must be three numbers, such as 0.5,0.2,0.5.");
  return text.split(",").map(parseNumber);
}
