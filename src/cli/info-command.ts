import type { Command } from "commander";
import { BitGrid } from "../volume/bit-grid";
import { readGlypt, readGlyptHeader } from "../volume/glypt-file";
import { parsePoint } from "./arguments";
import { readInput } from "./files";

export function addInfoCommand(program: Command): void {
  program
    .command("info")
    .description("print facts about a file")
    .argument("<file>", "a .glypt file")
    .option("--json", "print them as one JSON object")
    .option("--at <x,y,z>", "also describe this point of the unit cube", parsePoint)
    .action(printInfo);
}

async function printInfo(path: string, options: { json?: boolean; at?: number[] }): Promise<void> {
  const { field, version } = await readInput(path, (bytes) => ({ field: readGlypt(bytes), ...readGlyptHeader(bytes) }));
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
