import type { Triple } from "../../core/vec3";

/** How one of the stones that a visitor can choose looks. Colours are linear. */
export interface StoneKind {
  colour: Triple;
  veinColour: Triple;
  /** How many veins cross the cube, how thin they are, how much they wander, and how glossy a fresh cut is. */
  veins: readonly [number, number, number, number];
}

export const STONE_KINDS = {
  marble: { colour: [0.88, 0.87, 0.84], veinColour: [0.17, 0.19, 0.25], veins: [2.4, 9, 7, 0.3] },
  sandstone: { colour: [0.8, 0.52, 0.26], veinColour: [0.45, 0.2, 0.08], veins: [9, 1.6, 2.5, 0.02] },
  jade: { colour: [0.12, 0.48, 0.25], veinColour: [0.55, 0.82, 0.6], veins: [1.5, 2.5, 11, 0.9] },
  clay: { colour: [0.56, 0.19, 0.09], veinColour: [0.48, 0.15, 0.07], veins: [1, 1, 9, 0.1] },
} satisfies Record<string, StoneKind>;
