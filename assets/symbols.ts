const INK = "#3b2f26";
const line = (path: string) =>
  `<path d="${path}" fill="none" stroke="${INK}" stroke-width="3" stroke-linecap="round" stroke-linejoin="round"/>`;
const shape = (path: string, colour: string) => `<path d="${path}" fill="${colour}"/>`;
const dot = (x: number, y: number, r: number, colour: string) =>
  `<circle cx="${x}" cy="${y}" r="${r}" fill="${colour}"/>`;
const flipped = (body: string) => `<g transform="matrix(-1 0 0 1 32 0)">${body}</g>`;
const tool = (colour: string, tip: string) =>
  shape("M20 14h6l1 12h-6z", "#2b2e33") +
  shape("M17 8h12a2 2 0 0 1 2 2v5a2 2 0 0 1-2 2H17l-3-3v-3zM18 25h11v4H18z", colour) +
  shape("M6 11.7h9v1.6H6z", "#77808a") +
  tip;
const pebble = (colour: string, vein: string) =>
  shape("M4 26 3 14l7-9 12-1 7 8v14z", colour) +
  `<path d="m6 21 7-5 4 1 9-8M14 26l5-4 9-2" fill="none" stroke="${vein}" stroke-width="1.2"/>` +
  `<path d="M4 26 3 14l7-9 12-1 7 8v14z" fill="none" stroke="${INK}" stroke-linejoin="round"/>`;

const undo = line("M12 6 5 13l7 7M6 13h14a7 7 0 0 1 0 14h-5");
const turn = line("M24 11c8 4 2 12-10 11M18 17l-5 5 5 5M8 20c-7-4-3-10 8-10");

/** The project's own symbols, on a grid of 32. */
export const SYMBOLS: Record<string, string> = {
  blank: "",
  download: line("M16 4v17m-7-7 7 7 7-7M5 27h22"),
  undo,
  redo: flipped(undo),
  "turn-left": turn,
  "turn-right": flipped(turn),
  mirror: line("M16 3v3m0 5v3m0 5v3m0 5v2") + shape("M12 8v17H1zM20 8v17h11z", INK),
  smaller: dot(16, 16, 4, INK),
  larger: dot(16, 16, 11, INK),
  again: line("M7 11a10.5 10.5 0 1 1-1 8M5 4v8h8"),
  yes: line("m5 17 8 8L27 8"),
  no: line("M7 7l18 18M25 7 7 25"),
  back: line("M15 6 5 16l10 10M6 16h21"),
  next: flipped(line("M15 6 5 16l10 10M6 16h21")),
  "ball-small": tool("#2f7fc1", dot(7, 12.5, 2, "#77808a")),
  "ball-medium": tool("#2f7fc1", dot(6, 12.5, 4, "#77808a")),
  "ball-large": tool("#2f7fc1", dot(6.5, 12.5, 6.4, "#77808a")),
  chisel: tool("#d2402f", shape("M1 7.5l8 3v4l-8 3z", "#77808a")),
  fill: tool("#3d9b57", shape("M15 9v7L5 13.3v-1.6z", "#e5b596") + dot(4, 15, 3.2, "#e5b596")),
  sander: tool("#e9a91a", shape("M7 4v17c-6-1-6-16 0-17z", "#cf8f55")),
  marble: pebble("#f4f1ea", "#8b93a0"),
  sandstone: pebble("#e3bd82", "#b9824a"),
  jade: pebble("#6fbf95", "#d6f2df"),
  clay: pebble("#c56f4a", "#c56f4a"),
};
