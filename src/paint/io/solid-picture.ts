// Draws solid paint on the CPU, from the mesh that a headset draws, and in the same light.
import { clamp, mix } from "../../core/math";
import { Vec3 } from "../../core/vec3";
import { toUnits, UNIT_METRES } from "../canvas";
import type { Room } from "../marks";
import type { Octree } from "../octree/octree";
import { ChunkMesher } from "../surface/chunk-mesher";
import { STEPS_PER_UNIT, VERTEX_WORDS } from "../surface/corner-vertex";
import { Samples } from "../surface/samples";

/** The eye stands this far from a room's centre, in metres of the room, and sees a metre to each side of it. */
export const EYE_METRES = 3;
/** As in paint-light.glsl. */
const TO_LIGHT = new Vec3(-0.42, 0.72, 0.55);
const SHADE = [0.4, 0.42, 0.52];
const SUNLIT = [1.06, 1.04, 1];

/** From the eye, in metres of the room. It looks along −z. */
class Corner {
  readonly place = new Vec3();
  readonly normal = new Vec3();
  /** The normal of the plane through the eye and the opposite edge. A ray's product with it is this corner's weight. */
  readonly opposite = new Vec3();
  colour = 0;
  openness = 0;
  weight = 0;
}

/** A square picture, row by row from the top. */
export class SolidPicture {
  /** For each pixel: how many times its ray, which ends on the room's plane, reaches the paint. */
  readonly depths: Float32Array;
  /** Three bytes for each pixel. */
  readonly colours: Uint8ClampedArray;
  private readonly corners = [new Corner(), new Corner(), new Corner()];
  private readonly ray = new Vec3();
  private readonly normal = new Vec3();

  constructor(
    tree: Octree,
    private readonly room: Room,
    private readonly side: number,
  ) {
    this.depths = new Float32Array(side * side).fill(Infinity);
    this.colours = new Uint8ClampedArray(3 * side * side);
    const samples = new Samples(tree);
    const mesher = new ChunkMesher(samples);
    const blocks = Array.from({ length: tree.blockEnd }, (_, block) => block).filter(
      (block) => tree.shift(8 * block) >= 0,
    );
    samples.fit();
    for (const block of blocks) samples.update(block);
    for (const block of blocks.filter((block) => !samples.isTwig(block))) {
      mesher.mesh(block);
      for (let at = 0; at < mesher.indexCount; at += 3) {
        this.corners.forEach((corner, i) => this.read(mesher.vertices, VERTEX_WORDS * mesher.indices[at + i], corner));
        this.drawTriangle();
      }
    }
  }

  private read(vertices: Int32Array, at: number, corner: Corner): void {
    const { centre, scale, yaw } = this.room;
    const cos = Math.cos(yaw);
    const sin = Math.sin(yaw);
    const metres = (axis: number) =>
      ((vertices[at + axis] / STEPS_PER_UNIT - toUnits(centre[axis])) * UNIT_METRES) / scale;
    const facing = (axis: number) => (vertices[at + 3] << (24 - 8 * axis)) >> 24;
    corner.place.set(cos * metres(0) - sin * metres(2), metres(1), cos * metres(2) + sin * metres(0) - EYE_METRES);
    corner.normal.set(cos * facing(0) - sin * facing(2), facing(1), cos * facing(2) + sin * facing(0));
    corner.openness = facing(3) / 127;
    corner.colour = vertices[at + 4];
  }

  /** It tests rays against planes through the eye, so a triangle that reaches behind the eye needs no clipping. */
  private drawTriangle(): void {
    const { corners, side, ray, depths } = this;
    const [a, b, c] = corners;
    a.opposite.cross(c.place, b.place);
    b.opposite.cross(a.place, c.place);
    c.opposite.cross(b.place, a.place);
    const volume = a.place.dot(a.opposite);
    if (volume <= 0) return;
    const [left, right] = this.pixelRange(a.place.x, b.place.x, c.place.x);
    const [top, bottom] = this.pixelRange(-a.place.y, -b.place.y, -c.place.y);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        ray.set((2 * column + 1) / side - 1, 1 - (2 * row + 1) / side, -EYE_METRES);
        for (const corner of corners) corner.weight = ray.dot(corner.opposite);
        const sum = a.weight + b.weight + c.weight;
        const pixel = row * side + column;
        if (a.weight < 0 || b.weight < 0 || c.weight < 0 || !(volume / sum < depths[pixel])) continue;
        depths[pixel] = volume / sum;
        this.shade(pixel, sum);
      }
    }
  }

  /** The first and the last pixel along one of the picture's axes, given the corners' places along it. */
  private pixelRange(...places: number[]): number[] {
    const reaches = this.corners.map(({ place }) => -place.z / EYE_METRES);
    if (places.every((place, i) => place > reaches[i]) || places.every((place, i) => -place > reaches[i]))
      return [1, 0];
    if (Math.max(...reaches) <= 0) return [1, 0];
    if (Math.min(...reaches) <= 0) return [0, this.side - 1];
    const pixels = places.map((place, i) => ((place / reaches[i] + 1) * this.side - 1) / 2);
    return [Math.max(0, Math.ceil(Math.min(...pixels))), Math.min(this.side - 1, Math.floor(Math.max(...pixels)))];
  }

  private shade(pixel: number, weights: number): void {
    const { corners, normal } = this;
    normal.set(0, 0, 0);
    for (const corner of corners) normal.addScaled(corner.normal, corner.weight / weights);
    const ray = this.ray.normalize();
    const toLight = normal.normalize().dot(TO_LIGHT);
    const toViewer = -normal.dot(ray);
    const openness = corners.reduce((sum, corner) => sum + (corner.weight / weights) * corner.openness, 0);
    const light = openness * clamp(0.3 + 0.52 * toLight + 0.25 * toViewer, 0, 1);
    const gloss = (openness * Math.max(2 * toLight * toViewer + TO_LIGHT.dot(ray), 0)) ** 8;
    const shine = 255 * (0.06 * gloss + 0.22 * gloss ** 3);
    for (let channel = 0; channel < 3; channel++) {
      let paint = 0;
      for (const { colour, weight } of corners) paint += (weight / weights) * ((colour >> (8 * channel)) & 255);
      this.colours[3 * pixel + channel] = paint * mix(SHADE[channel], SUNLIT[channel], light) + shine;
    }
  }
}
