// The panels, the notice and the clock, and where they hang.
import { Constants } from "@babylonjs/core/Engines/constants";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode";
import { Sheet } from "../../ui/sheet";
import { ClockView } from "./clock-view";
import { Overhead } from "./overhead";
import { PanelView } from "./panel-view";

const NOTICE_MS = 5000;
/** In metres. */
const STUDIO_CLOCK_RISE = 0.22;
const LABEL_SCALE = 0.8;

const MAIN_PLACES = {
  ahead: { at: [0, 0.38, -0.3], turn: 0, tilt: -0.12, scale: 1 },
  "at the left": { at: [-0.66, 0.38, 0], turn: 0.8, tilt: -0.12, scale: 1 },
  "beside the stone": { at: [-0.5, 0.38, -0.12], turn: 0.6, tilt: -0.15, scale: 0.5 },
  "above the piece": { at: [0, 0.8, -0.36], turn: 0, tilt: 0.2, scale: 0.85 },
  "beside the piece": { at: [0.35, 0.4, -0.3], turn: -0.35, tilt: -0.12, scale: 0.85 },
} as const;
export type MainPlace = keyof typeof MAIN_PLACES;

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Everything that the visitor reads. */
export class Signs {
  readonly main: PanelView;
  readonly menu: PanelView;
  readonly clock: ClockView;
  /** What the clock and the notice hang from. */
  readonly overhead: Overhead;
  /** A revealed figure's name and history, like a museum's label. */
  readonly label: PanelView;
  /** On a flat display only: in VR the tools themselves are picked up. */
  readonly tools = new Sheet(byId("tools"));
  /** Those whose buttons can be pressed. An activity may add one of its own while it lasts. */
  readonly panels: PanelView[];
  private readonly notice: PanelView;
  private noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(bench: TransformNode) {
    this.main = new PanelView(bench, byId("main"), 1200, 880);
    this.menu = new PanelView(bench, byId("menu"), 480, 940, true).place([0.55, 0.37, -0.03], -0.65, -0.15);
    this.overhead = new Overhead(bench);
    this.notice = new PanelView(this.overhead.node, byId("notice"), 960, 136).place([0, 0.14, 0]);
    this.clock = new ClockView(this.overhead.node, byId("clock"));
    this.label = new PanelView(bench, byId("label"), 700, 360);
    this.panels = [this.main, this.menu];
    this.showThroughPaint(false);
    this.placeMain("ahead");
  }

  placeMain(where: MainPlace): void {
    const { at, turn, tilt, scale } = MAIN_PLACES[where];
    this.main.place(at, turn, tilt, scale);
    // A finished piece moves to where the label hung, so the label then goes under the badge.
    if (where === "beside the piece") this.label.place([0.3, 0.06, -0.17], -0.3, -0.55, LABEL_SCALE);
    else this.label.place([-0.48, 0.34, -0.14], 0.55, -0.12, LABEL_SCALE);
  }

  /** In the studio paint can be anywhere, so the clock hangs higher, and it and the panels show through all paint. */
  showThroughPaint(isOverAll: boolean): void {
    for (const panel of [this.main, this.menu, this.notice]) panel.showThroughPaint(isOverAll);
    const { mesh } = this.clock;
    this.overhead.rest();
    if (isOverAll) this.overhead.node.position.y += STUDIO_CLOCK_RISE;
    mesh.alphaIndex = isOverAll ? Infinity : 0;
    if (mesh.material) mesh.material.depthFunction = isOverAll ? Constants.ALWAYS : Constants.LEQUAL;
  }

  /** Shows a line for a few seconds. An empty one clears it. */
  announce(label: string): void {
    clearTimeout(this.noticeTimer);
    this.notice.show(label ? [[{ kind: "title", label }]] : []);
    if (label) this.noticeTimer = setTimeout(() => this.announce(""), NOTICE_MS);
  }

  setInVr(inVr: boolean): void {
    document.body.classList.toggle("in-vr", inVr);
    this.clock.inVr = inVr;
    for (const panel of [...this.panels, this.notice, this.label]) panel.setInVr(inVr);
  }
}
