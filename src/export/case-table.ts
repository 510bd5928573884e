// The cases of marching cubes (Lorensen and Cline, "Marching Cubes: A High Resolution 3D Surface Construction
// Algorithm"), derived from one rule for faces. Two cubes that share a face always draw the same lines on it, so
// the surface closes in the ambiguous cases too.
//
// Corner c is at (c & 1, c >> 1 & 1, c >> 2). An edge is numbered 3 × its lower corner + its axis.

/** The corners of each face, anticlockwise as seen from outside the cube. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  return [[0, v, u | v, u], [0, u, u | v, v].map((corner) => corner | (1 << axis))];
});
const FACE_EDGES = FACES.map((face) => face.map((corner, i) => edgeBetween(corner, face[(i + 1) % 4])));

/** For each set of solid corners, its triangles as edges. */
export const CASES: readonly Uint8Array[] = Array.from({ length: 256 }, (_, solid) =>
  Uint8Array.from(loopsOf(solid).flatMap((loop) => triangulate(loop).edges)),
);

function edgeBetween(a: number, b: number): number {
  return 3 * Math.min(a, b) + ((a ^ b) >> 1);
}

/** On each face, every run of solid corners is cut off by its own line. So stone joins along edges only. */
function loopsOf(solid: number): number[][] {
  const next = new Map<number, number>();
  FACES.forEach((face, f) => {
    const isSolid = (i: number) => (solid >> face[i % 4]) & 1;
    for (let i = 0; i < 4; i++) {
      if (isSolid(i) || !isSolid(i + 1)) continue;
      let last = i + 1;
      while (isSolid(last + 1)) last++;
      next.set(FACE_EDGES[f][i], FACE_EDGES[f][last % 4]);
    }
  });
  const loops: number[][] = [];
  for (const [start] of next) {
    const loop: number[] = [];
    for (let edge = start, after = next.get(edge); after !== undefined; edge = after, after = next.get(edge)) {
      loop.push(edge);
      next.delete(edge);
    }
    loops.push(loop);
  }
  return loops;
}

/** The triangles with the shortest diagonals. None may lie in a face, where the next cube could draw it too. */
function triangulate(loop: number[]): { edges: number[]; cost: number } {
  if (loop.length < 3) return { edges: [], cost: 0 };
  const [first, last] = [loop[0], loop[loop.length - 1]];
  let best = { edges: [] as number[], cost: Infinity };
  for (let apex = 1; apex < loop.length - 1; apex++) {
    const [left, right] = [triangulate(loop.slice(0, apex + 1)), triangulate(loop.slice(apex))];
    const cost =
      left.cost +
      right.cost +
      (apex > 1 ? diagonalCost(first, loop[apex]) : 0) +
      (apex < loop.length - 2 ? diagonalCost(loop[apex], last) : 0);
    if (cost < best.cost) best = { edges: [first, loop[apex], last, ...left.edges, ...right.edges], cost };
  }
  return best;
}

function diagonalCost(a: number, b: number): number {
  if (FACE_EDGES.some((edges) => edges.includes(a) && edges.includes(b))) return Infinity;
  const middle = (edge: number, axis: number) => (edge % 3 === axis ? 0.5 : (Math.floor(edge / 3) >> axis) & 1);
  return Math.hypot(...[0, 1, 2].map((axis) => middle(a, axis) - middle(b, axis)));
}
