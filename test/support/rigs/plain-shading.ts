// The stone's light, worked out for one point with no cache and no short cuts. Points are in grid coordinates.
import { ambientHarmonics, harmonics, SUN_COLOUR, toDisplay } from "../../../src/render/room/sunlight";
import { clamp } from "../../../src/core/math";
import { Vec3 } from "../../../src/core/vec3";

const AMBIENT = ambientHarmonics();
const TETRAHEDRON = [new Vec3(1, -1, -1), new Vec3(-1, 1, -1), new Vec3(-1, -1, 1), new Vec3(1, 1, 1)];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The paper's shadow: samples in a cone towards the sun, of which each tenth that is in stone passes 70%. */
export function plainSun({ field, box, toSun }, point, samples = 10) {
  const crossings = ["x", "y", "z"].map((axis) =>
    [box[`${axis}0`], box[`${axis}1`]].map((wall) => (wall - point[axis]) / toSun[axis]),
  );
  const enter = Math.max(0, ...crossings.map((pair) => Math.min(...pair)));
  const leave = Math.min(...crossings.map((pair) => Math.max(...pair)));
  if (enter >= leave) return 1;
  const across = new Vec3(toSun.z, 0, -toSun.x).normalize();
  const upwards = new Vec3().cross(toSun, across);
  let occupied = 0;
  for (let i = 0; i < samples; i++) {
    const share = (i + 0.5) / samples;
    const along = enter === 0 ? share * (0.25 + 0.75 * share) : share;
    const way = enter + along * (leave - enter);
    const radius = 2 - 1.75 * along;
    const { x, y, z } = new Vec3()
      .copy(point)
      .addScaled(toSun, way)
      .addScaled(across, radius * Math.cos(i * GOLDEN_ANGLE))
      .addScaled(upwards, radius * Math.sin(i * GOLDEN_ANGLE));
    const softness = Math.min(0.5 + 0.15 * way, 3.9);
    const inside = clamp(0.5 - field.distance(x, y, z) / (2 * softness), 0, 1);
    occupied += inside * inside * (3 - 2 * inside);
  }
  return 0.7 ** ((10 * occupied) / samples);
}

/** The `green` of a matt stone's pixel, and the `sun`'s share there, or undefined where the surface faces away. */
export function plainColour(light, point, albedo, turn) {
  const { field, toSun } = light;
  const distanceAt = (direction, voxels) => field.distance(...Object.values(offset(point, direction, voxels)));
  const normal = TETRAHEDRON.reduce((sum, corner) => sum.addScaled(corner, distanceAt(corner, 0.5)), new Vec3());
  const { x, y, z } = normal.normalize();
  const inWorld = new Vec3(x * Math.cos(turn) + z * Math.sin(turn), y, z * Math.cos(turn) - x * Math.sin(turn));
  const ambient = harmonics(inWorld).reduce((sum, value, k) => sum + value * AMBIENT[3 * k + 1], 0);
  const open = clamp(distanceAt(normal, 3.5) / 3.5, 0, 1);
  const facing = Math.max(normal.dot(toSun), 0);
  const sun = plainSun(light, offset(point, normal, (1.5 * field.size) / 128));
  const green = albedo * (ambient * (0.3 + 0.7 * open * open) + SUN_COLOUR[1] * facing * sun);
  return { green: 255 * toDisplay(green), sun: facing > 0.3 ? sun : undefined };
}

function offset(point, direction, voxels) {
  return new Vec3().copy(point).addScaled(direction, voxels);
}
