// How tools change a sculpture's coat: they lay paint on, or wear it off and leave their own finish.
import { Box } from "../core/box";
import { clamp } from "../core/math";
import { BARE_STONE } from "../core/mesh";
import { type Coat, coatWord, coverAt, coverOf, FINISH, type Finish, finishOf, FULL_COVER, rgbOf } from "./coat";
import { type Effort, MICROS } from "./effort";
import { densityAt, type Field } from "./field";
import type { History } from "./history";

export interface Paint {
  /** sRGB, with red in the lowest byte. */
  readonly rgb: number;
  /** Below 1 it is mixed with what lies beneath: earlier paint, or the colour of bare marble. */
  readonly opacity: number;
  readonly isGold: boolean;
}

/** A voxel with a lower density is too far out in the air to show on the surface. */
export const LEAST_COATED_DENSITY = densityAt(2);
/** A tool takes the paint off this many voxels beyond itself, so that none shows on the face that it leaves. */
const WEAR_VOXELS = 0.8;
/** The cover fades over a voxel more, and beyond that wear changes nothing. */
export const WEAR_REACH_VOXELS = WEAR_VOXELS + 1;
/** A voxel this far outside a dab's edge, or inside a cut, can still be interpolated with one that shows paint. */
export const FRINGE_VOXELS = 1.8;
const BARE_RGB = BARE_STONE[0] | (BARE_STONE[1] << 8) | (BARE_STONE[2] << 16);

/** Changes the coat's voxels, and with them the undo record. */
export class CoatEditor {
  /** The voxels changed since a reader last cleared it. */
  readonly edited = new Box();
  /** Those of them that got paint. Where paint goes, its colour no longer matters. */
  readonly coloured = new Box();
  private readonly coat: Coat;
  /** How strongly the present stroke has painted each voxel, so that going over it again adds nothing. */
  private readonly laid: Uint8Array;
  private readonly laidBox = new Box();
  private laidPaint: Paint | undefined;

  constructor(
    private readonly field: Field,
    private readonly history: History | undefined,
    private readonly effort: Effort,
    /** No tool cuts it, so none wears its paint off either. */
    private readonly figure?: Field,
  ) {
    this.coat = field.coat;
    this.laid = new Uint8Array(field.data.length);
    // Only a visitor's sculpture has a history. Its memory is written once now, since the first time is slow.
    if (history) this.laid.fill(0);
  }

  /** Sets one voxel with no undo record. */
  putBack(x: number, y: number, z: number, word: number): void {
    this.effort.spent += MICROS.storedVoxel;
    this.store(x, y, z, word);
  }

  /** Wears `count` voxels of a row from `first` on. `distances` from the tool are read backwards if `reversed`. */
  wearRow(first: number, count: number, y: number, z: number, tool: ToolRow): void {
    const { distances, reversed, finish } = tool;
    const marksBareStone = finish !== FINISH.ground;
    if (!marksBareStone && this.coat.isBlank) return;
    const { words } = this.coat;
    const { data } = this.field;
    const row = this.field.index(first, y, z);
    for (let i = 0; i < count; i++) {
      const distance = distances[reversed ? count - 1 - i : i];
      if (distance >= WEAR_REACH_VOXELS) continue;
      const isMarked = marksBareStone && distance < WEAR_VOXELS && data[row + i] >= LEAST_COATED_DENSITY;
      if (isMarked || words[row + i] !== 0) this.wear(first + i, y, z, distance, finish);
    }
    this.effort.spent += count * MICROS.wornVoxel;
  }

  /** Wears one voxel that lies `distance` voxels outside a tool, or inside it if negative. */
  wear(x: number, y: number, z: number, distance: number, finish: Finish): void {
    const i = this.field.index(x, y, z);
    const old = this.coat.words[i];
    if (this.figure && rgbOf(old) !== 0 && this.figure.data[i] >= LEAST_COATED_DENSITY) return;
    const cover = Math.min(coverOf(old), coverAt(distance - WEAR_VOXELS));
    const rgb = distance < WEAR_VOXELS - FRINGE_VOXELS ? 0 : rgbOf(old);
    // Out in the air the finish is never seen, and writing it would cost a chisel much of its frame.
    const isFinished = distance < WEAR_VOXELS && this.field.data[i] >= LEAST_COATED_DENSITY;
    const word = coatWord(rgb, cover, isFinished ? finish : finishOf(old));
    if (word !== old) this.write(x, y, z, word);
  }

  /** Paints one voxel that lies `inside` voxels within a dab's edge, or outside it if negative. */
  paint(x: number, y: number, z: number, inside: number, paint: Paint): void {
    const i = this.field.index(x, y, z);
    const old = this.coat.words[i];
    const cover = coverAt(inside);
    const oldCover = coverOf(old);
    const showsOld = 2 * oldCover > FULL_COVER;
    // In the unseen fringe of two paints, the voxel belongs to the one whose edge is nearer.
    if (!showsOld && cover < oldCover) return;
    if (cover === 0 && rgbOf(old) !== 0) return;
    const edge = showsOld ? clamp(1.4 * inside + 0.5, 0, 1) : 1;
    const share = this.shareToAdd(x, y, z, (255 * edge * paint.opacity) | 0, paint);
    const beneath = showsOld || share < paint.opacity - 0.01 ? rgbOf(old) : BARE_RGB;
    const ground = paint.isGold ? FINISH.polished : FINISH.ground;
    const finish = edge >= 0.5 && cover > 0 ? ground : finishOf(old);
    const word = coatWord(mixRgb(beneath, paint.rgb, share), Math.max(cover, oldCover), finish);
    if (word !== old) this.write(x, y, z, word);
  }

  /** The next paint goes over what the last stroke laid. */
  endPaintStroke(): void {
    const { laid, laidBox, field } = this;
    for (let z = laidBox.z0; z <= laidBox.z1; z++) {
      laid.fill(0, field.index(0, laidBox.y0, z), field.index(0, laidBox.y1 + 1, z));
    }
    laidBox.clear();
  }

  /** How much more of the paint to mix in, for the stroke to have laid `strength` ÷ 255 of it on a voxel in all. */
  private shareToAdd(x: number, y: number, z: number, strength: number, paint: Paint): number {
    if (paint !== this.laidPaint) this.endPaintStroke();
    this.laidPaint = paint;
    const i = this.field.index(x, y, z);
    const before = this.laid[i];
    if (strength <= before) return 0;
    this.laid[i] = strength;
    this.laidBox.include(x, y, z);
    return (strength - before) / (255 - before);
  }

  private store(x: number, y: number, z: number, word: number): void {
    const old = this.coat.words[this.field.index(x, y, z)];
    const isColourNew = rgbOf(word) !== rgbOf(old) && rgbOf(word) !== 0;
    if (isColourNew || coverOf(word) > coverOf(old)) this.coloured.include(x, y, z);
    this.coat.set(x, y, z, word);
    this.edited.include(x, y, z);
  }

  private write(x: number, y: number, z: number, word: number): void {
    const { history, effort } = this;
    history?.beforeEdit();
    if (history?.saveCoatBrickAt(x, y, z)) effort.spent += MICROS.savedCoatBrick;
    effort.spent += MICROS.coatedVoxel;
    this.store(x, y, z, word);
  }
}

/** What a tool does to one row of voxels. */
export interface ToolRow {
  readonly distances: Float64Array;
  reversed: boolean;
  finish: Finish;
}

function mixRgb(from: number, to: number, share: number): number {
  let rgb = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 255;
    rgb |= ((start + share * (((to >> shift) & 255) - start) + 0.5) | 0) << shift;
  }
  return rgb;
}
