// Draws the small pictures of sculptures for the booth, the figure menu and 3MF files.
import { encode } from "fast-png";
import { clamp } from "../core/math";
import { type Field, FLOOR } from "../volume/field";
import { castRay } from "../volume/ray-cast";
import { Vec3 } from "../core/vec3";

export interface ThumbnailOptions {
  pixels?: number;
  /** A figure inside the stone, drawn in gold where it is bare. */
  figure?: Field;
  /** The sRGB colour at a point in grid coordinates. */
  colourAt?(x: number, y: number, z: number): ArrayLike<number>;
}

// From the front, a little to the right and above.
const TOWARDS_EYE = new Vec3(0.3, 0.24, 1).normalize();
const RIGHT = new Vec3().cross(new Vec3(0, 1, 0), TOWARDS_EYE).normalize();
const UP = new Vec3().cross(TOWARDS_EYE, RIGHT);
const TOWARDS_LIGHT = new Vec3(-0.5, 0.7, 0.6).normalize();
/** The picture's side, in cube sides. */
const VIEW = 1.14;
const MARBLE = [0.95, 0.91, 0.84];
const GOLD = [1, 0.66, 0.2];

/** A PNG of the stone on a clear background, ray-cast without a GPU. */
export function drawThumbnail(field: Field, { pixels = 192, figure, colourAt }: ThumbnailOptions = {}): Uint8Array {
  const data = new Uint8Array(4 * pixels * pixels);
  const direction = new Vec3().addScaled(TOWARDS_EYE, -1);
  const point = new Vec3();
  const normal = new Vec3();
  const middle = FLOOR + field.scale / 2;
  // Linear red, green and blue over a pixel's 2 × 2 samples, and how many of those hit the stone.
  const sum = new Float64Array(4);
  for (let pixel = 0; pixel < pixels * pixels; pixel++) {
    sum.fill(0);
    for (let sample = 0; sample < 4; sample++) {
      const u = ((pixel % pixels) + 0.25 + 0.5 * (sample & 1)) / pixels - 0.5;
      const v = 0.47 - (Math.floor(pixel / pixels) + 0.25 + 0.5 * (sample >> 1)) / pixels;
      point.set(middle, middle, middle).addScaled(TOWARDS_EYE, field.size);
      point.addScaled(RIGHT, u * VIEW * field.scale).addScaled(UP, v * VIEW * field.scale);
      const t = castRay(field, point, direction);
      if (t === Infinity) continue;
      point.addScaled(direction, t);
      const painted = colourAt && Array.from(colourAt(point.x, point.y, point.z), (byte) => (byte / 255) ** 2.2);
      const colour = painted ?? (figure && figure.distance(point.x, point.y, point.z) < 0.3 ? GOLD : MARBLE);
      const light = lightAt(field, point, normal);
      for (let channel = 0; channel < 3; channel++) sum[channel] += colour[channel] * light;
      sum[3]++;
    }
    if (sum[3] === 0) continue;
    for (let c = 0; c < 3; c++) data[4 * pixel + c] = 255 * Math.min(1, sum[c] / sum[3]) ** (1 / 2.2);
    data[4 * pixel + 3] = (255 * sum[3]) / 4;
  }
  return encode({ width: pixels, height: pixels, data });
}

/** Diffuse light, darkened by ambient occlusion where the field finds stone close above the surface. */
function lightAt(field: Field, { x, y, z }: Vec3, normal: Vec3): number {
  normal.set(
    field.distance(x + 0.7, y, z) - field.distance(x - 0.7, y, z),
    field.distance(x, y + 0.7, z) - field.distance(x, y - 0.7, z),
    field.distance(x, y, z + 0.7) - field.distance(x, y, z - 0.7),
  );
  normal.normalize();
  const openness = clamp(field.distance(x + 3 * normal.x, y + 3 * normal.y, z + 3 * normal.z) / 3, 0, 1);
  const sun = Math.max(0, normal.dot(TOWARDS_LIGHT));
  return (0.2 + 0.09 * normal.y + 0.75 * sun) * (0.3 + 0.7 * openness ** 2);
}
