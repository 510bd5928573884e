// Draws a painting's sketch lines on the CPU, from the same eye as `drawPainting`. Ribbons are drawn round, like tubes.
import { clamp, mix } from "../../core/math";
import { Vec3 } from "../../core/vec3";
import { CANVAS_UNITS, toUnits } from "../canvas";
import { CanvasPose } from "../canvas-pose";
import { alpha } from "../colour";
import { type Room, SKETCH_NUMBERS } from "../marks";
import type { Painting } from "../painting";
import { EYE_METRES } from "./solid-picture";

/** How many places between a point of a line and the eye are searched for paint that hides it. */
const COVER_SAMPLES = 100;
/** A line is left out where it comes this close to the eye. */
const NEAREST_METRES = 0.5;

/** A point of a line in the picture. All is in pixels, and `depth` is from the eye. */
interface Bead {
  x: number;
  y: number;
  depth: number;
  radius: number;
}

/** Two pictures of four bytes a pixel on a clear background: the lines that paint covers, and the others. */
export function drawSketch(painting: Painting, room: Room, pixels: number) {
  const pose = new CanvasPose();
  pose.goTo(room);
  const behind = new Layer(pixels);
  const inFront = new Layer(pixels);
  const place = new Vec3();
  for (const { points, rgb } of painting.sketchIsHidden ? [] : painting.sketch) {
    let last: Bead | undefined;
    for (let at = 0; at < points.length; at += SKETCH_NUMBERS) {
      pose.toRoom(place.set(points[at], points[at + 1], points[at + 2]), place);
      const metres = EYE_METRES - place.z;
      const perMetre = ((pixels / 2) * EYE_METRES) / metres;
      const x = pixels / 2 + perMetre * place.x;
      const y = pixels / 2 - perMetre * place.y;
      const radius = Math.max(0.7, (perMetre * points[at + 3]) / room.scale);
      const isInView = metres > NEAREST_METRES && Math.max(Math.abs(x), Math.abs(y), radius) < 2 * pixels;
      const bead = isInView ? { x, y, depth: (metres * pixels) / 2, radius } : undefined;
      if (bead) (isCovered(painting, pose, place) ? behind : inFront).drawSegment(last ?? bead, bead, rgb);
      last = bead;
    }
  }
  return { behind: behind.bytes, inFront: inFront.bytes };
}

function isCovered({ tree }: Painting, pose: CanvasPose, inRoom: Vec3): boolean {
  const eye = new Vec3(0, 0, EYE_METRES);
  const point = new Vec3();
  for (let sample = 0; sample < COVER_SAMPLES; sample++) {
    pose.toCanvas(point.copy(inRoom).approach(eye, (sample / COVER_SAMPLES) ** 2), point);
    const [x, y, z] = [point.x, point.y, point.z].map((metres) => clamp(toUnits(metres), 0, CANVAS_UNITS - 1));
    if (alpha(tree.colour[tree.find(x, y, z)]) > 0) return true;
  }
  return false;
}

class Layer {
  readonly bytes: Uint8Array;
  private readonly depths: Float32Array;

  constructor(private readonly pixels: number) {
    this.bytes = new Uint8Array(4 * pixels * pixels);
    this.depths = new Float32Array(pixels * pixels).fill(Infinity);
  }

  /** A rod with round ends, lit from the upper left. */
  drawSegment(from: Bead, to: Bead, rgb: readonly number[]): void {
    const { pixels, bytes, depths } = this;
    const reach = Math.max(from.radius, to.radius) + 1;
    const span = (a: number, b: number) =>
      [Math.min(a, b) - reach, Math.max(a, b) + reach].map((end) => clamp(Math.round(end), 0, pixels));
    const [left, right] = span(from.x, to.x);
    const [top, bottom] = span(from.y, to.y);
    const runX = to.x - from.x;
    const runY = to.y - from.y;
    const squaredLength = runX * runX + runY * runY || 1;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const share = clamp(((column + 0.5 - from.x) * runX + (row + 0.5 - from.y) * runY) / squaredLength, 0, 1);
        const radius = mix(from.radius, to.radius, share);
        const x = (column + 0.5 - from.x - share * runX) / radius;
        const y = (row + 0.5 - from.y - share * runY) / radius;
        const cover = clamp(radius * (1 - Math.sqrt(x * x + y * y)) + 0.5, 0, 1);
        if (cover === 0) continue;
        const pixel = column + pixels * row;
        bytes[4 * pixel + 3] = Math.max(bytes[4 * pixel + 3], 255 * cover);
        const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
        // The bulge is exaggerated, so that a segment's round end does not show through the next segment.
        const depth = mix(from.depth, to.depth, share) - 8 * z * radius;
        if (depth >= depths[pixel]) continue;
        depths[pixel] = depth;
        const shade = 0.74 + 0.3 * (0.57 * z - 0.48 * x - 0.67 * y);
        for (let channel = 0; channel < 3; channel++)
          bytes[4 * pixel + channel] = Math.min(255, 255 * shade * rgb[channel]);
      }
    }
  }
}
