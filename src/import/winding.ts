// Computes the generalised winding number (Jacobson, Kavan and Sorkine-Hornung, "Robust Inside-Outside Segmentation
// using Generalized Winding Numbers") of every voxel.
//
// A point's winding number is the signed solid angle of the mesh as seen from there, in whole spheres. It is 1 inside a
// closed mesh and 0 outside. Across a hole it fades smoothly from one to the other, so the level ½ caps the hole.
//
// Summing over the triangles for every voxel would be far too slow. But the number is harmonic: each voxel's value is
// the mean of its six neighbours', once the jump of 1 across any face between them is allowed for. That is a Poisson
// equation, 6 × value − Σ neighbours = source, in which a voxel's source is the sum of the jumps into it. It is solved
// by multigrid, at a cost that does not depend on the mesh. All arrays are indexed x + size × (y + size × z).

const V_CYCLES = 7;
/** Relaxation passes before and after each visit to the coarser level. */
const PASSES = 2;
/** A grid with this side is small enough to be solved by relaxation alone. */
const COARSEST_SIZE = 4;
const COARSEST_PASSES = 30;
/**
 * Far from a hole the number falls as 1/r², so its slope is −2/r of its value. At the grid's boundary r is half the
 * side, and the number falls by this many times its value over one side.
 */
const BOUNDARY_FALLOFF = 4;

/** `jumps` are those of `findCrossings`, and `size` is a power of two. */
export function windingNumbers(jumps: Int8Array[], size: number): Float32Array {
  const strides = [1, size, size * size];
  // For a closed mesh, counting the crossings along any axis gives the same whole numbers, and those are the answer.
  const alongX = sumAlong(jumps[0], 1, size);
  const isClosed = [1, 2].every((axis) =>
    sumAlong(jumps[axis], strides[axis], size).every((sum, i) => sum === alongX[i]),
  );
  if (isClosed) return Float32Array.from(alongX);

  const level = new Level(size);
  jumps.forEach((jump, axis) => {
    for (let i = strides[axis]; i < jump.length; i++) {
      if (jump[i] === 0) continue;
      level.sources[i] += jump[i];
      level.sources[i - strides[axis]] -= jump[i];
    }
  });
  for (let cycle = 0; cycle < V_CYCLES; cycle++) level.runVCycle();
  return level.values;
}

/** The running sum along each grid line of one axis. */
function sumAlong(jump: Int8Array, stride: number, size: number): Int8Array {
  const sums = jump.slice();
  for (let block = 0; block < sums.length; block += stride * size) {
    for (let i = block + stride; i < block + stride * size; i++) sums[i] += sums[i - stride];
  }
  return sums;
}

/**
 * One grid of the multigrid hierarchy. Relaxation removes an error quickly only if it varies from voxel to voxel. So
 * the smooth error that remains is solved for on a grid of half the size, where it is less smooth, and then added back.
 */
class Level {
  /** The winding numbers on the finest level. On the others, the correction to the next finer level. */
  readonly values: Float32Array;
  /** The equation's right-hand side. */
  readonly sources: Float32Array;
  private readonly coarser: Level | undefined;

  constructor(private readonly size: number) {
    this.values = new Float32Array(size ** 3);
    this.sources = new Float32Array(size ** 3);
    this.coarser = size > COARSEST_SIZE ? new Level(size / 2) : undefined;
  }

  runVCycle(): void {
    const { coarser } = this;
    for (let pass = 0; pass < (coarser ? PASSES : COARSEST_PASSES); pass++) this.applyStencil();
    if (!coarser) return;
    coarser.values.fill(0);
    coarser.sources.fill(0);
    this.applyStencil(coarser.sources);
    coarser.runVCycle();
    this.addCorrection(coarser);
    for (let pass = 0; pass < PASSES; pass++) this.applyStencil();
  }

  /** Adds each coarse voxel's value to the eight voxels that it covers. */
  private addCorrection(coarser: Level): void {
    const { values, size } = this;
    for (let z = 0, i = 0; z < size; z++) {
      for (let y = 0; y < size; y++) {
        const row = (size / 2) * ((y >> 1) + (size / 2) * (z >> 1));
        for (let x = 0; x < size; x++) values[i++] += coarser.values[row + (x >> 1)];
      }
    }
  }

  /**
   * Without `residuals`, this is one Gauss–Seidel pass: each voxel takes the value that satisfies its own equation.
   * With them, it changes no value, but adds each equation's error to the coarser level's sources. The mean of eight
   * errors, times four for the doubled spacing, is half of their sum.
   */
  private applyStencil(residuals?: Float32Array): void {
    const { values, sources, size } = this;
    const last = size - 1;
    const layer = size * size;
    // A neighbour beyond the boundary is taken to hold this share of the voxel's own value.
    const outsideShare = 1 - BOUNDARY_FALLOFF / (size + BOUNDARY_FALLOFF / 2);
    for (let z = 0, i = 0; z < size; z++) {
      for (let y = 0; y < size; y++) {
        const row = (size / 2) * ((y >> 1) + (size / 2) * (z >> 1));
        const rowWeight = 6 - outsideShare * (Number(y === 0 || y === last) + Number(z === 0 || z === last));
        for (let x = 0; x < size; x++, i++) {
          let sum = sources[i];
          if (x < last) sum += values[i + 1];
          if (y > 0) sum += values[i - size];
          if (y < last) sum += values[i + size];
          if (z > 0) sum += values[i - layer];
          if (z < last) sum += values[i + layer];
          if (x > 0) sum += values[i - 1];
          const weight = x === 0 || x === last ? rowWeight - outsideShare : rowWeight;
          if (residuals) residuals[row + (x >> 1)] += (sum - weight * values[i]) / 2;
          else values[i] = sum * (1 / weight);
        }
      }
    }
  }
}
