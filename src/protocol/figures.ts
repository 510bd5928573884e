// The built-in figures, whose shapes are in assets/figures. A change to this file makes the next build carve them all.

export const FIGURES = ["bear", "owl", "cat", "elephant", "dinosaur", "rocket"] as const;
export type Figure = (typeof FIGURES)[number];
