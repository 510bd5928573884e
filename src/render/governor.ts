/** What is given up for frames, step by step: shadow samples, then sharp edges of the view, then resolution. */
export const QUALITIES = [
  { shadowSamples: 10, foveation: 0.5, resolution: 1 },
  { shadowSamples: 6, foveation: 0.5, resolution: 1 },
  { shadowSamples: 4, foveation: 0.5, resolution: 1 },
  { shadowSamples: 4, foveation: 0.75, resolution: 1 },
  { shadowSamples: 4, foveation: 1, resolution: 1 },
  { shadowSamples: 4, foveation: 1, resolution: 0.85 },
  { shadowSamples: 4, foveation: 1, resolution: 0.7 },
];
export type Quality = (typeof QUALITIES)[number];

const WINDOW_FRAMES = 36;
/** A frame that took this many times its share has missed the display's refresh. */
const LATE = 1.3;
/** Fewer late frames in a window are a hiccup, which no lower quality would cure. */
const TOO_MANY_LATE = 4;
/** Calm windows before a better quality is tried: ten seconds, and twice as long after each try that failed. */
const FIRST_PATIENCE = 20;
const MOST_PATIENCE = 1280;

/** Watches frame times. It steps down quickly, and up ever more slowly, so the picture never flickers between two. */
export class Governor {
  level = 0;
  private frames = 0;
  private late = 0;
  private calmWindows = 0;
  private patience = FIRST_PATIENCE;
  private isOnTrial = false;
  /** A change of quality costs frames itself. */
  private isSettling = true;

  constructor(private readonly apply: (quality: Quality) => void) {}

  frame(milliseconds: number, framesPerSecond: number): void {
    if (milliseconds > (LATE * 1000) / framesPerSecond) this.late++;
    if (++this.frames < WINDOW_FRAMES) return;
    if (this.isSettling) this.isSettling = false;
    else if (this.late >= TOO_MANY_LATE) this.struggle();
    else this.rest();
    this.frames = this.late = 0;
  }

  private struggle(): void {
    if (this.isOnTrial) this.patience = Math.min(2 * this.patience, MOST_PATIENCE);
    this.isOnTrial = false;
    this.calmWindows = 0;
    if (this.level < QUALITIES.length - 1) this.step(1);
  }

  private rest(): void {
    if (++this.calmWindows < this.patience) return;
    if (this.isOnTrial) this.patience = Math.max(this.patience / 2, FIRST_PATIENCE);
    this.calmWindows = 0;
    this.isOnTrial = this.level > 0;
    if (this.isOnTrial) this.step(-1);
  }

  private step(by: number): void {
    this.isSettling = true;
    this.apply(QUALITIES[(this.level += by)]);
  }
}
