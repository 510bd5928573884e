import { TO_SUN } from "../../src/render/sunlight";
import { spreadDirection, Vec3 } from "../../src/volume/vec3";
import type { Block, Model } from "./model";

const DIRECTIONS = Array.from({ length: 160 }, (_, i) => spreadDirection(i, 160));
const SUN_RAYS = DIRECTIONS.filter((_, i) => i % 16 === 0).map((off) => new Vec3().copy(TO_SUN).addScaled(off, 0.05));
/** Outdoors is this much brighter than the room. */
const DAYLIGHT = 2.6;

/** For each point, the share of the room's light that reaches it from within `reach` metres, and of the sun. */
export function bake({ points, shades }: Model, reach: number): number[] {
  const sunBlocks = shades.filter(({ fromSun }) => fromSun).map(({ block }) => block);
  return points.flatMap(({ at, normal, outdoors }) => {
    if (outdoors) return [DAYLIGHT, 0];
    const from = new Vec3().copy(at).addScaled(normal, 0.004);
    const near = shades.map(({ block }) => block).filter((block) => gap(from, block) < reach);
    let [open, all] = [0, 0];
    for (const direction of DIRECTIONS) {
      const weight = Math.max(0, direction.dot(normal));
      if (weight > 0) open += weight * Math.min(reach, ...near.map((block) => hit(from, direction, block)));
      all += weight * reach;
    }
    const lit = SUN_RAYS.filter((ray) => sunBlocks.every((block) => hit(from, ray, block) === Infinity));
    return [0.25 + 0.75 * (open / all) ** 1.3, lit.length / SUN_RAYS.length];
  });
}

function gap({ x, y, z }: Vec3, [low, high]: Block): number {
  return Math.max(low[0] - x, x - high[0], low[1] - y, y - high[1], low[2] - z, z - high[2]);
}

/** A point inside a block is part of the thing that the block stands for, so it is not shaded by it. */
function hit(from: Vec3, direction: Vec3, [low, high]: Block): number {
  const [x0, x1] = [(low[0] - from.x) / direction.x, (high[0] - from.x) / direction.x];
  const [y0, y1] = [(low[1] - from.y) / direction.y, (high[1] - from.y) / direction.y];
  const [z0, z1] = [(low[2] - from.z) / direction.z, (high[2] - from.z) / direction.z];
  const enter = Math.max(Math.min(x0, x1), Math.min(y0, y1), Math.min(z0, z1));
  return enter >= 0 && enter < Math.min(Math.max(x0, x1), Math.max(y0, y1), Math.max(z0, z1)) ? enter : Infinity;
}
