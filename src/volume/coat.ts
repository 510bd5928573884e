// What lies on a sculpture's surface: paint, and the finish that the last tool left.
//
// Each voxel has one word: red, green and blue in its three low bytes, then four bits of cover and two of finish. Only
// voxels within two of the surface matter, since those are the ones that a point of the surface is interpolated from.
//
// Cover works like a small distance field. It falls from full to none over two voxels, and the paint's edge is where it
// is half, which gives a crisp outline between voxels. The colour goes on a little past that edge, so that it does not
// fade to black there.
import { clamp } from "../core/math";
import type { Triple } from "../core/vec3";
import { BRICK, brickAt } from "./brick";

/** Gold leaf is paint on a polished ground, as it is for a gilder. */
export const FINISH = { ground: 0, chiselled: 1, polished: 2 } as const;
export type Finish = (typeof FINISH)[keyof typeof FINISH];

export const FULL_COVER = 15;
/** The paint goes from clear to opaque over this share of the cover's range. */
export const PAINT_EDGE = 0.2;

/** `rgb` is sRGB, with red in the lowest byte. */
export function coatWord(rgb: number, cover: number, finish: number): number {
  return rgb | (cover << 24) | (finish << 28);
}

export function rgbOf(word: number): number {
  return word & 0xffffff;
}

export function coverOf(word: number): number {
  return (word >> 24) & FULL_COVER;
}

export function finishOf(word: number): number {
  return word >> 28;
}

/** The cover of a voxel that lies this many voxels inside the paint's edge, or outside it if negative. */
export function coverAt(inside: number): number {
  return clamp((FULL_COVER * (inside + 1)) / 2 + 0.5, 0, FULL_COVER) | 0;
}

/** The paint and finish of every voxel of a field. A word of zero is bare, ground stone. */
export class Coat {
  /** In the field's order. Write them with `set`. */
  readonly words: Int32Array<ArrayBuffer>;
  readonly bricksPerSide: number;
  /** 1 for each brick of 8³ voxels that has ever been written. All the others are bare. */
  readonly usedBricks: Uint8Array<ArrayBuffer>;
  /** Whether nothing has ever been written. */
  isBlank = true;

  constructor(readonly size: number) {
    this.words = new Int32Array(size ** 3);
    this.bricksPerSide = Math.ceil(size / BRICK);
    this.usedBricks = new Uint8Array(this.bricksPerSide ** 3);
  }

  get hasPaint(): boolean {
    return !this.isBlank && this.words.some((word) => 2 * coverOf(word) > FULL_COVER);
  }

  set(x: number, y: number, z: number, word: number): void {
    const { size, bricksPerSide } = this;
    this.words[x + size * (y + size * z)] = word;
    this.usedBricks[brickAt(x, y, z, bricksPerSide)] = 1;
    this.isBlank = false;
  }

  copy(other: Coat): void {
    this.words.set(other.words);
    this.usedBricks.set(other.usedBricks);
    this.isBlank = other.isBlank;
  }

  /** The paint at a point in grid coordinates, as the stone's shader draws it: sRGB bytes, and an opacity up to 1. */
  paintAt(x: number, y: number, z: number): { rgb: Triple; opacity: number } {
    const { size, words } = this;
    const point = [x, y, z].map((value) => clamp(value, 0, size - 1.000001));
    const rgb: [number, number, number] = [0, 0, 0];
    let cover = 0;
    for (let corner = 0; corner < 8; corner++) {
      let weight = 1;
      let index = 0;
      for (let axis = 2; axis >= 0; axis--) {
        const voxel = Math.floor(point[axis]) + ((corner >> axis) & 1);
        weight *= 1 - Math.abs(point[axis] - voxel);
        index = index * size + voxel;
      }
      cover += (weight * coverOf(words[index])) / FULL_COVER;
      for (let channel = 0; channel < 3; channel++) rgb[channel] += weight * ((words[index] >> (8 * channel)) & 255);
    }
    return { rgb, opacity: clamp(0.5 + (cover - 0.5) / PAINT_EDGE, 0, 1) };
  }

  /** The sRGB bytes of the paint over a stone's own colour. */
  colourAt(x: number, y: number, z: number, stone: readonly number[]): number[] {
    const { rgb, opacity } = this.paintAt(x, y, z);
    return rgb.map((paint, channel) => Math.round(stone[channel] + opacity * (paint - stone[channel])));
  }
}
