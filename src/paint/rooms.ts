// A room is a saved place and scale to look from. Rooms limit the detail that is kept, and choose what is printed.
import { type Region, toMetres, toUnits, UNIT_METRES } from "./canvas";
import type { Room } from "./marks";

/** How far from its centre a visitor goes in a room, in metres of the room. */
const REACH = 2;
/** About three pixels of a Quest 2: a cell that looks smaller from every room is not worth its memory. */
const LEAST_RADIANS = 1 / 400;

/** The smallest cell, in units, that is worth having within `radius` units of a point. Zero without rooms. */
export function finestNear(rooms: readonly Room[], x: number, y: number, z: number, radius: number): number {
  let metres = rooms.length > 0 ? Infinity : 0;
  for (const { centre, scale } of rooms) {
    metres = Math.min(
      metres,
      Math.hypot(toMetres(x) - centre[0], toMetres(y) - centre[1], toMetres(z) - centre[2]) - REACH * scale,
    );
  }
  return LEAST_RADIANS * Math.max(0, metres / UNIT_METRES - radius);
}

/** What is within arm's reach of a room's centre. */
export function regionOf({ centre, scale }: Room): Region {
  return { min: centre.map((metres) => toUnits(metres - scale)), max: centre.map((metres) => toUnits(metres + scale)) };
}
