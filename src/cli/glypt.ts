import { Command } from "commander";
import { messageOf } from "../volume/refusal";
import { addSculptureCommands } from "./sculpture-commands";
import { addServerCommands } from "./server-commands";

declare const GLYPT_RELEASE: string;

const program = new Command("glypt").description("A VR sculpting exhibit").version(GLYPT_RELEASE);
addServerCommands(program);
addSculptureCommands(program);

program.parseAsync().catch((error: unknown) => {
  console.error(`glypt: ${messageOf(error)}`);
  process.exit(1);
});
