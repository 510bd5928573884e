import { densityAt, Field, FLOOR } from "../volume/field";
import { boundsOf, type Mesh } from "../volume/mesh";
import { Refusal } from "../volume/refusal";
import { boxDistance, length } from "../volume/vec3";
import { measureDistances } from "./distances";
import { findInside } from "./inside";
import type { UpAxis } from "./read-model";

export interface ImportOptions {
  up: UpAxis;
  resolution: number;
  plinth?: boolean;
}

// In cube sides.
const LONGEST_SIDE = 0.9;
const PLINTH_HEIGHT = 0.045;
const PLINTH_BORDER = 0.035;
/** A surface that touches a voxel is at most this far from its centre: half its diagonal. */
const TOUCH_VOXELS = Math.sqrt(3) / 2;

/** Turns a closed mesh into stone: longest side 0.9 of the cube, centred in x and z, standing on y = 0 or a plinth. */
export function voxelise(model: Mesh, { up, resolution, plinth = false }: ImportOptions): Field {
  const field = new Field(resolution);
  // The model sinks a voxel into its plinth, so that even a pointed foot holds.
  const mesh = fitToCube(model, up, field, plinth ? PLINTH_HEIGHT - 1 / field.scale : 0);
  const inside = findInside(mesh, resolution);
  const distances = measureDistances(mesh, resolution);
  const thin = findThinParts(inside, distances, resolution);
  const plinthDistance = plinth ? plinthUnder(mesh, field) : () => Infinity;
  for (let z = 0, i = 0; z < resolution; z++) {
    for (let y = 0; y < resolution; y++) {
      for (let x = 0; x < resolution; x++, i++) {
        // A voxel on the surface itself must still count as inside.
        const distance = (inside[i] ? -Math.max(distances[i], 0.01) : distances[i]) - thin[i] * (TOUCH_VOXELS + 0.02);
        field.data[i] = densityAt(Math.max(Math.min(distance, plinthDistance(x, y, z)), field.wallDistance(x, y, z)));
      }
    }
  }
  return field;
}

function fitToCube({ positions: source, triangles }: Mesh, up: UpAxis, field: Field, lift: number): Mesh {
  // Points that no face uses must not count towards the size, so they are moved onto one that is used.
  const used = new Uint8Array(source.length / 3);
  for (const point of triangles) used[point] = 1;
  const positions = new Float32Array(source.length);
  for (let point = 0; point < used.length; point++) {
    const from = 3 * (used[point] ? point : triangles[0]);
    positions[3 * point] = source[from];
    positions[3 * point + 1] = up === "y" ? source[from + 1] : source[from + 2];
    positions[3 * point + 2] = up === "y" ? source[from + 2] : -source[from + 1];
  }
  const { min, max } = boundsOf({ positions });
  const sides = max.map((high, axis) => high - min[axis]);
  if (!(Math.min(...sides) > 1e-6 * Math.max(...sides))) {
    throw new Refusal("The model is a flat sheet with no thickness, so it encloses no solid.");
  }
  const scale = LONGEST_SIDE / Math.max(...sides);
  const offsets = [0.5 - (scale * sides[0]) / 2, lift, 0.5 - (scale * sides[2]) / 2];
  for (let at = 0; at < positions.length; at++) {
    positions[at] = field.toGrid((positions[at] - min[at % 3]) * scale + offsets[at % 3]);
  }
  return { positions, triangles };
}

/**
 * Conservative voxelisation, where it matters. A part too thin to have a core is grown until it fills every voxel
 * that it touches, and so stays 6-connected. Growing the whole model would add a tenth to a figure's volume.
 */
function findThinParts(inside: Uint8Array, distances: Float32Array, size: number): Uint8Array {
  const core = inside.map((isInside, i) => (isInside && distances[i] >= TOUCH_VOXELS ? 1 : 0));
  const nearCore = dilate(core, size, 2);
  return dilate(
    nearCore.map((near, i) => (!near && distances[i] <= TOUCH_VOXELS ? 1 : 0)),
    size,
    2,
  );
}

/** Grows the marks by a number of voxels along each axis. */
function dilate(marks: Uint8Array, size: number, voxels: number): Uint8Array {
  for (const stride of [1, size, size * size]) {
    const grown = marks.slice();
    for (let i = 0; i < marks.length; i++) {
      if (!marks[i]) continue;
      const along = Math.floor(i / stride) % size;
      for (let k = Math.max(-voxels, -along); k <= Math.min(voxels, size - 1 - along); k++) grown[i + k * stride] = 1;
    }
    marks = grown;
  }
  return marks;
}

function plinthUnder(mesh: Mesh, field: Field): (x: number, y: number, z: number) => number {
  const { min, max } = boundsOf(mesh);
  return (x, y, z) => {
    const aside = length(Math.max(min[0] - x, x - max[0], 0), 0, Math.max(min[2] - z, z - max[2], 0));
    return boxDistance(aside - PLINTH_BORDER * field.scale, y - FLOOR - PLINTH_HEIGHT * field.scale, -Infinity);
  };
}
