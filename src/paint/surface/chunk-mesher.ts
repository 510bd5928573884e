// Meshes the surface of solid paint in one chunk of the octree.
import { lengthened } from "../octree/octree";
import { CornerVertex, VERTEX_WORDS } from "./corner-vertex";
import { type Samples, SURFACE_LEVEL } from "./samples";

/** A chunk has up to 8³ samples, and so 9³ corners. */
const SIDE_CORNERS = 9;
/** From one corner of a chunk to the next along each axis. The first two are repeated, to go round the axes. */
const STRIDES = [1, SIDE_CORNERS, SIDE_CORNERS ** 2, 1, SIDE_CORNERS];
/** A set of faces has two bits for each axis, the lower side's first. */
const ALL_FACES = 0b111111;
/** For each octant, its faces that lie on its block's. */
const OUTER_FACES = Array.from(
  { length: 8 },
  (_, octant) => (1 << (octant & 1)) | (4 << ((octant >> 1) & 1)) | (16 << (octant >> 2)),
);

/**
 * A chunk is named by a block, and is the samples that lie exactly two levels below that block's cells. So every sample
 * is in one chunk, and all of a chunk's samples have one size.
 *
 * Each face between a sample inside the paint and one outside becomes a polygon, whose corners are then moved onto the
 * surface. The face belongs to the smaller sample, or to the inner one if they are alike. Where smaller samples split
 * one of its edges, the polygon takes in their corners too, so the mesh is closed across cells of any size.
 */
export class ChunkMesher {
  vertices = new Int32Array(1024 * VERTEX_WORDS);
  vertexCount = 0;
  /** Three for each triangle, anticlockwise from outside. */
  indices = new Int32Array(4096);
  indexCount = 0;
  private readonly vertex: CornerVertex;
  /** For each corner: its vertex, or −1 if it has none yet or several, and whether a smaller sample touches it. */
  private readonly vertexAt = new Int32Array(SIDE_CORNERS ** 3);
  private readonly isByFiner = new Uint8Array(SIDE_CORNERS ** 3);
  private readonly origin = new Int32Array(3);
  private readonly quad = new Int32Array(4);
  private readonly quadVertices = new Int32Array(4);
  private shift = 0;
  /** The block of the sample in hand. */
  private block = 0;
  /** Of the two samples at the face in hand, the one inside the paint. */
  private inner = 0;
  /** The first and the latest vertex of the polygon in hand, or −1. */
  private first = -1;
  private latest = -1;

  constructor(private readonly samples: Samples) {
    this.vertex = new CornerVertex(samples);
  }

  mesh(chunk: number): void {
    const { samples } = this;
    const { child, places } = samples.tree;
    this.vertexCount = 0;
    this.indexCount = 0;
    this.shift = places[4 * chunk + 3] - 2;
    if (this.shift < 0) return;
    for (let axis = 0; axis < 3; axis++) this.origin[axis] = places[4 * chunk + axis];
    for (let top = 8 * chunk; top < 8 * chunk + 8; top++) {
      if (samples.isSample(top)) continue;
      for (let middle = 8 * child[top]; middle < 8 * child[top] + 8; middle++) {
        if (!samples.isSample(middle)) this.meshBlock(child[middle]);
      }
    }
  }

  private meshBlock(block: number): void {
    const { samples } = this;
    this.block = block;
    const byLargerPaint = this.facesByLargerPaint(block);
    for (let sample = 8 * block; sample < 8 * block + 8; sample++) {
      if (!samples.isSample(sample)) continue;
      const isInside = samples.level(sample) >= SURFACE_LEVEL;
      const faces = isInside ? ALL_FACES : byLargerPaint & OUTER_FACES[sample & 7];
      for (let face = 0; faces >> face !== 0; face++) {
        if (!((faces >> face) & 1)) continue;
        const axis = face >> 1;
        const side = face & 1;
        const other = samples.beyond(sample, axis, side);
        if (other < 0 || samples.level(other) >= SURFACE_LEVEL === isInside) continue;
        this.inner = isInside ? sample : other;
        this.addFace(sample, axis, side, isInside === (side === 1));
      }
    }
  }

