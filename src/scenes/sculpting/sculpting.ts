// The activity of the carving modes. It joins the sculpture, the stand, the inputs and the menu.
import type { Remote } from "comlink";
import { sculptingDefinitionOf } from "../../protocol/modes/modes";
import type { Settings } from "../../protocol/settings";
import { compileShaders } from "../../render/shader-material";
import { STONE_KINDS } from "../../volume/stone/stone-kinds";
import { EditQueue } from "../../tools/edit-queue";
import { keepToolsCompiled } from "../../tools/keep-compiled";
import type { Item, Screen } from "../../ui/screen";
import type { Draft } from "../../station/station-store";
import type { Choice } from "../../visit/visit";
import { applyPatch } from "../../volume/brick-patch";
import { Field } from "../../volume/field";
import { History } from "../../volume/history";
import { Sculpture } from "../../volume/sculpture";
import type { Activity, Host } from "../exhibit/activity";
import { downloadButton } from "../exhibit/download-button";
import type { HistoryStep } from "../../volume/history";
import { historyStepOfKey, runInput } from "../input/edit-controls";
import type { Carver } from "./carver";
import { Ending } from "./ending";
import { MouseCarver } from "./mouse-carver";
import { SculptingScreens } from "./sculpting-screens";
import { Stand } from "./stand";
import { StoneCopy } from "./stone-copy";
import type { StoneWork } from "./stone-worker";
import { VrHands } from "./vr-hands";

/** With this much of the figure bare, or this few seconds left, the rest of the rock falls away by itself. */
const REVEAL_AT = 0.8;
const REVEAL_SECONDS = 4;
/** A falling rock is shown in showers this far apart. */
const SHOWER_SECONDS = 0.12;
/** A draft waits up to this long for a frame with no edit under way, since saving has to finish them all at once. */
const DRAFT_WAIT_SECONDS = 2;

/** One visitor's work on one sculpture. */
export class Sculpting implements Activity {
  readonly stand: Stand;
  readonly edits: EditQueue;
  private readonly sculpture: Sculpture;
  private readonly history: History;
  private readonly copy: StoneCopy;
  private readonly hands: VrHands;
  private readonly mouse: MouseCarver;
  private readonly carvers: Carver[];
  private readonly figureId: string | undefined;
  private readonly screens: SculptingScreens;
  /** "Colour it" follows the badge, and leaves the shape alone. */
  private readonly isColouring: boolean;
  private ending: Ending | undefined;
  private isRevealed: boolean;
  private sinceShower = 0;

  constructor(
    private readonly host: Host,
    worker: Remote<StoneWork>,
    { size, data, coat, figure, origins }: ReturnType<StoneWork["open"]>,
    { mode, stone, colours, figure: figureId }: Choice,
    { look, colouring }: Settings,
  ) {
    const { place } = host;
    this.figureId = figureId;
    const field = new Field(size, data);
    applyPatch(field, coat);
    this.isColouring = colours !== undefined;
    this.isRevealed = this.isColouring;
    place.rack.showOnly(({ isColouring = false }) => (this.isColouring ? isColouring : colouring || !isColouring));
    this.history = new History(field);
    this.sculpture = new Sculpture(field, { figure: figure && new Field(size, figure), history: this.history });
    // Progress counts from the whole rock, also in a visit that is resumed.
    this.sculpture.figure?.assumeCoveredAtFirst();
    this.edits = new EditQueue(this.sculpture);
    keepToolsCompiled();
    this.copy = new StoneCopy(worker, this.sculpture);
    this.stand = new Stand(place, this.sculpture, {
      look,
      stone: STONE_KINDS[stone],
      origins,
      weathered: sculptingDefinitionOf(mode).isWeathered,
    });
    compileShaders(place.scene);
    this.hands = new VrHands(place, this.stand, this.edits);
    this.mouse = new MouseCarver(place, this.stand, this.edits, () => host.refresh());
    this.carvers = [...this.hands.carvers, this.mouse.carver];
    this.screens = new SculptingScreens(host, this.stand, this.mouse, {
      undoOrRedo: (step) => this.undoOrRedo(step),
      resize: (steps) => this.resize(steps),
    });
    place.mouse.onKey = (event) => {
      const step = historyStepOfKey(event);
      if (step) this.undoOrRedo(step);
    };
  }

  get revision(): number {
    return this.sculpture.revision;
  }

