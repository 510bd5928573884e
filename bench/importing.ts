import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { GLYPT, scratchFolder } from "../test/support/command";
import { binaryStl, globe, meshOf, obj } from "../test/support/models";
import { timed } from "./measure";

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** The whole command, on a ball that is open below, which takes the slower way to find its inside. */
export async function importing() {
  const folder = scratchFolder();
  const run = (name, bytes) => {
    writeFileSync(join(folder, name), bytes);
    const args = ["--import", REPORT_MEMORY, GLYPT, "import", join(folder, name), "--out", join(folder, "out.glypt")];
    let output;
    const seconds = timed(() => (output = execFileSync(process.execPath, args, { encoding: "utf8" }))) / 1000;
    return { seconds, mb: Number(output.trim().split("\n").at(-1)) / 1024 };
  };
  const million = globe(560, 447);
  const results = [run("a.stl", binaryStl(meshOf(million))), run("a.obj", obj(million))];
  return {
    importMillionSeconds: Math.max(...results.map(({ seconds }) => seconds)),
    importMillionMb: Math.max(...results.map(({ mb }) => mb)),
    importQuarterMillionSeconds: run("b.obj", obj(globe(280, 223))).seconds,
  };
}
