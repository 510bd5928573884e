// The qualities that the governor chooses from. Each activity has a ladder of its own.

export interface Quality {
  shadowSamples: number;
  /** How much the headset blurs the edges of the view, from 0 to 1. */
  foveation: number;
  /** The share of the eye buffer's width and height that is drawn into. */
  resolution: number;
  /** The share of the view's pixels along a side that get a ray into a painting. */
  rays: number;
}

/** One rung of a ladder: what changes, and the estimated cost of a frame after it ÷ before it. */
export interface QualityStep {
  change: Partial<Quality>;
  cost: number;
}

/** Both lists lead away from the usual quality. The cheaper steps come in the order of what they save. */
export interface QualitySteps {
  sharper: readonly QualityStep[];
  cheaper: readonly QualityStep[];
}

export const USUAL_QUALITY: Quality = { shadowSamples: 10, foveation: 0.5, resolution: 1, rays: 0.42 };

/** The stone and the room cost by the pixel. The stone's light is cached, so its samples save least. */
export const STONE_STEPS: QualitySteps = {
  sharper: [
    { change: { foveation: 0.25 }, cost: 1.1 },
    { change: { foveation: 0 }, cost: 1.1 },
  ],
  cheaper: [
    { change: { foveation: 1 }, cost: 0.75 },
    { change: { resolution: 0.87 }, cost: 0.76 },
    { change: { resolution: 0.76 }, cost: 0.76 },
    { change: { resolution: 0.66 }, cost: 0.76 },
    { change: { resolution: 0.575 }, cost: 0.76 },
    { change: { resolution: 0.5 }, cost: 0.76 },
    { change: { shadowSamples: 4 }, cost: 0.95 },
  ],
};

/**
 * Haze costs by the ray, and solid paint by the pixel. Rays are cast offscreen, where the headset's foveation does not
 * reach. The costs are those of a painting that is all haze, which is what overloads a headset. With less haze a step
 * of rays saves less, and the governor takes the next one a few frames later.
 */
export const PAINT_STEPS: QualitySteps = {
  sharper: [
    { change: { rays: 0.5 }, cost: 1.4 },
    { change: { rays: 0.6, foveation: 0.25 }, cost: 1.45 },
  ],
  cheaper: [
    { change: { rays: 0.32 }, cost: 0.6 },
    { change: { rays: 0.25 }, cost: 0.63 },
    { change: { resolution: 0.8 }, cost: 0.64 },
    { change: { resolution: 0.64 }, cost: 0.64 },
    { change: { resolution: 0.52 }, cost: 0.66 },
    { change: { foveation: 1 }, cost: 0.97 },
  ],
};

export interface Rung {
  quality: Quality;
  /** ÷ the cost at the usual quality. */
  cost: number;
}

/** The qualities that the steps lead to, one after the other, from the usual one. */
export function rungsOf(steps: readonly QualityStep[]): Rung[] {
  const rungs = [{ quality: USUAL_QUALITY, cost: 1 }];
  for (const { change, cost } of steps) {
    const last = rungs[rungs.length - 1];
    rungs.push({ quality: { ...last.quality, ...change }, cost: last.cost * cost });
  }
  return rungs;
}
