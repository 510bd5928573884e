// The painting activity, which ties the studio's input, menus and easel together.
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { HOME } from "../../paint/canvas-pose";
import { SCULPTURE_METRES } from "../../paint/io/from-sculpture";
import type { Room } from "../../paint/marks";
import type { Settings } from "../../protocol/settings";
import { PAINT_STEPS } from "../../render/quality";
import { STONE_KINDS } from "../../volume/stone/stone-kinds";
import { inRowsOf, type Item, type Screen } from "../../ui/screen";
import type { Draft } from "../../station/station-store";
import type { Choice } from "../../visit/visit";
import type { Activity, Host } from "../exhibit/activity";
import { CUBE_METRES, PEDESTAL_AT } from "../workshop/bench-layout";
import { downloadButton } from "../exhibit/download-button";
import { historyStepOfKey, runInput } from "../input/edit-controls";
import { Easel } from "./easel";
import { BrushSettings, type StudioKind } from "./brush-settings";
import { MousePainter } from "./mouse-painter";
import { BrushTip } from "./brush-tip";
import { HintStroke } from "./hint-stroke";
import { MirrorView } from "./mirror-view";
import { Palette } from "./palette";
import { PalettePainter } from "./palette-painter";
import { RoomTool } from "./room-tool";
import type { StudioTools } from "./studio-tools";
import { PaintingSaver } from "./painting-saver";
import { SavedPaintings } from "./saved-paintings";
import { StudioMenu } from "./studio-menu";
import { VrPainter } from "./vr-painter";

/** From the stand's top, in metres: the canvas's centre while painting, and on show beside the badge. */
const AT_WORK = { x: 0, y: 0.3, z: 0.1 };
const ON_SHOW = { x: PEDESTAL_AT[0], y: 0.38, z: PEDESTAL_AT[2] };
/** On show, the painting is shrunk to this radius in metres, and turns by this many radians a second. */
const SHOW_RADIUS = 0.32;
const SHOW_TURN = 0.4;
/** A large painting's drafts are rarer, since each holds up strokes. */
const DRAFT_SECONDS_PER_CELL = 1e-6;
/** How long a visitor is idle before the hint shows: before the first dab, and after it. */
const HINT_SECONDS = [1.5, 30];
/** The menus' texture is redrawn no more often than this for the gauge's sake. */
const REFRESH_SECONDS = 0.4;

/** One visitor's time in the studio. */
export class Painter implements Activity {
  readonly progress = -1;
  readonly qualitySteps = PAINT_STEPS;
  revision = 0;
  private readonly settings: BrushSettings;
  private readonly brushTip: BrushTip;
  private readonly tools: StudioTools;
  /** Only in the simple studio. */
  private readonly palette: Palette | undefined;
  private readonly hands: VrPainter | PalettePainter;
  readonly shortMenu: (() => Item[]) | undefined;
  private readonly mouse: MousePainter;
  private readonly quickMenu: StudioMenu;
  private readonly savedPaintings: SavedPaintings;
  private readonly scenery: Mesh[];
  private readonly home: Room;
  private readonly hintStroke = new HintStroke();
  private sideMenu: Screen = [];
  private easelOffset = AT_WORK;
  private seenRevision = 0;
  private seenDabs = 0;
  private idleSeconds = 0;
  private sinceRefresh = 0;
  private isMenuStale = false;
  private wasFull = false;

  static async open(host: Host, choice: Choice, settings: Settings, file?: Uint8Array): Promise<Painter> {
    const budgetCells = settings.paintCells;
    const easel = new Easel(host.place.scene);
    const saver = new PaintingSaver(easel.worker, host.store);
    const focus = await easel.open(budgetCells, STONE_KINDS[choice.stone].colour, file).catch((error: unknown) => {
      easel.dispose();
      throw error;
    });
    return new Painter(
      host,
      saver,
      easel,
      choice.colours === undefined ? settings.studio : "colouring",
      budgetCells,
      focus,
    );
  }

