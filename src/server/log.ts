// The format and level of the server's log.
import type { FastifyServerOptions } from "fastify";

/** A person's window shows only what went wrong, in words, so the banner stays in view. A file or journal gets JSON. */
export function logLevel(): string {
  return process.stderr.isTTY ? "warn" : "info";
}

/** The log is silent at first, so that the banner comes before any of it. */
export function loggerOptions(): FastifyServerOptions["logger"] {
  // A log file on a full disk must not end the server.
  process.stderr.on("error", () => undefined);
  const inWords = { write: (line: string) => process.stderr.write(plainLine(line)) };
  return {
    level: "silent",
    base: undefined,
    stream: process.stderr.isTTY ? inWords : process.stderr,
    serializers: { req: ({ method }) => ({ method }) },
  };
}

function plainLine(json: string): string {
  const { time, msg, level, reqId, ...details } = JSON.parse(json) as Record<string, string | number>;
  const facts = Object.entries(details).map(([name, value]) => `, ${name} ${value}`);
  return `${new Date(time).toLocaleTimeString()}  ${msg}${facts.join("")}\n`;
}
