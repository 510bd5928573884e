// Signed distance functions to model with, and the sampler that turns one into a field.
import { clamp, mix } from "../../core/math";
import { BAND_VOXELS, densityAt, Field } from "../field";
import { length, type Triple } from "../../core/vec3";

/** A solid as its signed distance, in the unit cube's coordinates. Near the surface it should be close to true. */
export type Shape = (x: number, y: number, z: number) => number;

export function ball([cx, cy, cz]: Triple, radius: number): Shape {
  return (x, y, z) => length(x - cx, y - cy, z - cz) - radius;
}

export function egg([cx, cy, cz]: Triple, [rx, ry, rz]: Triple): Shape {
  return (x, y, z) => {
    const u = (x - cx) / rx;
    const v = (y - cy) / ry;
    const w = (z - cz) / rz;
    const level = length(u, v, w);
    // The level divided by its gradient: a first-order distance.
    return level < 1e-6 ? -Math.min(rx, ry, rz) : (level * (level - 1)) / length(u / rx, v / ry, w / rz);
  };
}

/** A round-ended rod whose radius changes evenly from one end to the other. */
export function rod([ax, ay, az]: Triple, [bx, by, bz]: Triple, radius: number, endRadius = radius): Shape {
  const dx = bx - ax;
  const dy = by - ay;
  const dz = bz - az;
  const span = length(dx, dy, dz);
  const sine = clamp((endRadius - radius) / span, -0.99, 0.99);
  const lean = sine / Math.sqrt(1 - sine * sine);
  return (x, y, z) => {
    const px = x - ax;
    const py = y - ay;
    const pz = z - az;
    const along = (px * dx + py * dy + pz * dz) / span;
    const aside = Math.sqrt(Math.max(0, px * px + py * py + pz * pz - along * along));
    const t = clamp((along + aside * lean) / span, 0, 1);
    return length(px - t * dx, py - t * dy, pz - t * dz) - mix(radius, endRadius, t);
  };
}

/** A rod that bends from `from` to `to`, drawn towards `via`. */
export function curve(from: Triple, via: Triple, to: Triple, radius: number, endRadius = radius): Shape {
  const pieces = 8;
  const on = (axis: number, t: number) => mix(mix(from[axis], via[axis], t), mix(via[axis], to[axis], t), t);
  const point = (i: number): Triple => [on(0, i / pieces), on(1, i / pieces), on(2, i / pieces)];
  const width = (i: number) => mix(radius, endRadius, i / pieces);
  return join(0, ...Array.from({ length: pieces }, (_, i) => rod(point(i), point(i + 1), width(i), width(i + 1))));
}

/** An upright cylinder with rounded rims. */
export function disc([cx, cy, cz]: Triple, radius: number, halfHeight: number, rounding = 0.012): Shape {
  return (x, y, z) => {
    const out = length(x - cx, 0, z - cz) - radius + rounding;
    const up = Math.abs(y - cy) - halfHeight + rounding;
    return Math.min(Math.max(out, up), 0) + length(Math.max(out, 0), Math.max(up, 0), 0) - rounding;
  };
}

/** A ring around the y or the z axis. */
export function ring([cx, cy, cz]: Triple, radius: number, thickness: number, axis: "y" | "z"): Shape {
  return axis === "y"
    ? (x, y, z) => length(length(x - cx, 0, z - cz) - radius, y - cy, 0) - thickness
    : (x, y, z) => length(length(x - cx, y - cy, 0) - radius, z - cz, 0) - thickness;
}

/** The union, with fillets about `fillet` wide where the shapes meet. */
export function join(fillet: number, ...shapes: Shape[]): Shape {
  return (x, y, z) => {
    let distance = Infinity;
    for (const shape of shapes) distance = softMin(distance, shape(x, y, z), fillet);
    return distance;
  };
}

/** The shape without the holes. */
export function hollow(shape: Shape, fillet: number, ...holes: Shape[]): Shape {
  const hole = join(0, ...holes);
  return (x, y, z) => -softMin(-shape(x, y, z), hole(x, y, z), fillet);
}

/** The shape's part at positive x, and its mirror image. */
export function pair(shape: Shape): Shape {
  return (x, y, z) => shape(Math.abs(x), y, z);
}

/** Turns a shape about the y axis. */
export function turned(shape: Shape, degrees: number): Shape {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return (x, y, z) => shape(cos * x - sin * z, y, sin * x + cos * z);
}

/** The smaller of two distances, blended where they are within `fillet` of each other. */
export function softMin(a: number, b: number, fillet: number): number {
  const overlap = fillet - Math.abs(a - b);
  return overlap > 0 ? Math.min(a, b) - (overlap * overlap) / (4 * fillet) : Math.min(a, b);
}

const BLOCK = 4;
/** Blends and noise can make a shape's distance run this much faster than a true one. */
const STEEPEST = 1.5;

/**
 * Samples a shape into a new field, clipped to the unit cube. One sample in the middle of a block of voxels tells
 * whether the whole block is far from the surface, as most are.
 */
export function sampleShape(shape: Shape, size: number): Field {
  const field = new Field(size);
  const voxels = (x: number, y: number, z: number) =>
    Math.max(shape(field.toUnit(x), field.toUnit(y), field.toUnit(z)) * field.scale, field.wallDistance(x, y, z));
  const half = (BLOCK - 1) / 2;
  const far = BAND_VOXELS + STEEPEST * Math.sqrt(3) * half;
  for (let z0 = 0; z0 < size; z0 += BLOCK) {
    for (let y0 = 0; y0 < size; y0 += BLOCK) {
      for (let x0 = 0; x0 < size; x0 += BLOCK) {
        const middle = voxels(x0 + half, y0 + half, z0 + half);
        if (middle > far) continue;
        for (let z = z0; z < Math.min(z0 + BLOCK, size); z++) {
          for (let y = y0; y < Math.min(y0 + BLOCK, size); y++) {
            for (let x = x0; x < Math.min(x0 + BLOCK, size); x++) {
              field.data[field.index(x, y, z)] = middle < -far ? 255 : densityAt(voxels(x, y, z));
            }
          }
        }
      }
    }
  }
  return field;
}
