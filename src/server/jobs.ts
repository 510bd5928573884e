// The heavy work, which runs in worker threads.
import { writePrintFile } from "../export/print-file";
import { drawThumbnail } from "../export/thumbnail";
import type { Print } from "../visit/booth-wire";
import { readGlypt } from "../volume/glypt-file";
import { Refusal } from "../volume/refusal";

const JOBS = {
  validate: (work: Uint8Array) => ({ isEmpty: readGlypt(work).data.every((density) => density < 128) }),
  thumbnail: (work: Uint8Array) => drawThumbnail(readGlypt(work)),
  print: (work: Uint8Array, print: Print) => writePrintFile(readGlypt(work), print.format, print).bytes,
};

export type Jobs = typeof JOBS;
export type Outcome<T> = { result: T } | { refusal: string };

/** A thrown error loses its class between threads, so a refusal travels as a value. */
export default async function runJob(task: { job: keyof Jobs; args: unknown[] }): Promise<Outcome<unknown>> {
  try {
    return { result: await (JOBS[task.job] as (...args: unknown[]) => unknown)(...task.args) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
