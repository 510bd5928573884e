// The entry point of the `glypt` command. A new subcommand is one file and one call here.
import { Command } from "commander";
import { messageOf } from "../core/refusal";
import { addExportCommand } from "./export-command";
import { addImportCommand } from "./import-command";
import { addInfoCommand } from "./info-command";
import { addPaintCommand } from "./paint-command";
import { addReplayCommand } from "./replay-command";
import { addServerCommands } from "./server-commands";

declare const GLYPT_RELEASE: string;

const program = new Command("glypt").description("A VR sculpting exhibit").version(GLYPT_RELEASE);
addServerCommands(program);
addImportCommand(program);
addReplayCommand(program);
addPaintCommand(program);
addExportCommand(program);
addInfoCommand(program);

program.parseAsync().catch((error: unknown) => {
  console.error(`glypt: ${messageOf(error)}`);
  process.exit(1);
});
