// The studio's menus.
import { type BrushChoice, brushNamed, DEFAULT_HEIGHT, DEFAULT_THRESHOLD } from "../../paint/brushes/brushes";
import { DEFAULT_STEADY_SECONDS } from "../../paint/brushes/engine/steady-line";
import { hsvToRgb } from "../../paint/colour";
import { MAX_ROOMS, STAMPS, type Room } from "../../paint/marks";
import { SKY_NAMES } from "../../render/paint/skies";
import { chip, inRowsOf, type Item, type Screen } from "../../ui/screen";
import { colourSwatch } from "../../ui/swatches";
import type { Texts } from "../../ui/texts/en";
import type { Host } from "../exhibit/activity";
import { historyRow, sizeRow } from "../input/edit-controls";
import type { Easel } from "./easel";
import { HARDNESSES, type BrushSettings, OPACITIES, type PickerShape } from "./brush-settings";
import { MemoryPage } from "./memory-page";
import { boxedRoom } from "./room-tool";
import type { SavedPaintings } from "./saved-paintings";

const HUES = [0, 0.08, 0.16, 0.33, 0.5, 0.62, 0.77, 0.9];
const HEIGHTS = [0.2, DEFAULT_HEIGHT, 1];
const THRESHOLDS = [0.35, DEFAULT_THRESHOLD, 0.65];
const STEADY_SECONDS = [1 / 6, DEFAULT_STEADY_SECONDS, 1];
export type Page = "brushes" | "colours" | "rooms" | "memory" | "files";

/** The quick menu, on the main panel, and the small one that is always at hand. */
export class StudioMenu {
  page: Page | undefined;
  private readonly memoryPage: MemoryPage;

  constructor(
    private readonly host: Host,
    private readonly easel: Easel,
    private readonly settings: BrushSettings,
    private readonly savedPaintings: SavedPaintings,
    private readonly isColouring: boolean,
    private readonly goHome: () => void,
  ) {
    this.memoryPage = new MemoryPage(host, easel);
  }

  open(page: Page | undefined): void {
    if (this.easel.status?.preview) this.easel.send({ do: "cancel" });
    this.page = page;
    if (page === "files") void this.savedPaintings.list();
    this.host.refresh();
  }

  toggle(): void {
    this.open(this.page ? undefined : "brushes");
  }

  /** The small menu: the memory gauge and the most used buttons. */
  side(): Screen {
    const { easel, settings } = this;
    const { status } = easel;
    const history = historyRow(this.host.screens, status, (step) => easel.send({ do: step }));
    const home = this.token("home", "home", this.goHome);
    // Only a mouse can move the simple studio's canvas.
    if (settings.isSimple) return [history, this.host.place.vr.isActive ? [] : [home]];
    const used = Math.min(100, Math.floor((100 * (status?.cells ?? 0)) / (status?.budgetCells ?? 1)));
    const bar = "●".repeat(Math.ceil(used / 12.5)).padEnd(8, "○");
    const toggle = (page: Page) => () => this.open(this.page === page ? undefined : page);
    return [
      [{ kind: "note", label: `${this.host.screens.texts.memory} ${bar} ${used}%` }],
      [
        this.token("brushes", brushNamed(settings.brush.name).icon, toggle("brushes")),
        { ...this.token("colours", "", toggle("colours")), picture: colourSwatch(settings.rgb) },
      ],
      history,
      [
        ...sizeRow(this.host.screens, (steps) => settings.resize(steps)),
        {
          ...this.token("mirror", "mirror", () => settings.change({ isMirrored: !settings.isMirrored })),
          chosen: settings.isMirrored,
        },
      ],
      [
        {
          ...this.token("move", "move", () =>
            settings.change({ triggerAction: settings.triggerAction === "move" ? undefined : "move" }),
          ),
          chosen: settings.triggerAction === "move",
        },
        home,
      ],
    ];
  }

  /** The open page of the quick menu, under its tabs. */
  sheet(): Screen {
    const { page, savedPaintings } = this;
    const { texts } = this.host.screens;
    if (!page) return [];
    if (page === "files" && savedPaintings.typed !== undefined) return savedPaintings.keyboard();
    const pages: Page[] = this.isColouring
      ? ["brushes", "colours"]
      : ["brushes", "colours", "rooms", "memory", "files"];
    const tabs = [
      ...pages.map((name) => chip(texts[name], name === page, () => this.open(name))),
      chip(texts.close, undefined, () => this.open(undefined)),
    ];
    if (page === "files") return [tabs, ...savedPaintings.screen()];
    return [tabs, ...(page === "memory" ? this.memoryPage.screen() : this[page]())];
  }

  /** A few colours, for the foot of a flat display. */
  swatches(saturation = 1, value = 1): Item[] {
    return HUES.map((hue, i) =>
      this.colourSwatch(hsvToRgb(hue, saturation, value), `${this.host.screens.texts[`hue${i as 0}`]}`),
    );
  }