  /** The faces of a block beyond which lies one larger sample inside the paint. Its outer samples own no others. */
  private facesByLargerPaint(block: number): number {
    const { samples } = this;
    let faces = 0;
    for (let face = 0; face < 6; face++) {
      const other = samples.beyond(samples.tree.links[4 * block], face >> 1, face & 1);
      if (other >= 0 && samples.level(other) >= SURFACE_LEVEL) faces |= 1 << face;
    }
    return faces;
  }

  private addFace(sample: number, axis: number, side: number, facesUp: boolean): void {
    const { quad, quadVertices, vertexAt, origin, shift, isByFiner } = this;
    if (this.vertexCount === 0) vertexAt.fill(-1);
    quad[0] = side * STRIDES[axis];
    for (let i = 0; i < 3; i++) quad[0] += STRIDES[i] * ((this.samples.tree.corner(sample, i) - origin[i]) >> shift);
    quad[1] = quad[0] + STRIDES[axis + (facesUp ? 1 : 2)];
    quad[3] = quad[0] + STRIDES[axis + (facesUp ? 2 : 1)];
    quad[2] = quad[1] + quad[3] - quad[0];
    for (let i = 0; i < 4; i++) quadVertices[i] = vertexAt[quad[i]] < 0 ? this.addCorner(quad[i]) : vertexAt[quad[i]];
    this.first = -1;
    this.latest = -1;
    for (let i = 0; i < 4; i++) {
      const from = quad[i];
      const to = quad[(i + 1) & 3];
      this.extendPolygon(quadVertices[i]);
      if (isByFiner[from] && isByFiner[to]) this.splitEdge(this.pointOf(from), this.pointOf(to), shift);
    }
  }

  private placeOf(corner: number, axis: number): number {
    return this.origin[axis] + ((((corner / STRIDES[axis]) | 0) % SIDE_CORNERS) << this.shift);
  }

  private pointOf(corner: number): number[] {
    return [this.placeOf(corner, 0), this.placeOf(corner, 1), this.placeOf(corner, 2)];
  }

  private addCorner(corner: number): number {
    this.vertex.gather(this.placeOf(corner, 0), this.placeOf(corner, 1), this.placeOf(corner, 2), this.block);
    this.isByFiner[corner] = Number(this.vertex.finestShift < this.shift);
    const vertex = this.addVertex();
    if (!this.vertex.isParted) this.vertexAt[corner] = vertex;
    return vertex;
  }

  /** Adds the corners of smaller samples that lie on an edge of length 2^shift, in their order. */
  private splitEdge(from: number[], to: number[], shift: number): void {
    if (shift === 0) return;
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2];
    this.vertex.gather(middle[0], middle[1], middle[2], this.block);
    if (this.vertex.finestShift >= shift) return;
    const vertex = this.addVertex();
    this.splitEdge(from, middle, shift - 1);
    this.extendPolygon(vertex);
    this.splitEdge(middle, to, shift - 1);
  }

  private addVertex(): number {
    const at = VERTEX_WORDS * this.vertexCount;
    if (at === this.vertices.length) this.vertices = lengthened(this.vertices, 2 * at);
    this.vertex.write(this.vertices, at, this.inner);
    return this.vertexCount++;
  }

  /** A polygon is a fan of triangles about its first vertex. */
  private extendPolygon(vertex: number): void {
    if (this.first < 0) {
      this.first = vertex;
      return;
    }
    if (this.latest >= 0) {
      if (this.indexCount + 3 > this.indices.length) this.indices = lengthened(this.indices, 2 * this.indices.length);
      this.indices[this.indexCount++] = this.first;
      this.indices[this.indexCount++] = this.latest;
      this.indices[this.indexCount++] = vertex;
    }
    this.latest = vertex;
  }
}
