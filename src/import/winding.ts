// The generalised winding number (Jacobson, Kavan and Sorkine-Hornung, "Robust Inside-Outside Segmentation using
// Generalized Winding Numbers") is harmonic, but for a jump of one across each face. So it is found here by multigrid
// from the jumps alone, at a cost that does not depend on the mesh.

const CYCLES = 7;
const SWEEPS = 2;
const COARSEST = 4;
/** Far from a hole the number falls as 1/r². The grid's walls leak at the rate that this gives, over the grid's side. */
const LEAK = 4;

/** Each voxel's winding number. `size` is a power of two. */
export function windingNumbers(jumps: Int8Array[], size: number): Float32Array {
  const strides = [1, size, size * size];
  const whole = sumAlong(jumps[0], 1, size);
  const isClosed = [1, 2].every((axis) =>
    sumAlong(jumps[axis], strides[axis], size).every((sum, i) => sum === whole[i]),
  );
  if (isClosed) return Float32Array.from(whole);

  const level = new Level(size);
  jumps.forEach((jump, axis) => {
    for (let i = strides[axis]; i < jump.length; i++) {
      if (jump[i] === 0) continue;
      level.sources[i] += jump[i];
      level.sources[i - strides[axis]] -= jump[i];
    }
  });
  for (let cycle = 0; cycle < CYCLES; cycle++) level.cycle();
  return level.values;
}

function sumAlong(jump: Int8Array, stride: number, size: number): Int8Array {
  const sums = jump.slice();
  for (let block = 0; block < sums.length; block += stride * size) {
    for (let i = block + stride; i < block + stride * size; i++) sums[i] += sums[i - stride];
  }
  return sums;
}

class Level {
  readonly values: Float32Array;
  readonly sources: Float32Array;
  private readonly coarser: Level | undefined;

  constructor(private readonly size: number) {
    this.values = new Float32Array(size ** 3);
    this.sources = new Float32Array(size ** 3);
    this.coarser = size > COARSEST ? new Level(size / 2) : undefined;
  }

  cycle(): void {
    const { coarser, values, size } = this;
    for (let sweep = 0; sweep < (coarser ? SWEEPS : 30); sweep++) this.sweep();
    if (!coarser) return;
    coarser.values.fill(0);
    coarser.sources.fill(0);
    this.sweep(coarser.sources);
    coarser.cycle();
    for (let z = 0, i = 0; z < size; z++) {
      for (let y = 0; y < size; y++) {
        const row = (size / 2) * ((y >> 1) + (size / 2) * (z >> 1));
        for (let x = 0; x < size; x++) values[i++] += coarser.values[row + (x >> 1)];
      }
    }
    for (let sweep = 0; sweep < SWEEPS; sweep++) this.sweep();
  }

  /** One Gauss–Seidel sweep; or, with `residuals`, gathers what is left unexplained for the coarser level. */
  private sweep(residuals?: Float32Array): void {
    const { values, sources, size } = this;
    const last = size - 1;
    const layer = size * size;
    const perWall = 1 - LEAK / (size + LEAK / 2);
    for (let z = 0, i = 0; z < size; z++) {
      for (let y = 0; y < size; y++) {
        const row = (size / 2) * ((y >> 1) + (size / 2) * (z >> 1));
        const rowWeight = 6 - perWall * (Number(y === 0 || y === last) + Number(z === 0 || z === last));
        for (let x = 0; x < size; x++, i++) {
          let sum = sources[i];
          if (x < last) sum += values[i + 1];
          if (y > 0) sum += values[i - size];
          if (y < last) sum += values[i + size];
          if (z > 0) sum += values[i - layer];
          if (z < last) sum += values[i + layer];
          if (x > 0) sum += values[i - 1];
          const weight = x === 0 || x === last ? rowWeight - perWall : rowWeight;
          if (residuals) residuals[row + (x >> 1)] += (sum - weight * values[i]) / 2;
          else values[i] = sum * (1 / weight);
        }
      }
    }
  }
}
