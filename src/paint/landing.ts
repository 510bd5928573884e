// Finds the paint behind a pointer, for a mouse, which gives no depth.
import { toMetres, toUnits } from "./canvas";
import { alpha } from "./colour";
import { distanceBetween } from "./marks";
import { walkRay } from "./octree/ray-walk";
import type { Painting } from "./painting";

/** A pointer lands on the first paint that is more opaque than this, out of 255, or else on the most opaque. */
const SOLID_OPACITY = 200;

/** Where the line from the eye through a point first meets solid paint, in metres. */
export function landing({ tree, bounds }: Painting, eye: number[], through: readonly number[]): number[] | undefined {
  const from = eye.map(toUnits);
  const along = through.map((value, axis) => (value - eye[axis]) / distanceBetween(eye, through));
  let best = 0;
  let reach = 0;
  walkRay(tree, bounds, from, along, (cell, enter, leave) => {
    const opacity = alpha(tree.colour[cell]);
    if (opacity > best) {
      best = opacity;
      reach = (enter + leave) / 2;
    }
    return best > SOLID_OPACITY;
  });
  return best > 0 ? from.map((value, axis) => toMetres(value + reach * along[axis])) : undefined;
}