  get progress(): number {
    const { figure } = this.sculpture;
    if (!figure || this.isColouring) return -1;
    return this.isRevealed ? 1 : Math.min(1, figure.progress / REVEAL_AT);
  }

  get revealedFigure(): string | undefined {
    // The dies' panel hangs where the figure's label does.
    return this.isRevealed && !this.isColouring && !this.screens.showsDies ? this.figureId : undefined;
  }

  get draftDelaySeconds(): number {
    return this.edits.isDone ? 0 : DRAFT_WAIT_SECONDS;
  }

  frame(seconds: number): void {
    const { stand } = this;
    const { place, visit } = this.host;
    this.screens.refreshIfStale();
    this.ending?.frame(seconds);
    stand.move(seconds);
    // Only the tools sound from a place.
    place.sounds.listenFrom(place.head.getWorldMatrix().m);
    this.copy.sendShare(seconds);
    if (visit.isOpen) this.work(seconds);
    if (!this.ending) this.edits.endFrame(seconds);
    this.sinceShower += seconds;
    if (this.sinceShower > SHOWER_SECONDS && stand.dropRubble()) {
      place.sounds.play("crumble");
      this.sinceShower = 0;
    }
    this.copy.noteChanges();
    stand.view.update();
  }

  shortMenu(): Item[] {
    return this.screens.shortMenu();
  }

  menu(): Screen {
    return this.screens.menu();
  }

  sheet(): Screen {
    return this.screens.sheet();
  }

  toolbar(): Screen {
    return this.screens.toolbar();
  }

  saveDraft(draft: Omit<Draft, "bytes">): Promise<void> {
    this.edits.finish();
    return this.copy.saveDraft(draft);
  }

  finish(): Promise<Uint8Array<ArrayBuffer>> {
    const { sculpture, stand } = this;
    this.putToolsDown();
    this.edits.finish();
    this.host.place.rack.show(false);
    if (!this.isRevealed) sculpture.shed();
    if (sculpture.figure) this.isRevealed = true;
    sculpture.settle();
    stand.putOnShow();
    const file = this.copy.pack();
    this.ending?.dispose();
    this.ending = new Ending(this.host.place, stand, this.copy.timeLapse());
    return file;
  }

  async replay(): Promise<void> {
    await this.ending?.replay();
  }

  skipReplay(): void {
    this.ending?.skip();
  }

  keepsakes(name: string, sizeMm: number): Item[] {
    return [downloadButton(this.host, name, () => this.copy.stl(sizeMm))];
  }

  dispose(): void {
    const { place } = this.host;
    this.putToolsDown();
    this.ending?.dispose();
    this.stand.dispose();
    place.signs.overhead.rest();
    place.rack.reset();
    place.mouse.onKey = undefined;
  }

  private work(seconds: number): void {
    const { place, visit } = this.host;
    const { revision } = this.sculpture;
    this.sculpture.mirrored = place.rack.fixtures.isMirrorOn;
    place.signs.overhead.stayInSightOf(place.head.position, seconds);
    runInput(place.vr.isActive, this.hands, this.mouse, seconds);
    if (this.sculpture.revision !== revision) visit.stroke();
    for (const input of place.vr.hands) {
      if (input.lower.wentDown) this.undoOrRedo("undo");
      else if (input.upper.wentDown) this.undoOrRedo("redo");
    }
    this.revealIfDue();
  }

  private revealIfDue(): void {
    const { sculpture, stand } = this;
    const { place, visit, screens } = this.host;
    const isTime = visit.phase === "sculpting" && visit.secondsLeft < REVEAL_SECONDS;
    // Half an undo may lay bare more than either of its ends.
    if (!sculpture.figure || this.isRevealed || this.edits.isRestoring || (this.progress < 1 && !isTime)) return;
    this.isRevealed = true;
    sculpture.shed();
    stand.celebrate();
    place.signs.announce(screens.texts.revealed);
    this.host.refresh();
  }

  private undoOrRedo(step: HistoryStep): void {
    if (!this.host.visit.isOpen) return;
    for (const carver of this.carvers) carver.lift();
    this.edits.restore(step);
  }

  private resize(steps: number): void {
    if (!this.host.place.vr.isActive) this.mouse.resize(steps);
    for (const carver of this.hands.carvers) carver.resize(steps);
  }

  private putToolsDown(): void {
    const { pointers, hint } = this.host.place;
    for (const carver of this.carvers) carver.take(undefined);
    for (const pointer of pointers) pointer.reach = Infinity;
    hint.hide();
  }
}
