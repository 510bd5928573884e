import { type Command, InvalidArgumentError, Option } from "commander";
import type { ServeOptions } from "../server/serve";
import { Refusal } from "../volume/refusal";
import { readInput } from "./files";

const DEFAULT_PORT = 8443;

// The server's modules are loaded only here, so the other commands start quickly.
export function addServerCommands(program: Command): void {
  const data = () => new Option("--data <folder>", "where everything is kept").env("GLYPT_DATA").default("data");
  program
    .command("serve")
    .description("run the exhibit and the booth")
    .option("--port <number>", "the port, or 0 for any free one", wholeNumberUpTo(65_535), DEFAULT_PORT)
    .option("--host <address>", "the address to listen on (default: all, or localhost with --http)")
    .addOption(data())
    .option("--http", "plain HTTP only, for localhost or behind a proxy")
    .addOption(new Option("--cert <file>", "the venue's own certificate, as PEM").conflicts("http"))
    .addOption(new Option("--key <file>", "its private key, as PEM").conflicts("http"))
    .option("--trust-proxy", "take callers' addresses from the proxy's X-Forwarded-For")
    .option("--max-data-mb <number>", "refuse new pieces once the data is this large", wholeNumberUpTo(2 ** 30))
    .action(startServer);
  program
    .command("backup")
    .description("copy everything into one file, also while serving")
    .argument("[file]", "the file to write (default: glypt-backup-<time>.db)")
    .option("--out <file>", "the same as the argument")
    .addOption(data())
    .action(async (file: string | undefined, options: { out?: string; data: string }) => {
      const out = file ?? options.out ?? `glypt-backup-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.db`;
      const pieces = (await import("../server/backup")).backUp(options.data, out);
      console.log(`Saved ${out}. Pieces: ${pieces}.`);
    });
  program
    .command("restore")
    .description("put a backup in place, with the server stopped")
    .argument("<file>", "a file made by backup")
    .addOption(data())
    .action(async (file: string, options: { data: string }) => {
      const { pieces, movedTo } = (await import("../server/backup")).restore(options.data, file);
      console.log(`Restored. Pieces: ${pieces}.${movedTo ? ` The data from before is in ${movedTo}.` : ""}`);
    });
  program
    .command("reset-password")
    .description("forget the staff password, and print a link that sets a new one")
    .addOption(data())
    .action(resetPassword);
}

async function startServer({ cert, key, ...options }: ServeOptions & { cert?: string; key?: string }): Promise<void> {
  if (!cert !== !key) throw new Refusal("Give both --cert and --key, or neither.");
  const pem = (path: string) => readInput(path, (bytes) => new TextDecoder().decode(bytes));
  const certificate = cert && key ? { cert: await pem(cert), key: await pem(key) } : undefined;
  const running = await (await import("../server/serve")).serve({ ...options, certificate });
  let stopping: Promise<void> | undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => void (stopping ??= running.stop().then(() => process.exit(0))));
  }
  const lines = [
    "Glypt is running. Press Ctrl+C to stop it.",
    `  On this computer:  ${running.address}/`,
    `  The booth:         ${running.address}/booth`,
    ...running.lanAddresses.map((address) => `  In a headset:      ${address}/`),
    ...(running.setupLink
      ? ["", "First open this one-time link, and choose the staff password:", `  ${running.setupLink}`]
      : []),
  ];
  console.log(`\n${lines.join("\n")}\n`);
}

async function resetPassword(options: { data: string }): Promise<void> {
  const db = (await import("../server/backup")).openExisting(options.data);
  const token = new (await import("../server/store/staff")).Staff(db).reset();
  const link = (await import("../server/serve")).setupLink(db.kept("address") ?? "", token);
  console.log(`All staff are signed out. Open this one-time link to choose a new password:\n  ${link}`);
  console.log("If Glypt is not running, start it: it then prints a new link.");
}

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`It must be a whole number up to ${most}.`);
    return Number(text);
  };
}
