// Keeps the field a usable distance field under repeated edits.
import { Box } from "../core/box";
import { BRICK, brickX, brickY, brickZ } from "./brick";
import { Effort, MICROS } from "./effort";
import { type Field, SOLID, viewOf } from "./field";
import type { History } from "./history";
import { WorkQueue } from "../core/work-queue";

/**
 * In a true distance field, some neighbour along an axis is at least 1/√3 of a voxel (18 steps) nearer the surface.
 * Asking for a little less leaves curved surfaces alone.
 */
const LEAST_SLOPE_STEPS = 14;

/**
 * Wears away the traces of old surfaces. Cutting and filling only take minima and maxima, so a place where a surface
 * once was keeps a distance near zero, which slows rays and mottles later cuts.
 *
 * In a true distance field, every voxel that is not next to the surface has a neighbour that is clearly nearer to it. A
 * voxel without one claims a surface that is not there, so its distance is raised to its nearest neighbour's plus the
 * least slope. That may leave its neighbours without one in turn, and so the trace fades over several passes.
 *
 * The work is a queue of bricks of 8³ voxels, numbered with x fastest. An edit queues the bricks that it touched. A
 * brick that changes queues itself and the bricks beside the change again, until nothing changes.
 *
 * No voxel changes sides, and none next to the surface changes at all: the solid stays exactly as it is.
 */
export class Healing {
  private readonly bricks: WorkQueue;
  private readonly bricksPerSide: number;
  private readonly changed = new Box();
  private readonly view: DataView;

  constructor(
    private readonly field: Field,
    private readonly figure: Field | undefined,
    private readonly history: History | undefined,
    private readonly effort = new Effort(),
  ) {
    this.view = viewOf(field);
    this.bricksPerSide = Math.ceil(field.size / BRICK);
    this.bricks = new WorkQueue(this.bricksPerSide ** 3);
  }

  get isBusy(): boolean {
    return this.bricks.length > 0;
  }

  /** Queues the voxels of the box and their neighbours. */
  request(box: Box): void {
    const n = this.bricksPerSide;
    for (let z = this.brickOf(box.z0 - 1); z <= this.brickOf(box.z1 + 1); z++) {
      for (let y = this.brickOf(box.y0 - 1); y <= this.brickOf(box.y1 + 1); y++) {
        for (let x = this.brickOf(box.x0 - 1); x <= this.brickOf(box.x1 + 1); x++)
          this.bricks.push(x + n * (y + n * z));
      }
    }
  }

  cancel(): void {
    this.bricks.clear();
  }

  /** Heals the next brick, and returns the voxels that it changed. */
  step(): Box {
    const { size } = this.field;
    const n = this.bricksPerSide;
    const brick = this.bricks.shift();
    const x0 = brickX(brick, n);
    const y0 = brickY(brick, n);
    const z0 = brickZ(brick, n);
    this.changed.clear();
    const x1 = Math.min(x0 + BRICK, size);
    let rows = 0;
    for (let z = z0; z < Math.min(z0 + BRICK, size); z++) {
      for (let y = y0; y < Math.min(y0 + BRICK, size); y++) {
        if (x1 - x0 === BRICK && this.isFarFromSurface(this.field.index(x0, y, z))) continue;
        this.healRow(x0, x1, y, z);
        rows++;
      }
    }
    this.effort.spent += MICROS.healedBrick + rows * MICROS.healedRow;
    if (!this.changed.isEmpty) this.request(this.changed);
    return this.changed;
  }

  /** Whether a brick's row is all open air or all deep stone, as most are. */
  private isFarFromSurface(i: number): boolean {
    const four = this.view.getInt32(i, true);
    return (four === 0 || four === -1) && four === this.view.getInt32(i + 4, true);
  }

  private healRow(from: number, to: number, y: number, z: number): void {
    const { size, data } = this.field;
    const last = size - 1;
    const below = y > 0 ? size : 0;
    const above = y < last ? size : 0;
    const before = z > 0 ? size * size : 0;
    const behind = z < last ? size * size : 0;
    for (let x = from, i = this.field.index(from, y, z); x < to; x++, i++) {
      // Mirrored so that air and stone are one case: 127 is at the surface, 0 far from it, above 127 across it.
      const side = data[i] >= SOLID ? 255 : 0;
      const nearness = data[i] ^ side;
      if (nearness === 0) continue;
      const nearest = Math.max(
        data[x > 0 ? i - 1 : i] ^ side,
        data[x < last ? i + 1 : i] ^ side,
        data[i - below] ^ side,
        data[i + above] ^ side,
        data[i - before] ^ side,
        data[i + behind] ^ side,
      );
      if (nearest >= SOLID || nearness <= nearest - LEAST_SLOPE_STEPS) continue;
      const healed = Math.max(Math.max(nearest - LEAST_SLOPE_STEPS, 0) ^ side, this.figure ? this.figure.data[i] : 0);
      if (healed === data[i]) continue;
      // The history has the same bricks, so the first change in this one is enough to save it.
      if (this.changed.isEmpty && this.history?.saveBrickAt(x, y, z)) this.effort.spent += MICROS.savedBrick;
      data[i] = healed;
      this.changed.include(x, y, z);
    }
  }

  private brickOf(voxel: number): number {
    return Math.min((Math.max(voxel, 0) / BRICK) | 0, this.bricksPerSide - 1);
  }
}
