import fc from "fast-check";
import { BallTip, TipSweep } from "../../src/tools/tip";
import { Field, SOLID } from "../../src/volume/field";
import { seededRandom } from "../../src/core/noise";
import { sampleShape } from "../../src/volume/modelling/shapes";
import { boxDistance, Vec3 } from "../../src/core/vec3";

/** Every property test runs the same cases each time. Set GLYPT_SEED to try others. */
export function seeded(numRuns) {
  return { numRuns, seed: Number(process.env.GLYPT_SEED ?? 2026) };
}

export function block(size, half = 0.3, height = 0.7) {
  return sampleShape((x, y, z) => boxDistance(Math.abs(x - 0.5) - half, y - height, Math.abs(z - 0.5) - half), size);
}

/** Random densities, with the outer layer empty. */
export function noiseField(size, seed, solidShare) {
  const field = new Field(size);
  const random = seededRandom(seed);
  forEachVoxel(size, (x, y, z, i) => {
    if (field.wallDistance(x, y, z) < 0) field.data[i] = Math.floor(128 * random()) + (random() < solidShare ? 128 : 0);
  });
  return field;
}

export function forEachVoxel(size, visit) {
  for (let z = 0, i = 0; z < size; z++) {
    for (let y = 0; y < size; y++) for (let x = 0; x < size; x++) visit(x, y, z, i++);
  }
}

export function capsule(from, to, radius) {
  return new TipSweep(new BallTip(radius)).between(new Vec3(...from), new Vec3(...to));
}

/** Lists of cuts and additions anywhere in a grid, each followed by some frames. */
export function edits(size, maxLength = 25) {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: 0, max: 10 * size }).map((n) => n / 10)));
  const edit = fc.record({
    adds: fc.integer({ min: 0, max: 3 }).map((n) => n === 0),
    from: point,
    to: point,
    radius: fc.integer({ min: 1, max: Math.floor(size / 4) }),
    frames: fc.integer({ min: 0, max: 4 }),
  });
  return fc.array(edit, { minLength: 1, maxLength, size: "max" });
}

export function applyEdit(sculpture, { adds, from, to, radius }) {
  sculpture[adds ? "add" : "cut"](capsule(from, to, radius));
}

export function solidOf(field) {
  return field.data.map((density) => (density >= SOLID ? 1 : 0));
}

/** The plain reference: which solid voxels a walk from the ground layer reaches. */
export function grounded(solid, size) {
  const reached = new Uint8Array(solid.length);
  const stack = [];
  forEachVoxel(size, (_x, y, _z, i) => y === 1 && stack.push(i));
  while (stack.length > 0) {
    const i = stack.pop();
    if (!solid[i] || reached[i]) continue;
    reached[i] = 1;
    stack.push(i - 1, i + 1, i - size, i + size, i - size * size, i + size * size);
  }
  return reached;
}

/** Jest's own comparison takes seconds on arrays this long. */
export function differences(a, b) {
  let count = Math.abs(a.length - b.length);
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) count++;
  return count;
}
