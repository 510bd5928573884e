// Draws a painting's portrait: its paint and its sketch lines, floating over a soft shadow on the backdrop.
import { clamp, mix } from "../../core/math";
import { Vec3 } from "../../core/vec3";
import { backdropAt, backdropFor } from "../../export/portrait/backdrop";
import { encode } from "../../export/portrait/portrait";
import { focusOf, CanvasPose } from "../../paint/canvas-pose";
import { drawPainting } from "../../paint/io/picture";
import { drawSketch } from "../../paint/io/sketch-picture";
import type { Room } from "../../paint/marks";
import type { Painting } from "../../paint/painting";

/** The share of the picture's side that the painting spans. */
const FILL = 0.8;
/** The side of the rough pictures that find the framing and the shadow. */
const ROUGH_PIXELS = 64;
const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => (byte / 255) ** 2.2);

/** Four sRGB bytes a pixel, all opaque. */
export function drawPaintingPortrait(painting: Painting, pixels: number): Uint8Array {
  // A room is a view that the artist chose.
  const hasOwnView = painting.rooms.length > 0;
  const room = hasOwnView ? focusOf(painting) : framed(painting, focusOf(painting));
  const outline = outlineOf(painting, room);
  const backdrop = backdropFor(outline.colour);
  const paint = drawPainting(painting, room, pixels);
  const sketch = drawSketch(painting, room, pixels);
  const picture = new Uint8Array(4 * pixels * pixels).fill(255);
  const colour = new Float32Array(3);
  for (let pixel = 0; pixel < pixels * pixels; pixel++) {
    const across = ((pixel % pixels) + 0.5) / pixels;
    const down = (Math.floor(pixel / pixels) + 0.5) / pixels;
    backdropAt(backdrop, across, down, colour);
    const shadow = hasOwnView ? 1 : shadowAt(outline, across, down);
    for (let channel = 0; channel < 3; channel++) colour[channel] *= shadow;
    layOver(colour, sketch.behind, pixels, across, down);
    layOver(colour, paint, pixels, across, down);
    layOver(colour, sketch.inFront, pixels, across, down);
    for (let channel = 0; channel < 3; channel++) picture[4 * pixel + channel] = encode(colour[channel]);
  }
  return picture;
}

/** The box around all that shows, from 0 to 1 across and down, and its average linear colour. */
function outlineOf(painting: Painting, room: Room) {
  const { behind, inFront } = drawSketch(painting, room, ROUGH_PIXELS);
  const outline = { left: 1, right: 0, top: 1, bottom: 0, colour: new Float32Array(3) };
  let amount = 0;
  for (const layer of [drawPainting(painting, room, ROUGH_PIXELS), behind, inFront]) {
    for (let pixel = 0; pixel < ROUGH_PIXELS ** 2; pixel++) {
      const opacity = layer[4 * pixel + 3];
      if (opacity < 4) continue;
      const column = pixel % ROUGH_PIXELS;
      const row = Math.floor(pixel / ROUGH_PIXELS);
      outline.left = Math.min(outline.left, column / ROUGH_PIXELS);
      outline.right = Math.max(outline.right, (column + 1) / ROUGH_PIXELS);
      outline.top = Math.min(outline.top, row / ROUGH_PIXELS);
      outline.bottom = Math.max(outline.bottom, (row + 1) / ROUGH_PIXELS);
      amount += opacity;
      for (let channel = 0; channel < 3; channel++)
        outline.colour[channel] = mix(outline.colour[channel], LINEAR[layer[4 * pixel + channel]], opacity / amount);
    }
  }
  return outline;
}

/** Moves the view until the painting is in its middle, and fills it. */
function framed(painting: Painting, room: Room): Room {
  // From far enough back that none of it is cut off.
  const pose = new CanvasPose();
  pose.goTo({ ...room, scale: 1.4 * room.scale });
  const { left, right, top, bottom } = outlineOf(painting, pose.room);
  if (left >= right) return room;
  const { x, y, z } = pose.toCanvas(new Vec3(left + right - 1, 1 - top - bottom, 0), new Vec3());
  // Coming much closer would put the eye inside a painting that is deep.
  const closer = Math.max(0.35, Math.max(right - left, bottom - top) / FILL);
  return { centre: [x, y, z], scale: closer * pose.scale, yaw: room.yaw };
}

/** The share of its light that the backdrop keeps. */
function shadowAt({ left, right, bottom }: ReturnType<typeof outlineOf>, across: number, down: number): number {
  if (left >= right) return 1;
  const sideways = (across - (left + right) / 2) / (0.45 * (right - left));
  const below = (down - Math.min(0.94, bottom + 0.04)) / 0.03;
  return 1 - 0.5 * Math.exp(-sideways * sideways - below * below);
}

/** Blends a square layer of sRGB bytes and opacity over a linear colour, between the layer's four nearest pixels. */
function layOver(colour: Float32Array, layer: Uint8Array, side: number, across: number, down: number): void {
  const x = clamp(across * side - 0.5, 0, side - 1.001);
  const y = clamp(down * side - 0.5, 0, side - 1.001);
  let red = 0;
  let green = 0;
  let blue = 0;
  let cover = 0;
  for (let corner = 0; corner < 4; corner++) {
    const at = 4 * ((x | 0) + (corner & 1) + side * ((y | 0) + (corner >> 1)));
    if (layer[at + 3] === 0) continue;
    const weight = ((corner & 1 ? x % 1 : 1 - (x % 1)) * (corner >> 1 ? y % 1 : 1 - (y % 1)) * layer[at + 3]) / 255;
    red += weight * LINEAR[layer[at]];
    green += weight * LINEAR[layer[at + 1]];
    blue += weight * LINEAR[layer[at + 2]];
    cover += weight;
  }
  colour[0] = red + (1 - cover) * colour[0];
  colour[1] = green + (1 - cover) * colour[1];
  colour[2] = blue + (1 - cover) * colour[2];
}
