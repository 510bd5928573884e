// Draws a painting on the CPU, for the server's thumbnails and portraits.
import { encode } from "fast-png";
import { toUnits, UNIT_METRES } from "../canvas";
import { focusOf } from "../canvas-pose";
import { opticalDepth } from "../colour";
import { Haze } from "../octree/haze";
import { Lattice } from "../octree/lattice";
import type { Room } from "../marks";
import type { Painting } from "../painting";
import { walkRay } from "../octree/ray-walk";
import { EYE_METRES, SolidPicture } from "./solid-picture";

/** Solid paint has this many samples along a pixel's side, which smooths its outline. */
const SAMPLES = 2;

export function drawPaintingThumbnail(painting: Painting, pixels = 192): Uint8Array {
  return encode({ width: pixels, height: pixels, data: drawPainting(painting, focusOf(painting), pixels) });
}

/**
 * The paint as seen from a room: four bytes a pixel, on a clear background. As on a headset, solid paint is a mesh, and
 * rays cross the haze until they reach it.
 */
export function drawPainting({ tree }: Painting, room: Room, pixels: number): Uint8Array {
  const { centre, scale, yaw } = room;
  const solid = new SolidPicture(tree, room, SAMPLES * pixels);
  const haze = new Haze(tree);
  const lattice = Lattice.of(haze.tree);
  const data = new Uint8Array(4 * pixels * pixels);
  const rgba = new Float64Array(4);
  const turned = (x: number, y: number, z: number) => [
    x * Math.cos(yaw) + z * Math.sin(yaw),
    y,
    z * Math.cos(yaw) - x * Math.sin(yaw),
  ];
  const eye = turned(0, 0, EYE_METRES).map((metres, axis) => toUnits(centre[axis]) + (scale * metres) / UNIT_METRES);
  for (let pixel = 0; pixel < pixels * pixels; pixel++) {
    const column = pixel % pixels;
    const row = Math.floor(pixel / pixels);
    const way = turned((2 * column + 1) / pixels - 1, 1 - (2 * row + 1) / pixels, -EYE_METRES);
    const length = Math.hypot(...way);
    const along = way.map((value) => value / length);
    const sum = [0, 0, 0];
    // The share of light that still gets through, and how far the ray has come.
    let light = 1;
    let reached = 0;
    let opacity = 0;
    const total = [0, 0, 0];
    // One ray serves all of the pixel's samples, from the nearest to the farthest.
    for (const sample of samplesOf(column, row, pixels).sort((a, b) => solid.depths[a] - solid.depths[b])) {
      const end = (solid.depths[sample] * length * scale) / UNIT_METRES;
      const from = eye.map((value, axis) => value + reached * along[axis]);
      const visit = (cell: number, enter: number, exit: number) => {
        const leave = Math.min(exit, end - reached);
        if (leave <= enter) return true;
        const [x, y, z] = from.map((value, axis) => value + ((enter + leave) / 2) * along[axis]);
        lattice.sample(cell, x, y, z, rgba);
        const widths = (leave - enter) / 2 ** (lattice.scaleIn(cell) / 8);
        const stopped = light * (1 - Math.exp(-opticalDepth(rgba[3] / 255) * widths));
        for (let channel = 0; channel < 3; channel++) sum[channel] += stopped * rgba[channel];
        light -= stopped;
        return light < 0.01;
      };
      if (end > reached) walkRay(haze.tree, haze.bounds, from, along, visit, (cell) => lattice.scaleIn(cell) !== 0);
      reached = end;
      for (let channel = 0; channel < 3; channel++)
        total[channel] += sum[channel] + light * solid.colours[3 * sample + channel];
      opacity += end === Infinity ? 1 - light : 1;
    }
    if (opacity > 0)
      data.set([...total.map((value) => Math.min(255, value / opacity)), (255 * opacity) / SAMPLES ** 2], 4 * pixel);
  }
  return data;
}

function samplesOf(column: number, row: number, pixels: number): number[] {
  const samples = [];
  for (let y = SAMPLES * row; y < SAMPLES * (row + 1); y++) {
    for (let x = SAMPLES * column; x < SAMPLES * (column + 1); x++) samples.push(y * SAMPLES * pixels + x);
  }
  return samples;
}
