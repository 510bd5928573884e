import type { Field } from "../volume/field";
import { boundsOf, type Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import { Vec3 } from "../core/vec3";

/** In cube sides. */
export const LONGEST_SIDE = 0.9;
/** A model that stays this close to one plane, as a share of its size, is flat but for rounding. */
const FLAT = 1e-4;

/**
 * Turns a model and puts it in grid coordinates: centred in x and z, and `lift` cube sides above the floor.
 * Each letter of `turns` is a quarter turn, anticlockwise, about that axis.
 */
export function fitToCube({ positions: source, triangles }: Mesh, turns: string, field: Field, lift: number): Mesh {
  // For each axis of the result, the model's axis plus one, with its sign.
  const from = [1, 2, 3];
  for (const letter of turns) {
    const [u, v] = [1, 2].map((step) => ("xyz".indexOf(letter) + step) % 3);
    [from[u], from[v]] = [-from[v], from[u]];
  }
  // Points that no face uses must not count towards the size, so they are moved onto one that is used.
  const used = new Uint8Array(source.length / 3);
  for (const point of triangles) used[point] = 1;
  const positions = new Float32Array(source.length);
  for (let point = 0; point < used.length; point++) {
    const at = 3 * (used[point] ? point : triangles[0]) - 1;
    for (let axis = 0; axis < 3; axis++)
      positions[3 * point + axis] = Math.sign(from[axis]) * source[at + Math.abs(from[axis])];
  }
  const { min, max } = boundsOf({ positions });
  const sides = max.map((high, axis) => high - min[axis]);
  const scale = LONGEST_SIDE / Math.max(...sides);
  const offsets = [0.5 - (scale * sides[0]) / 2, lift, 0.5 - (scale * sides[2]) / 2];
  for (let at = 0; at < positions.length; at++) {
    positions[at] = field.toGrid((positions[at] - min[at % 3]) * scale + offsets[at % 3]);
  }
  if (!(depthOf(positions) > FLAT * field.scale)) {
    throw new Refusal("The model is a flat sheet with no thickness, so it encloses no solid.");
  }
  return { positions, triangles };
}

/** How far the points stray from a plane through three of them that lie far apart. */
function depthOf(positions: Float32Array): number {
  const [offset, farthest] = [new Vec3(), new Vec3()];
  const spanned: Vec3[] = [];
  let most = 0;
  while (spanned.length < 3) {
    most = 0;
    for (let at = 0; at < positions.length; at += 3) {
      offset.set(positions[at] - positions[0], positions[at + 1] - positions[1], positions[at + 2] - positions[2]);
      for (const direction of spanned) offset.addScaled(direction, -offset.dot(direction));
      if (offset.dot(offset) > most) most = farthest.copy(offset).dot(offset);
    }
    spanned.push(new Vec3().copy(farthest).normalize());
  }
  return Math.sqrt(most);
}
