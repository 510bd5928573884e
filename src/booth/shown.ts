/** A piece in a viewer, fitted to the sphere of radius 1 about its parent. */
export interface Shown {
  update(): void;
  dispose(): void;
}

/** From the centre of a piece's bounding box to its corners. They are mostly air, so they may stick out of the sphere. */
export const BOX_RADIUS = 1.02;
