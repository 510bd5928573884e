// The part of a sculpture that no tool can cut.
import { BitGrid } from "./bit-grid";
import { clamp } from "../core/math";
import { densityAt, type Field, SOLID } from "./field";

/** The figure's skin is the layer of voxels up to this density's distance outside it. */
const SKIN_DENSITY = densityAt(1.5);

/** The figure hidden in the rock in reveal mode, and how much of it lies bare. */
export class ProtectedFigure {
  readonly solid: BitGrid;
  /** How many voxels of the skin were stone at the start, and how many are now. */
  private coveredAtFirst: number;
  private covered = 0;

  /** Merges the figure into `stone`, which must never have less than the figure. */
  constructor(
    readonly field: Field,
    stone: Field,
  ) {
    const { size, data } = field;
    this.solid = new BitGrid(size, size, size).readSolid(data);
    for (let i = 0; i < data.length; i++) {
      if (data[i] > stone.data[i]) stone.data[i] = data[i];
      if (stone.data[i] >= SOLID) this.flipped(i, true);
    }
    this.coveredAtFirst = this.covered;
  }

  /** The share of the figure's skin that has been cleared of stone, from 0 to 1. */
  get progress(): number {
    return this.coveredAtFirst === 0 ? 1 : clamp(1 - this.covered / this.coveredAtFirst, 0, 1);
  }

  /** Counts progress from a figure wholly in the rock, whatever was bare when this was made. */
  assumeCoveredAtFirst(): void {
    const { size, data } = this.field;
    this.coveredAtFirst = 0;
    for (let i = 0; i < data.length; i++) {
      // The layer under the base is outside the cube.
      if (data[i] >= SKIN_DENSITY && data[i] < SOLID && i % (size * size) >= size) this.coveredAtFirst++;
    }
  }

  /** Takes note that a voxel of the stone changed sides. */
  flipped(index: number, nowSolid: boolean): void {
    const density = this.field.data[index];
    if (density >= SKIN_DENSITY && density < SOLID) this.covered += nowSolid ? 1 : -1;
  }
}
