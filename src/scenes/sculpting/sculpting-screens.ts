// What the panels and the flat display's toolbar show while a visitor sculpts.
import type { ToolVariant } from "../../tools/tool-definition";
import { inRowsOf, type Item, type Screen } from "../../ui/screen";
import { colourSwatch, lineSwatch } from "../../ui/swatches";
import type { Texts } from "../../ui/texts/en";
import type { HistoryStep } from "../../volume/history";
import type { Host } from "../exhibit/activity";
import { historyRow, sizeRow } from "../input/edit-controls";
import type { BenchTool } from "./bench-tool";
import type { MouseCarver } from "./mouse-carver";
import type { Stand } from "./stand";

const TURN_STEP = Math.PI / 4;
const DIES_PER_ROW = 7;

/** Builds the screens, and notices when one of them is out of date. */
export class SculptingScreens {
  // As they were when the screens were last drawn.
  private readonly steps = { canUndo: false, canRedo: false };
  private isMirrorOn = false;
  private toolWithDies: BenchTool | undefined;

  constructor(
    private readonly host: Host,
    private readonly stand: Stand,
    private readonly mouse: MouseCarver,
    private readonly on: { undoOrRedo(step: HistoryStep): void; resize(steps: number): void },
  ) {}

  get showsDies(): boolean {
    return this.toolWithDies !== undefined;
  }

  /** Call it before the tools work. Undo then lights up a frame after the first cut, whose frame has enough to do. */
  refreshIfStale(): void {
    const { steps } = this;
    const { history } = this.stand.sculpture;
    const { rack, vr } = this.host.place;
    const canUndo = history?.canUndo ?? false;
    const canRedo = history?.canRedo ?? false;
    const { isMirrorOn } = rack.fixtures;
    const toolWithDies = vr.isActive ? rack.tools.find(isHeldWithDies) : undefined;
    const hasSameSteps = canUndo === steps.canUndo && canRedo === steps.canRedo;
    if (hasSameSteps && isMirrorOn === this.isMirrorOn && toolWithDies === this.toolWithDies) return;
    steps.canUndo = canUndo;
    steps.canRedo = canRedo;
    this.isMirrorOn = isMirrorOn;
    this.toolWithDies = toolWithDies;
    this.host.refresh();
  }

  shortMenu(): Item[] {
    const [undo] = this.historyRow();
    return [undo];
  }

  menu(): Screen {
    const { stand, host } = this;
    const { fixtures } = host.place.rack;
    const token = (text: keyof Texts, picture: string, press: () => void) =>
      host.screens.button("token", text, picture, press);
    const mirror = token("mirror", "mirror", () => (fixtures.isMirrorOn = !fixtures.isMirrorOn));
    return [
      this.historyRow(),
      [
        token("turnLeft", "turn-left", () => stand.turn(-TURN_STEP, true)),
        token("turnRight", "turn-right", () => stand.turn(TURN_STEP, true)),
      ],
      sizeRow(host.screens, this.on.resize),
      [{ ...mirror, chosen: fixtures.isMirrorOn }],
    ];
  }

  /** In VR, the dies of the punch for as long as it is held. */
  sheet(): Screen {
    if (!this.toolWithDies) return [];
    const dies = this.variantsOf(this.toolWithDies).map((item): Item => ({ ...item, kind: "die" }));
    return inRowsOf(DIES_PER_ROW, dies);
  }

  toolbar(): Screen {
    const { mouse } = this;
    const { screens, place, visit } = this.host;
    const tools = place.rack.tools
      .filter(({ isShown }) => isShown)
      .map((tool) => ({
        ...screens.button("token", tool.plan.name, tool.plan.icon, () => mouse.choose(tool)),
        chosen: tool === mouse.chosen,
      }));
    // In VR nobody sees it, and taking it away would rebuild the toolbar in the frame of the first cut.
    const showsHint = visit.phase === "ready" && !place.vr.isActive;
    const hint: Item[] = showsHint ? [{ kind: "note", label: screens.texts.mouseHint }] : [];
    const variants = place.vr.isActive ? [] : this.variantsOf(mouse.chosen);
    return [hint, variants, tools.length > 1 ? tools : []].filter((row) => row.length > 0);
  }

  private historyRow(): Item[] {
    return historyRow(this.host.screens, this.steps, this.on.undoOrRedo);
  }

  private variantsOf(tool: BenchTool): Item[] {
    const { host } = this;
    const { variants = [] } = tool.plan.definition;
    return variants
      .filter(({ language = host.screens.language }) => language === host.screens.language)
      .map((variant) => ({
        ...this.lookOf(variant),
        chosen: variant === tool.variant,
        press: () => {
          tool.load(variant);
          host.refresh();
        },
      }));
  }

  private lookOf({ name, label, rgba, lines = [], isFilled }: ToolVariant): Item {
    if (label) return { kind: "key", label };
    const picture = rgba ? colourSwatch(rgba) : lineSwatch(lines, isFilled);
    return { kind: "swatch", label: this.host.screens.texts[name as keyof Texts], picture };
  }
}

function isHeldWithDies({ isHeld, variant }: BenchTool): boolean {
  return isHeld && variant?.lines !== undefined;
}
