// The full studio's page of filters, which free memory.
import { UNIT_METRES } from "../../paint/canvas";
import type { Filter } from "../../paint/filters/filters";
import { chip, type Screen } from "../../ui/screen";
import type { Texts } from "../../ui/texts/en";
import type { Host } from "../exhibit/activity";
import type { Easel } from "./easel";

/** Mosaic's cell sizes, and the iso filter's depths below the surface, in metres of the room. */
const MOSAICS = [0.004, 0.008, 0.016, 0.032];
const ISO_VALUES = [-0.02, 0, 0.01, 0.03];

/** The filters and their options, or the preview of one. */
export class MemoryPage {
  private readonly options = { size: MOSAICS[1], opacity: "mean" as "mean" | "max", isNear: false, isoValue: 0 };

  constructor(
    private readonly host: Host,
    private readonly easel: Easel,
  ) {}

  screen(): Screen {
    const { easel, options } = this;
    const { status, pose } = easel;
    const { screens } = this.host;
    const { texts } = screens;
    const preview = status?.preview;
    if (preview && preview.progress < 1)
      return [screens.title(`${texts.loading} ${Math.floor(10 * preview.progress) * 10}%`)];
    if (preview) {
      const saving = Math.round(100 * (1 - status.cells / preview.cellsBefore));
      return [
        screens.title(`${texts.saves} ${saving}%`),
        [
          screens.button("button", "keep", "yes", () => easel.send({ do: "keep" })),
          screens.button("button", "cancel", "no", () => easel.send({ do: "cancel" })),
        ],
      ];
    }
    const set = (parts: Partial<typeof options>) => () => {
      Object.assign(options, parts);
      this.host.refresh();
    };
    const filter = (text: keyof Texts, picture: string, filter: () => Filter) =>
      screens.button("button", text, picture, () => easel.send({ do: "preview", filter: filter() }));
    const corner = (way: number) =>
      pose.room.centre.map((metres) => metres + (way * pose.scale) / 2) as [number, number, number];
    return [
      [
        filter("mosaic", "mosaic", () => ({
          filter: "mosaic",
          cellSize: Math.max(options.size * pose.scale, UNIT_METRES),
          opacity: options.opacity,
          region: options.isNear ? { min: corner(-1), max: corner(1) } : undefined,
        })),
      ],
      MOSAICS.map((size) => chip(`${1000 * size} mm`, size === options.size, set({ size }))),
      [
        chip(texts.meanOpacity, options.opacity === "mean", set({ opacity: "mean" })),
        chip(texts.mostOpacity, options.opacity === "max", set({ opacity: "max" })),
        chip(texts.onlyHere, options.isNear, set({ isNear: !options.isNear })),
      ],
      [filter("iso", "erase", () => ({ filter: "iso", value: 0.05, depth: options.isoValue * pose.scale }))],
      [
        { kind: "chip", label: texts.isoValue },
        ...ISO_VALUES.map((isoValue) => chip(`${100 * isoValue} cm`, isoValue === options.isoValue, set({ isoValue }))),
      ],
      [{ ...filter("farDetail", "zoom-out", () => ({ filter: "rooms" })), disabled: easel.rooms.length === 0 }],
    ];
  }
}
