import type { Mesh } from "../core/mesh";

/** A mesh sorted into patches: stretches of triangles that are joined two to an edge. */
export interface Patches {
  /** Welded, with each triangle once. */
  mesh: Mesh;
  /** For each triangle, the one that names its patch. */
  patch: Int32Array;
  /** For each triangle, 1 if it is wound as most of its patch is, or −1. */
  sign: Int8Array;
  /** For each triangle, whether the file had it in both windings. */
  isTwoFaced: Uint8Array;
}

export function findPatches(model: Mesh): Patches {
  const { triangles, isTwoFaced } = withoutRepeats(weld(model));
  const count = triangles.length / 3;
  const patch = Int32Array.from({ length: count }, (_, i) => i);
  const sign = new Int8Array(count).fill(1);
  /** Union–find, where `sign` is relative to the parent. It leaves the triangle a child of its root. */
  const root = (t: number) => {
    for (let at = t; patch[patch[at]] !== patch[at]; at = patch[at])
      void ((sign[at] *= sign[patch[at]]), (patch[at] = patch[patch[at]]));
    while (patch[patch[t]] !== patch[t]) void ((sign[t] *= sign[patch[t]]), (patch[t] = patch[patch[t]]));
    return patch[t];
  };
  forEachSharedEdge(triangles, model.positions.length / 3, (a, b, agree) => {
    const [first, second] = [root(a), root(b)];
    if (first === second) return;
    sign[Math.max(first, second)] = sign[a] * sign[b] * (agree ? 1 : -1);
    patch[Math.max(first, second)] = Math.min(first, second);
  });
  const majority = new Int32Array(count);
  for (let t = 0; t < count; t++) majority[root(t)] += sign[t];
  for (let t = 0; t < count; t++) if (majority[patch[t]] < 0) sign[t] *= -1;
  return { mesh: { positions: model.positions, triangles }, patch, sign, isTwoFaced };
}

/** Gives each triple of numbers the index of the first that equals it. */
function firstEquals(triples: Int32Array | Uint32Array): Int32Array {
  const first = new Int32Array(triples.length / 3);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * first.length + 2))).fill(-1);
  for (let i = 0; i < first.length; i++) {
    const [a, b, c] = [triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]];
    let slot = scramble(scramble(scramble(a) + b) + c) & (slots.length - 1);
    for (let at; (at = 3 * slots[slot]) >= 0; slot = (slot + 1) & (slots.length - 1)) {
      if (triples[at] === a && triples[at + 1] === b && triples[at + 2] === c) break;
    }
    first[i] = slots[slot] < 0 ? (slots[slot] = i) : slots[slot];
  }
  return first;
}

function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  return bits ^ (bits >>> 13);
}

function weld({ positions, triangles }: Mesh): Uint32Array {
  const first = firstEquals(new Int32Array(positions.buffer, positions.byteOffset, positions.length));
  return triangles.map((point) => first[point]);
}

function withoutRepeats(triangles: Uint32Array): { triangles: Uint32Array; isTwoFaced: Uint8Array } {
  const sorted = new Uint32Array(triangles.length);
  /** Bit 0 for one winding and bit 1 for the other. */
  const windings = new Uint8Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    sorted[at] = Math.min(a, b, c);
    sorted[at + 2] = Math.max(a, b, c);
    sorted[at + 1] = a + b + c - sorted[at] - sorted[at + 2];
    if (a !== b && b !== c && c !== a) windings[at / 3] = Number(a < b) + Number(b < c) + Number(c < a);
  }
  const first = firstEquals(sorted);
  first.forEach((original, t) => (windings[original] |= windings[t]));
  let kept = 0;
  for (let t = 0; t < first.length; t++) {
    if (first[t] !== t || windings[t] === 0) continue;
    windings[kept] = Number(windings[t] === 3);
    for (let corner = 0; corner < 3; corner++) sorted[3 * kept + corner] = triangles[3 * t + corner];
    kept++;
  }
  return { triangles: sorted.subarray(0, 3 * kept), isTwoFaced: windings.subarray(0, kept) };
}

/** Visits the two triangles of each edge that has exactly two. They agree if they run along it in opposite ways. */
function forEachSharedEdge(
  triangles: Uint32Array,
  points: number,
  visit: (a: number, b: number, agree: boolean) => void,
): void {
  const end = (corner: number) => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  // Each point has a list of the corners whose edge has it as its lower end.
  const head = new Int32Array(points).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const low = Math.min(triangles[corner], end(corner));
    next[corner] = head[low];
    head[low] = corner;
  }
  const [count, last] = [new Int32Array(points), new Int32Array(points)];
  for (let low = 0; low < points; low++) {
    for (let corner = head[low]; corner >= 0; corner = next[corner]) {
      const high = triangles[corner] + end(corner) - low;
      count[high]++;
      last[high] = corner;
    }
    for (let corner = head[low]; corner >= 0; corner = next[corner]) {
      const high = triangles[corner] + end(corner) - low;
      const other = last[high];
      if (count[high] === 2) visit((corner / 3) | 0, (other / 3) | 0, triangles[corner] !== triangles[other]);
      count[high] = 0;
    }
  }
}