  private brushes(): Screen {
    const { settings } = this;
    const { texts } = this.host.screens;
    const brushes = settings.brushNames.map((name) => ({
      ...this.token(`${name}Brush`, brushNamed(name).icon, () =>
        this.choose({ brush: { ...settings.brush, name }, triggerAction: undefined }),
      ),
      chosen: name === settings.brush.name,
    }));
    const stamps = STAMPS.map((stamp) => ({
      ...this.token(stamp, stamp, () => settings.change({ brush: { ...settings.brush, stamp } })),
      chosen: stamp === settings.brush.stamp,
    }));
    const names = [texts.soft, texts.medium, texts.hard];
    return [
      ...inRowsOf(6, brushes),
      stamps,
      [
        { kind: "chip", label: texts.opacity },
        ...OPACITIES.map((opacity) =>
          chip(`${100 * opacity}%`, Math.abs(opacity - settings.opacity) < 0.08, () => settings.change({ opacity })),
        ),
      ],
      [
        ...HARDNESSES.map((hardness, i) =>
          chip(names[i], hardness === settings.brush.hardness, () =>
            settings.change({ brush: { ...settings.brush, hardness } }),
          ),
        ),
        chip(texts.lighting, settings.isLit, () => settings.change({ isLit: !settings.isLit })),
      ],
      ...inRowsOf(8, this.finerPoints()),
    ];
  }

  /** The settings that only the chosen brush or stamp has. */
  private finerPoints(): Item[] {
    const { settings } = this;
    const { texts } = this.host.screens;
    const { name, stamp, height = DEFAULT_HEIGHT, threshold = DEFAULT_THRESHOLD } = settings.brush;
    const brush = brushNamed(name);
    const items: Item[] = [];
    const adjust = (parts: Partial<BrushChoice>) => () => settings.change({ brush: { ...settings.brush, ...parts } });
    if (brush.kind === "spreading" && brush.finalOpacity) {
      const chips = THRESHOLDS.map((own) =>
        chip(`${Math.round(100 * own)}%`, own === threshold, adjust({ threshold: own })),
      );
      items.push({ kind: "chip", label: texts.threshold }, ...chips);
    }
    if (brush.isSteadied) {
      const chips = STEADY_SECONDS.map((own) =>
        chip(`${own.toFixed(1)} s`, own === settings.steadySeconds, () => settings.change({ steadySeconds: own })),
      );
      items.push({ kind: "chip", label: texts.setsAfter }, ...chips);
    }
    if (brush.kind === "blending" && stamp === "ellipsoid") {
      const chips = HEIGHTS.map((own) => chip(`× ${own}`, own === height, adjust({ height: own })));
      items.push({ kind: "chip", label: texts.height }, ...chips);
    }
    return items;
  }

  private colours(): Screen {
    const { settings } = this;
    const picker = (shape: PickerShape) => ({
      ...this.token(shape, shape, () => this.choose({ triggerAction: "picker", picker: shape })),
      chosen: shape === settings.picker,
    });
    const eyedropper = {
      ...this.token("eyedropper", "eyedropper", () => this.choose({ triggerAction: "eyedropper" })),
      chosen: false,
    };
    const greys = HUES.map((_, i) => this.colourSwatch([0, 0, 0].fill(i / 7), `${Math.round((100 * i) / 7)}%`));
    const pickers = this.host.place.vr.isActive ? [picker("hsv"), picker("rgb")] : [];
    return [this.swatches(), this.swatches(0.45), this.swatches(0.9, 0.55), greys, [...pickers, eyedropper]];
  }

  private rooms(): Screen {
    const { easel, settings } = this;
    const { pose, status, rooms } = easel;
    const { texts } = this.host.screens;
    const setRooms = (changed: Room[]) => {
      easel.setRooms(changed);
      this.host.refresh();
    };
    const zoom = (growth: number) => () => {
      pose.drag(pose.easel, pose.easel, 0, growth);
      this.host.refresh();
    };
    const span = pose.scale >= 1000 ? `${(pose.scale / 1000).toFixed(1)} km` : `${Number(pose.scale.toPrecision(2))} m`;
    return [
      [
        this.token("zoomOut", "zoom-out", zoom(1 / 4)),
        { kind: "chip", label: `1 m = ${span}` },
        this.token("zoomIn", "zoom-in", zoom(4)),
      ],
      ...inRowsOf(
        4,
        rooms.map((room, i) =>
          chip(`${texts.room} ${i + 1}`, undefined, () => {
            pose.goTo(room);
            this.open(undefined);
          }),
        ),
      ),
      [
        {
          ...this.host.screens.button("button", "drawRoom", "box", () => {
            this.choose({ triggerAction: "room" });
            this.host.place.signs.announce(texts.drawRoomHint);
          }),
          disabled: rooms.length >= MAX_ROOMS,
        },
        {
          ...this.host.screens.button("button", "addRoom", "home", () =>
            setRooms([...rooms, boxedRoom(pose.room, [pose.scale, pose.scale, pose.scale])]),
          ),
          disabled: rooms.length >= MAX_ROOMS,
        },
        {
          ...this.host.screens.button("button", "dropRoom", "no", () => setRooms(rooms.slice(0, -1))),
          disabled: rooms.length === 0,
        },
      ],
      [
        chip(texts.showSketch, !status?.sketchIsHidden, () =>
          easel.send({ do: "set", sketchIsHidden: !status?.sketchIsHidden }),
        ),
        ...SKY_NAMES.map((sky) => chip(texts[sky], sky === settings.sky, () => settings.change({ sky }))),
      ],
    ];
  }

  private colourSwatch(rgb: number[], label: string): Item {
    const chosen = rgb.every((value, channel) => Math.abs(value - this.settings.rgb[channel]) < 0.01);
    return {
      kind: "token",
      label,
      picture: colourSwatch(rgb),
      chosen,
      press: () => this.choose({ rgb, triggerAction: undefined }),
    };
  }

  /** Makes a choice that also closes the quick menu. */
  private choose(parts: Parameters<BrushSettings["change"]>[0]): void {
    this.settings.change(parts);
    this.open(undefined);
  }

  private token(text: keyof Texts, picture: string, press: () => void): Item {
    return this.host.screens.button("token", text, picture, press);
  }
}
