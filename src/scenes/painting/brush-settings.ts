// The settings that the studio's menus and palette change, and its strokes use.
import { BRUSH_NAMES, type BrushChoice, type BrushName, brushNamed } from "../../paint/brushes/brushes";
import { DEFAULT_STEADY_SECONDS } from "../../paint/brushes/engine/steady-line";
import {
  PALETTE_BRUSHES,
  PALETTE_COLOURS,
  PALETTE_RADII,
  type PaletteBrush,
  type PaletteBrushName,
} from "../../paint/brushes/palette";
import { clamp } from "../../core/math";
import type { Sky } from "../../render/paint/skies";

/** In metres of the room. A larger or finer brush than these is had by zooming. */
const RADII = [0.006, 0.01, 0.016, 0.025, 0.04, 0.06, 0.1, 0.15];
export const OPACITIES = [0.1, 0.25, 0.5, 0.75, 1];
export const HARDNESSES = [0, 0.5, 1];
export type PickerShape = "hsv" | "rgb";
/** The simple studio has a palette, and the full one has menus. Colouring is the full one without changes of shape. */
export type StudioKind = "simple" | "full" | "colouring";

type Changeable =
  "brush" | "rgb" | "opacity" | "picker" | "triggerAction" | "isLit" | "isMirrored" | "sky" | "steadySeconds";

/** The visitor's choice of brush and colour. */
export class BrushSettings {
  /** The brushes in the menu. */
  readonly brushNames: readonly BrushName[];
  readonly isSimple: boolean;
  brush: BrushChoice;
  /** Only in the simple studio. */
  paletteBrush: PaletteBrushName | undefined;
  rgb: readonly number[] = PALETTE_COLOURS.red;
  opacity = 1;
  steadySeconds = DEFAULT_STEADY_SECONDS;
  picker: PickerShape = "hsv";
  /** What the trigger does in place of painting. All but moving last for one pull. */
  triggerAction: "move" | "eyedropper" | "picker" | "room" | undefined;
  isLit = true;
  isMirrored = false;
  sky: Sky = "day";
  /** Counted from the thinnest. */
  size: number;
  private readonly radii: readonly number[];

  /** `onChange` redraws the menus. */
  constructor(
    kind: StudioKind,
    readonly onChange: () => void,
  ) {
    this.isSimple = kind === "simple";
    this.brushNames = BRUSH_NAMES.filter((name) => kind !== "colouring" || brushNamed(name).keepsShape);
    this.radii = this.isSimple ? Object.values(PALETTE_RADII) : RADII;
    this.size = Math.floor(this.radii.length / 2);
    this.paletteBrush = this.isSimple ? "paintBrush" : undefined;
    this.brush = this.fromPalette?.choice ?? { name: this.brushNames[0], stamp: "sphere", hardness: 1 };
  }

  get fromPalette(): PaletteBrush | undefined {
    return this.paletteBrush && PALETTE_BRUSHES[this.paletteBrush];
  }

  get radius(): number {
    return this.radii[this.size] * (this.fromPalette?.width ?? 1);
  }

  change(parts: Partial<Pick<BrushSettings, Changeable>>): void {
    Object.assign(this, parts);
    this.onChange();
  }

  take(name: PaletteBrushName): void {
    this.paletteBrush = name;
    this.change({ brush: PALETTE_BRUSHES[name].choice });
  }

  /** Whoever chooses a colour wants to paint with it, so a brush that would not show it is put down. */
  dipIn(rgb: readonly number[]): void {
    const showsColour = brushNamed(this.brush.name).usesColour && !this.fromPalette?.rainbowRadii;
    this.rgb = rgb;
    this.take((showsColour && this.paletteBrush) || "paintBrush");
  }

  resize(steps: number): void {
    this.size = clamp(this.size + steps, 0, this.radii.length - 1);
    if (this.isSimple) this.onChange();
  }
}
