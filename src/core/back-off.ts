/** The wait after `failures` failures in a row: it doubles up to a limit, and is spread so that senders drift apart. */
export function backOffMs(failures: number, firstMs: number, longestMs: number, random = Math.random): number {
  return Math.min(firstMs * 2 ** (failures - 1), longestMs) * (0.75 + 0.25 * random());
}
