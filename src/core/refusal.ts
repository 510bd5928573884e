/** Input that cannot be used. Its message names the cause and is fit to show to the person who gave it. */
export class Refusal extends Error {
  override name = "Refusal";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
