/** A piece in a viewer, fitted to the sphere of radius 1 about its parent. */
export interface Shown {
  update(): void;
  dispose(): void;
}

/** A box's corners are mostly air, so they may stick out of the sphere. */
export const FILL = 1.02;
