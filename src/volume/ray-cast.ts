// Finds where a ray meets the stone, by sphere tracing: each step is as long as the distance that the field gives.
import { mix } from "../core/math";
import { type Field, FLOOR } from "./field";
import type { Point } from "../core/vec3";

/** A ray never creeps slower than this, so it always ends by crossing the surface or leaving the cube. */
const LEAST_STEP_VOXELS = 0.4;

/** How far along a ray, in grid coordinates, the stone begins. Infinity when the ray misses it. */
export function castRay(field: Field, origin: Point, direction: Point): number {
  const high = FLOOR + field.scale;
  const exit = Math.min(
    wallAhead(origin.x, direction.x, high),
    wallAhead(origin.y, direction.y, high),
    wallAhead(origin.z, direction.z, high),
  );
  let t = Math.max(
    0,
    -wallAhead(origin.x, -direction.x, high),
    -wallAhead(origin.y, -direction.y, high),
    -wallAhead(origin.z, -direction.z, high),
  );
  for (let lastT = t, lastDistance = 0; t <= exit; t += Math.max(lastDistance, LEAST_STEP_VOXELS)) {
    const distance = field.distance(origin.x + t * direction.x, origin.y + t * direction.y, origin.z + t * direction.z);
    if (distance < 0) return mix(lastT, t, lastDistance / (lastDistance - distance));
    lastT = t;
    lastDistance = distance;
  }
  return Infinity;
}

/** Where a line leaves the slab between two of the cube's walls. */
function wallAhead(from: number, speed: number, high: number): number {
  if (speed === 0) return from < FLOOR || from > high ? -Infinity : Infinity;
  return ((speed > 0 ? high : FLOOR) - from) / speed;
}
