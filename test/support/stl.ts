import { execFileSync } from "node:child_process";

/** Reads a binary STL as a slicer would, welding only identical points, and measures it. */
export function inspectStl(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(80, true);
  expect(bytes.length).toBe(84 + 50 * count);
  const ids = new Map();
  const points = [];
  const triangles = [];
  for (let corner = 0; corner < 3 * count; corner++) {
    const at = 96 + 50 * Math.floor(corner / 3) + 12 * (corner % 3);
    const point = [0, 4, 8].map((offset) => view.getFloat32(at + offset, true));
    const key = point.join();
    if (!ids.has(key)) ids.set(key, points.push(point) - 1);
    triangles.push(ids.get(key));
  }
  return inspectMesh(points, triangles);
}

export function inspectMesh(points, triangles) {
  // Around a manifold point, going from each neighbour to the next makes exactly one loop.
  const fans = points.map(() => new Map());
  let faults = 0;
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const [a, b, c] = [0, 1, 2].map((k) => triangles[at + ((i + k) % 3)]);
      if (a === b || fans[a].has(b)) faults++;
      fans[a].set(b, c);
      volume += (points[a][0] * (points[b][1] * points[c][2] - points[b][2] * points[c][1])) / 6;
    }
  }
  for (const fan of fans) {
    const [first] = fan.keys();
    let steps = 1;
    for (let at = fan.get(first); at !== first && steps <= fan.size; at = fan.get(at)) steps++;
    if (steps !== fan.size) faults++;
  }
  const seen = new Set([0]);
  for (const point of seen) for (const next of fans[point].keys()) seen.add(next);
  const extreme = (pick) => [0, 1, 2].map((axis) => points.reduce((best, p) => pick(best, p[axis]), points[0][axis]));
  const min = extreme(Math.min);
  const max = extreme(Math.max);
  const genus = 1 - (points.length - triangles.length / 6) / 2;
  return { points, triangles, faults, volume, genus, min, max, isOneBody: seen.size === points.length };
}

export function expectPrintable(solid) {
  const { faults, isOneBody, min, volume } = solid;
  expect({ faults, isOneBody, floor: min[2], outward: volume > 0 }).toEqual({
    faults: 0,
    isOneBody: true,
    floor: 0,
    outward: true,
  });
  return solid;
}

/** What manifold-3d makes of each mesh. It is an ES module with WebAssembly, so it runs outside Jest. */
export function askManifold(solids) {
  const input = JSON.stringify(solids.map(({ points, triangles }) => ({ points: points.flat(), triangles })));
  return JSON.parse(execFileSync(process.execPath, [`${__dirname}/manifold-judge.mjs`], { input }).toString());
}
