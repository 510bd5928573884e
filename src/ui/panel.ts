// Shows screens in VR. sheet.ts shows the same screens on a flat display.
import { Constants } from "@babylonjs/core/Engines/constants";
import type { Scene } from "@babylonjs/core/scene";
import { AdvancedDynamicTexture } from "@babylonjs/gui/2D/advancedDynamicTexture";
import { Control } from "@babylonjs/gui/2D/controls/control";
import { Image } from "@babylonjs/gui/2D/controls/image";
import { Rectangle } from "@babylonjs/gui/2D/controls/rectangle";
import { TextBlock } from "@babylonjs/gui/2D/controls/textBlock";
import { hasSameItems, type Item, type Screen } from "./screen";

/** At arm's length a Quest 2 shows about 1,100 pixels to the metre, so the smallest font is some 24 of its pixels. */
export const PIXELS_PER_METRE = 1280;
/** The GUI's default takes the nearest pixel, which makes letters ragged, and they shimmer as the head moves. */
const SMOOTH = Constants.TEXTURE_TRILINEAR_SAMPLINGMODE;
const FONT = "system-ui, Roboto, sans-serif";
const INK = "#33281f";
const RED = "#84392a";
const PAPER = "#f6efe2";
const FACE = "#e3d3b8";
const CHOSEN = "#ffd37a";
const DISABLED_ALPHA = 0.35;
/** Between items and between rows, in pixels. */
const GAP = 16;
/** Width, height, font size and picture size, in pixels. */
const SIZES: Record<Item["kind"], [number, number, number, number]> = {
  banner: [Infinity, 72, 36, 72],
  title: [Infinity, 84, 56, 0],
  text: [Infinity, 150, 38, 0],
  story: [Infinity, 200, 38, 0],
  note: [Infinity, 44, 30, 0],
  card: [330, 340, 40, 260],
  tile: [250, 250, 36, 185],
  token: [220, 132, 30, 76],
  button: [440, 112, 42, 68],
  chip: [220, 76, 34, 0],
  key: [104, 96, 46, 0],
  die: [150, 124, 76, 104],
  swatch: [104, 96, 0, 76],
};

/** How many lines' width the kinds that wrap may fill before their font shrinks. Ragged ends take the rest. */
const WRAPPED_LINES: Partial<Record<Item["kind"], number>> = { text: 2.6, story: 3.4 };

/** An item and its rectangle on the panel, in pixels. */
export interface Placed {
  item: Item;
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A screen drawn into a texture with Babylon's GUI. It is redrawn only when it changes. */
export class Panel {
  readonly texture: AdvancedDynamicTexture;
  placed: Placed[] = [];
  /** The top of the sheet that the items lie on. It is centred, and only as tall as they need. */
  top = 0;
  /** The sheet begins at the left edge. */
  sheetWidth: number;
  private screen: Screen = [];
  /** The controls that show each of `placed`. */
  private controls: Control[][] = [];

  constructor(
    scene: Scene,
    readonly width: number,
    readonly height: number,
    /** Whether the sheet is only as wide as its items need, too. */
    private readonly canNarrow = false,
  ) {
    this.sheetWidth = width;
    this.texture = new AdvancedDynamicTexture("panel", width, height, scene, true, SMOOTH);
    this.texture.anisotropicFilteringLevel = 4;
    this.texture.useInvalidateRectOptimization = false;
  }

  show(screen: Screen): void {
    const isSame = hasSameItems(screen, this.screen);
    this.screen = screen;
    this.layOut();
    if (!isSame) this.build();
    this.placed.forEach(({ item }, i) => {
      for (const control of this.controls[i]) control.alpha = item.disabled ? DISABLED_ALPHA : 1;
    });
  }

  buttonAt(x: number, y: number): Placed | undefined {
    // The gaps count too, so a shaky hand never presses nothing.
    for (const placed of this.placed) {
      const { item, left, top, width, height } = placed;
      const isOver =
        Math.abs(x - left - width / 2) <= (width + GAP) / 2 && Math.abs(y - top - height / 2) <= (height + GAP) / 2;
      if (isOver && item.press && !item.disabled) return placed;
    }
    return undefined;
  }

  private build(): void {
    for (const old of [...this.texture.rootContainer.children]) old.dispose();
    const sheet = { left: 0, top: this.top, width: this.sheetWidth, height: this.height - 2 * this.top };
    this.add(Object.assign(new Rectangle(), { background: PAPER, thickness: 0, cornerRadius: 36 }), sheet);
    const { children } = this.texture.rootContainer;
    this.controls = this.placed.map((placed) => {
      const first = children.length;
      if (placed.item.kind === "banner") this.drawBanner(placed);
      else this.draw(placed);
      return children.slice(first);
    });
  }

