import { join } from "node:path";
import { Piscina } from "piscina";
import { Refusal } from "../volume/refusal";
import type { Jobs, Outcome } from "./jobs";

const IDLE_MS = 30_000;

/** One worker thread and its queue. Each kind of waiting gets its own lane, so a print never holds up an upload. */
export class WorkerLane {
  private readonly pool = new Piscina({
    filename: join(__dirname, "jobs.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
    atomics: "disabled",
  });

  async run<Job extends keyof Jobs>(job: Job, ...args: Parameters<Jobs[Job]>): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    const outcome = (await this.pool.run({ job, args })) as Outcome<Awaited<ReturnType<Jobs[Job]>>>;
    if ("refusal" in outcome) throw new Refusal(outcome.refusal);
    return outcome.result;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