  private constructor(
    private readonly host: Host,
    private readonly saver: PaintingSaver,
    private readonly easel: Easel,
    private readonly kind: StudioKind,
    private readonly budgetCells: number,
    focus: Room,
  ) {
    const { place } = host;
    const { pose } = easel;
    const isColouring = kind === "colouring";
    this.home = isColouring ? { ...HOME, scale: SCULPTURE_METRES / CUBE_METRES } : HOME;
    // A painting from the simple studio has never moved, so it is found again where it was painted.
    pose.goTo(kind === "full" ? focus : this.home);
    const settings = new BrushSettings(kind, () => host.refresh());
    this.settings = settings;
    this.savedPaintings = new SavedPaintings(host, { pack: () => this.pack(), replace: (file) => this.replace(file) });
    this.quickMenu = new StudioMenu(host, easel, settings, this.savedPaintings, isColouring, () =>
      pose.goTo(this.home),
    );
    this.brushTip = new BrushTip(easel, settings);
    const mirror = new MirrorView(place.scene, settings, pose.easel);
    this.tools = { pose, settings, brushTip: this.brushTip, roomTool: new RoomTool(easel, settings), mirror };
    const undo = () => easel.send({ do: "undo" });
    this.palette = settings.isSimple ? new Palette(host, settings, undo) : undefined;
    this.shortMenu = this.palette && (() => []);
    this.hands = this.palette
      ? new PalettePainter(place, this.tools, this.palette, undo)
      : new VrPainter(place, this.tools, () => this.quickMenu.toggle());
    this.mouse = new MousePainter(place, this.tools);
    this.scenery = place.pointers.map(({ glove }) => glove.mesh);
    this.furnish(true);
    place.mouse.onKey = (event) => this.handleKey(event);
  }

  get draftDelaySeconds(): number {
    return DRAFT_SECONDS_PER_CELL * (this.easel.status?.cells ?? 0);
  }

  frame(seconds: number): void {
    const { easel, host } = this;
    const { place, visit } = host;
    const { pose } = easel;
    pose.easel.copy(place.workshop.bench.position).addScaled(this.easelOffset, 1);
    this.palette?.follow(visit.isOpen && place.vr.isActive, seconds);
    this.tools.mirror.update(visit.isOpen);
    this.tools.roomTool.showRooms(visit.isOpen && this.quickMenu.page === "rooms");
    if (visit.isOpen) this.work(seconds);
    else pose.yaw -= SHOW_TURN * seconds;
    easel.example = this.hintStroke.follow(place.hint, pose);
    if (easel.takeBatch()) this.handleStatus();
    easel.flush();
    this.sinceRefresh += seconds;
    if (!this.isMenuStale || this.sinceRefresh < REFRESH_SECONDS || this.brushTip.holder) return;
    this.isMenuStale = false;
    this.sinceRefresh = 0;
    host.refresh();
  }

  draw(): void {
    const { vr, head, governor } = this.host.place;
    this.easel.draw(head, vr.isActive ? governor.quality.rays : 1, this.settings, this.scenery);
  }

  sheet(): Screen {
    return this.quickMenu.sheet();
  }

  menu(): Screen {
    // A changed menu is drawn anew, which can wait until the stroke ends.
    if (!this.brushTip.holder) this.sideMenu = this.quickMenu.side();
    return [...this.sideMenu];
  }

  toolbar(): Screen {
    const { visit, screens } = this.host;
    if (this.quickMenu.page) return [];
    return [
      ...(visit.phase === "ready" ? [[{ kind: "note", label: screens.texts.paintHint } as const]] : []),
      ...(this.palette ? inRowsOf(12, this.palette.screen().flat()) : [this.quickMenu.swatches()]),
    ];
  }