  private layOut(): void {
    const heights = this.screen.map((row) => Math.max(0, ...row.map(({ kind }) => SIZES[kind][1])));
    let top = (this.height - heights.reduce((sum, height) => sum + height + GAP, -GAP)) / 2;
    this.top = Math.max(0, top - 1.5 * GAP);
    const needs = this.screen.map((row) => row.reduce((sum, { kind }) => sum + SIZES[kind][0] + GAP, 2 * GAP));
    this.sheetWidth = this.canNarrow ? Math.min(this.width, Math.max(0, ...needs)) : this.width;
    this.placed = this.screen.flatMap((row, r) => {
      const widest = (this.sheetWidth - 2 * GAP) / row.length - GAP;
      const widths = row.map(({ kind }) => Math.min(SIZES[kind][0], widest));
      let left = (this.sheetWidth - widths.reduce((sum, width) => sum + width + GAP, -GAP)) / 2;
      const placed = row.map((item, i) => {
        const placedItem = { item, left, top, width: widths[i], height: heights[r] };
        left += widths[i] + GAP;
        return placedItem;
      });
      top += heights[r] + GAP;
      return placed;
    });
  }

  private draw({ item, ...area }: Placed): void {
    const { left, top, width, height } = area;
    const [, , font, fullSide] = SIZES[item.kind];
    if (item.press) {
      // What is chosen has an outline as well as a colour.
      const look = { background: item.chosen ? CHOSEN : FACE, color: INK, thickness: item.chosen ? 6 : 0 };
      this.add(Object.assign(new Rectangle(), { ...look, cornerRadius: 22 }), area);
    }
    let textArea = area;
    if (item.picture) {
      const side = Math.min(fullSide, width - GAP);
      const isBeside = item.kind === "button";
      const at = isBeside
        ? { left: left + 24, top: top + (height - side) / 2 }
        : { left: left + (width - side) / 2, top: top + 10 };
      this.add(pictureControl(item.picture), { ...at, width: side, height: side });
      textArea = isBeside
        ? { ...area, left: left + side + 24, width: width - side - 32 }
        : { ...area, top: top + side + 8, height: height - side - 12 };
    }
    if (item.kind === "swatch" || (item.kind === "die" && item.picture)) return;
    const lines = WRAPPED_LINES[item.kind];
    const wraps = lines !== undefined;
    const fontWeight = wraps || item.kind === "note" ? "400" : "700";
    const context = this.texture.getContext();
    context.font = `${fontWeight} ${font}px ${FONT}`;
    const fit = (wraps ? lines * textArea.width : textArea.width - 12) / context.measureText(item.label).width;
    const style = { color: INK, fontFamily: FONT, fontWeight, fontSize: Math.floor(font * Math.min(1, fit)) };
    this.add(Object.assign(new TextBlock("", item.label), { ...style, textWrapping: wraps }), textArea);
  }

  /** The venue's logo and name, side by side in the middle. */
  private drawBanner({ item: { label, picture, aspect = 1 }, left, top, width, height }: Placed): void {
    const [, , font, logoHeight] = SIZES.banner;
    const logoWidth = picture ? Math.min(aspect * logoHeight, width / 3) : 0;
    const gap = picture && label ? GAP : 0;
    const context = this.texture.getContext();
    context.font = `700 ${font}px ${FONT}`;
    const fullWidth = context.measureText(label).width + GAP;
    const textWidth = label ? Math.min(fullWidth, width - logoWidth - gap) : 0;
    const start = left + (width - logoWidth - gap - textWidth) / 2;
    if (picture) {
      const logo = Object.assign(pictureControl(picture), { stretch: Image.STRETCH_UNIFORM });
      this.add(logo, { left: start, top, width: logoWidth, height });
    }
    const fontSize = Math.floor((font * textWidth) / fullWidth);
    const name = Object.assign(new TextBlock("", label), { color: RED, fontFamily: FONT, fontWeight: "700", fontSize });
    if (label) this.add(name, { left: start + logoWidth + gap, top, width: textWidth, height });
  }

  private add(control: Control, { left, top, width, height }: Omit<Placed, "item">): void {
    control.horizontalAlignment = Control.HORIZONTAL_ALIGNMENT_LEFT;
    control.verticalAlignment = Control.VERTICAL_ALIGNMENT_TOP;
    Object.assign(control, { leftInPixels: left, topInPixels: top, widthInPixels: width, heightInPixels: height });
    this.texture.addControl(control);
  }
}

/** There are only so many: the icons, the logo, and a picture of each figure. */
const loadedPictures = new Map<string, Image["domImage"]>();

/** A picture that loads late makes its whole panel be drawn and uploaded again, so each is loaded only once. */
function pictureControl(address: string): Image {
  const loaded = loadedPictures.get(address);
  if (loaded) return Object.assign(new Image(), { domImage: loaded });
  const control = new Image("", address);
  control.onImageLoadedObservable.addOnce(() => loadedPictures.set(address, control.domImage));
  return control;
}

export const GLYPHS = "0123456789:%";

/** A strip of digits, drawn once. The clock picks from it in its shader, so ticking uploads nothing. */
export function drawGlyphs(scene: Scene): AdvancedDynamicTexture {
  const cell = 80;
  const texture = new AdvancedDynamicTexture("glyphs", cell * GLYPHS.length, 128, scene, true, SMOOTH);
  [...GLYPHS].forEach((glyph, i) => {
    const leftInPixels = cell * (i + 0.5 - GLYPHS.length / 2);
    const style = {
      color: "white",
      fontFamily: FONT,
      fontWeight: "700",
      fontSize: glyph === "%" ? 76 : 108,
      leftInPixels,
    };
    texture.addControl(Object.assign(new TextBlock("", glyph), style));
  });
  return texture;
}
