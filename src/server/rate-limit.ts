import { HttpError } from "./http-error";

/** Beyond this many callers the oldest is forgotten, which bounds the memory. */
const MOST_CALLERS = 10_000;

/** Allows each caller a number of different tries in a window of time. */
export class RateLimit {
  private readonly windows = new Map<string, { endsAt: number; tries: Set<unknown> }>();

  constructor(
    private readonly tries: number,
    private readonly windowMs: number,
  ) {}

  /** Counts a try, or throws. Repeating the same `what` is free. */
  take(caller: string, what: unknown = Symbol()): void {
    let window = this.windows.get(caller);
    if (!window || window.endsAt <= Date.now()) {
      this.windows.delete(caller);
      if (this.windows.size === MOST_CALLERS) this.windows.delete(this.windows.keys().next().value as string);
      this.windows.set(caller, (window = { endsAt: Date.now() + this.windowMs, tries: new Set() }));
    }
    if (window.tries.size >= this.tries && !window.tries.has(what)) {
      throw new HttpError(429, `Too many tries. Wait ${Math.ceil((window.endsAt - Date.now()) / 1000)} seconds.`);
    }
    window.tries.add(what);
  }

  forgive(caller: string): void {
    this.windows.delete(caller);
  }
}
