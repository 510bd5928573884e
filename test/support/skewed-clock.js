// Loaded into a server before its own code: puts its date SKEW_MS ahead, and makes its slow timers run HURRY times as often.
const skewMs = Number(process.env.SKEW_MS ?? 0);
const hurry = Number(process.env.HURRY ?? 1);
const RealDate = Date;
const now = () => RealDate.now() + skewMs;
globalThis.Date = new Proxy(RealDate, {
  construct: (target, args) => new target(...(args.length > 0 ? args : [now()])),
  get: (target, name) => (name === "now" ? now : target[name]),
});
const realSetInterval = setInterval;
globalThis.setInterval = (call, ms, ...args) => realSetInterval(call, Math.max(50, ms / hurry), ...args);
