// `glypt import`: turns a 3D model into a sculpture.
import { type Command, InvalidArgumentError, Option } from "commander";
import { readModel, type UpAxis } from "../import/read-model";
import { voxelise } from "../import/voxelise";
import { RESOLUTIONS } from "../core/resolutions";
import { writeGlypt } from "../volume/glypt-file";
import { rockAround } from "../volume/modelling/rock";
import { readInput, readSibling, writeOutput } from "./files";

interface Options {
  out: string;
  rock?: string;
  up?: UpAxis;
  turns?: string;
  resolution: string;
  plinth?: boolean;
  struts?: boolean;
}

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("turn a 3D model into a sculpture")
    .argument("<model>", "an .stl, .obj, .ply, .gltf, .glb or .3mf file")
    .requiredOption("--out <file>", "the .glypt file to write")
    .addOption(
      new Option("--up <axis>", "the model's up axis (default: z for STL and 3MF, else y)").choices(["y", "z"]),
    )
    .option("--turns <axes>", "quarter turns after that, each named by its axis: xxy", parseTurns)
    .addOption(
      new Option("--resolution <voxels>", "voxels along a side").choices(RESOLUTIONS.map(String)).default("128"),
    )
    .option("--plinth", "stand it on a plinth")
    .option("--struts", "hold each floating part with a strut")
    .option("--rock <file>", "also write a rough rock around it, as for reveal")
    .action(importModel);
}

async function importModel(path: string, options: Options): Promise<void> {
  const show = (text: string) => {
    if (process.stderr.isTTY) process.stderr.write(`\r${text.padEnd(20)}\r`);
  };
  const { field, floatingParts } = await readInput(path, async (bytes) => {
    show("Reading…");
    const { mesh, up } = await readModel(path, bytes, (name) => readSibling(path, name));
    const onProgress = (share: number) => show(`Carving… ${Math.round(100 * share)}%`);
    return voxelise(mesh, { ...options, up: options.up ?? up, resolution: Number(options.resolution), onProgress });
  }).finally(() => show(""));
  if (options.rock) writeOutput(options.rock, writeGlypt(rockAround(field)));
  writeOutput(options.out, writeGlypt(field));
  if (floatingParts === 0) return;
  const fate = options.struts
    ? "Each is now held by a strut."
    : "They are kept, and get struts in a print, but fall when carved. --struts holds them.";
  console.log(`Floating parts: ${floatingParts}. ${fate}`);
}

function parseTurns(text: string): string {
  if (!/^[xyz]*$/i.test(text)) throw new InvalidArgumentError("It must be made of the letters x, y and z.");
  return text.toLowerCase();
}
