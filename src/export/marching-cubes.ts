import { type BitGrid, lowestBit } from "../volume/bit-grid";
import { FLOOR, SURFACE } from "../volume/field";
import type { Mesh } from "../volume/mesh";
import { CASES } from "./case-table";
import type { Slab } from "./slab";

const MOST_CORNERS_PER_CUBE = 15;

/** A closed, welded mesh of the slab's surface in its grid coordinates. The underside lies exactly on the floor. */
export function marchingCubes(slab: Slab): Mesh {
  return new Mesher(slab).run();
}

/** Finds crossed edges and cubes in the slab's bits, 32 at a time, and reads densities only there. */
class Mesher {
  private positions = new Float32Array(1 << 16);
  private triangles = new Uint32Array(1 << 17);
  private points = 0;
  private corners = 0;
  /** For each grid point of an even and an odd layer of z, and each axis, the mesh point on the edge from there. */
  private readonly pointOn: Int32Array;
  /** Where each edge of a cube is in `pointOn`, for a cube that starts in an even or an odd layer. */
  private readonly edgeOffsets: Int32Array[];

  constructor(private readonly slab: Slab) {
    const layer = 3 * slab.nx * slab.ny;
    this.pointOn = new Int32Array(2 * layer);
    this.edgeOffsets = [0, 1].map((parity) =>
      Int32Array.from({ length: 24 }, (_, edge) => {
        const corner = Math.floor(edge / 3);
        return 3 * ((corner & 1) + slab.nx * ((corner >> 1) & 1)) + ((corner >> 2) ^ parity) * layer + (edge % 3);
      }),
    );
  }

  run(): Mesh {
    const { nx, ny, nz } = this.slab;
    for (let z = 0; z < nz; z++) {
      for (let y = 0; y < ny - 1; y++) {
        this.makeRoom(nx);
        // The last layer is empty, so no crossed edge starts in it.
        if (z < nz - 1) this.placePoints(y, z);
      }
      for (let y = 0; y < ny - 1 && z > 0; y++) {
        this.makeRoom(nx);
        this.joinPoints(y, z - 1);
      }
    }
    return { positions: this.positions.slice(0, 3 * this.points), triangles: this.triangles.slice(0, this.corners) };
  }

  private placePoints(y: number, z: number): void {
    const { solid, nx, ny } = this.slab;
    const { words, wordsPerRow } = solid;
    for (let x = 0, word = solid.wordAt(0, y, z); x < nx; x += 32, word++) {
      const bits = words[word];
      this.placeAlong(0, bits ^ shifted(solid, word), x, y, z);
      this.placeAlong(1, bits ^ words[word + wordsPerRow], x, y, z);
      this.placeAlong(2, bits ^ words[word + wordsPerRow * ny], x, y, z);
    }
  }

  private placeAlong(axis: number, crossed: number, start: number, y: number, z: number): void {
    const { data, nx, ny } = this.slab;
    const { positions } = this;
    for (; crossed !== 0; crossed &= crossed - 1) {
      const x = start + lowestBit(crossed);
      const from = x + nx * (y + ny * z);
      const to = from + (axis === 0 ? 1 : axis === 1 ? nx : nx * ny);
      const at = 3 * this.points;
      positions[at] = x;
      positions[at + 1] = y;
      positions[at + 2] = z;
      positions[at + axis] += axis === 1 && y === 0 ? FLOOR : (SURFACE - data[from]) / (data[to] - data[from]);
      this.pointOn[3 * (x + nx * (y + ny * (z & 1))) + axis] = this.points++;
    }
  }

  private joinPoints(y: number, z: number): void {
    const { solid, nx, ny } = this.slab;
    const { words, wordsPerRow } = solid;
    const { pointOn, triangles } = this;
    const offsets = this.edgeOffsets[z & 1];
    for (let x = 0, word = solid.wordAt(0, y, z); x < nx; x += 32, word++) {
      const behind = word + wordsPerRow * ny;
      const c0 = words[word];
      const c1 = shifted(solid, word);
      const c2 = words[word + wordsPerRow];
      const c3 = shifted(solid, word + wordsPerRow);
      const c4 = words[behind];
      const c5 = shifted(solid, behind);
      const c6 = words[behind + wordsPerRow];
      const c7 = shifted(solid, behind + wordsPerRow);
      let crossed = (c0 | c1 | c2 | c3 | c4 | c5 | c6 | c7) & ~(c0 & c1 & c2 & c3 & c4 & c5 & c6 & c7);
      for (; crossed !== 0; crossed &= crossed - 1) {
        const bit = lowestBit(crossed);
        const near = ((c0 >> bit) & 1) | (((c1 >> bit) & 1) << 1) | (((c2 >> bit) & 1) << 2) | (((c3 >> bit) & 1) << 3);
        const far = ((c4 >> bit) & 1) | (((c5 >> bit) & 1) << 1) | (((c6 >> bit) & 1) << 2) | (((c7 >> bit) & 1) << 3);
        const edges = CASES[near | (far << 4)];
        const cube = 3 * (x + bit + nx * y);
        for (let i = 0; i < edges.length; i++) triangles[this.corners++] = pointOn[cube + offsets[edges[i]]];
      }
    }
  }

  private makeRoom(cubes: number): void {
    if (3 * (this.points + 3 * cubes) > this.positions.length) {
      const larger = new Float32Array(2 * this.positions.length);
      larger.set(this.positions);
      this.positions = larger;
    }
    if (this.corners + MOST_CORNERS_PER_CUBE * cubes > this.triangles.length) {
      const larger = new Uint32Array(2 * this.triangles.length);
      larger.set(this.triangles);
      this.triangles = larger;
    }
  }
}

/** The bits of each voxel's neighbour at x + 1. The next row starts with an empty voxel, so it can be read too. */
function shifted({ words }: BitGrid, word: number): number {
  return (words[word] >>> 1) | (word + 1 < words.length ? words[word + 1] << 31 : 0);
}