  async saveDraft(draft: Omit<Draft, "bytes">, isLast: boolean): Promise<void> {
    this.easel.flush();
    const flat = await this.easel.worker.snapshot(isLast);
    if (flat) await this.saver.saveDraft(draft, flat);
  }

  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    const { easel } = this;
    const { hint, sounds } = this.host.place;
    this.hands.rest();
    this.mouse.rest();
    hint.hide();
    easel.flush();
    while (!(await easel.worker.catchUp())) this.host.visit.reportProgress();
    const { flat, focus } = await easel.worker.finish();
    easel.pose.goTo({ ...focus, scale: focus.scale / SHOW_RADIUS });
    this.easelOffset = ON_SHOW;
    sounds.play("fanfare");
    return this.saver.pack(flat);
  }

  keepsakes(name: string, sizeMm: number): Item[] {
    // A coloured sculpture's STL was offered before its colouring, and an STL holds no colour.
    return this.kind === "colouring" ? [] : [downloadButton(this.host, name, () => this.easel.worker.stl(sizeMm))];
  }

  describe(): object {
    const { status, pose, view, uploadedBytes, triangles, isBusy } = this.easel;
    const { rgb, sky, radius } = this.settings;
    const paletteHand = this.palette?.holder?.side;
    const drawn = { gpuBytes: view.bytes, uploadedBytes, triangles, standIns: view.standIns.length };
    return { ...status, ...pose.room, ...drawn, isBusy, rgb, sky, radius, paletteHand };
  }

  dispose(): void {
    const { place } = this.host;
    this.hands.rest();
    for (const part of [this.hands, this.mouse, this.easel, this.palette, this.tools.mirror]) part?.dispose();
    place.mouse.onKey = undefined;
    place.hint.hide();
    this.furnish(false);
  }

  private handleKey(event: KeyboardEvent): void {
    const { easel, settings, quickMenu, savedPaintings } = this;
    const { visit, place } = this.host;
    const { key } = event;
    if (!visit.isOpen) return;
    const step = historyStepOfKey(event);
    if (step) easel.send({ do: step });
    if (event.ctrlKey || event.metaKey) return;
    if (quickMenu.page === "files" && savedPaintings.typed !== undefined) {
      // While a name is typed, keys neither press buttons nor move the canvas. Tab still moves the focus.
      if (key !== "Tab") event.preventDefault();
      place.mouse.keys.clear();
      savedPaintings.press(key);
      return;
    }
    if (key === "[" || key === "]") settings.resize(key === "]" ? 1 : -1);
    if (key === "h") easel.pose.goTo(this.home);
    if (settings.isSimple) return;
    if (key === "i") settings.change({ triggerAction: "eyedropper" });
    if (key === "m") quickMenu.toggle();
  }

  private furnish(isStudio: boolean): void {
    const { workshop, rack, signs, pointers } = this.host.place;
    for (const part of [signs, ...pointers]) part.showThroughPaint(isStudio);
    workshop.furnish(isStudio ? "nothing" : "stand");
    workshop.showSurroundings({ isStudio });
    rack.show(!isStudio);
  }

  private work(seconds: number): void {
    const { hands, mouse, brushTip, tools } = this;
    const { place, visit } = this.host;
    const wasDrawingRoom = tools.roomTool.holder !== undefined;
    runInput(place.vr.isActive, hands, mouse, seconds);
    if (wasDrawingRoom && !tools.roomTool.holder) {
      place.signs.announce("");
      // That page lists the new room and keeps its outline, which would otherwise just vanish.
      this.quickMenu.open("rooms");
    }
    if (brushTip.dabs !== this.seenDabs) visit.stroke();
    this.idleSeconds = brushTip.dabs !== this.seenDabs || this.quickMenu.page ? 0 : this.idleSeconds + seconds;
    this.seenDabs = brushTip.dabs;
    if (place.vr.isActive && this.idleSeconds > HINT_SECONDS[Math.sign(brushTip.dabs)])
      place.hint.show("paint", 0.05, 0.36, 0.2, seconds);
    else place.hint.hide();
  }

  /** Reacts to the status that came with a batch. */
  private handleStatus(): void {
    const { status } = this.easel;
    if (!status) return;
    if (status.revision !== this.seenRevision) this.revision++;
    this.seenRevision = status.revision;
    this.isMenuStale = true;
    const isFull = status.cells >= status.budgetCells || this.brushTip.isSketchFull;
    if (isFull && !this.wasFull && !this.settings.isSimple)
      this.host.place.signs.announce(this.host.screens.texts.memoryFull);
    this.wasFull = isFull;
  }

  private async pack(): Promise<Uint8Array<ArrayBuffer>> {
    this.easel.flush();
    const { flat } = await this.easel.worker.finish();
    return this.saver.pack(flat);
  }

  /** The painting in hand is first saved under the time of day, so that opening another loses nothing. */
  private async replace(file: Uint8Array): Promise<void> {
    const { easel, host } = this;
    if (easel.status?.canUndo) {
      const name = new Date().toLocaleTimeString(host.screens.language);
      await host.store.savePainting({ name, savedAt: Date.now(), bytes: await this.pack() });
    }
    easel.pose.goTo(await easel.open(this.budgetCells, [0, 0, 0], file));
    this.revision++;
    this.quickMenu.open(undefined);
  }
}
