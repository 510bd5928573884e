export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const percentile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
export const median = (values) => percentile(values, 0.5);

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Each step's median over several runs of the same steps, which leaves out what the machine did meanwhile. */
export function perStep(runs) {
  return runs[0].map((_, step) => median(runs.map((run) => run[step])));
}

/** The median time of each piece of work. They take turns, after a round to warm up, so that all meet the same machine. */
export function race(works, rounds) {
  const runs = Array.from({ length: rounds + 1 }, () => works.map(timed));
  return perStep(runs.slice(1));
}
