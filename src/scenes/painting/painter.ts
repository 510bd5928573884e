import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { type Remote, transfer } from "comlink";
import { HOME } from "../../paint/canvas-pose";
import { SCULPTURE_METRES } from "../../paint/io/from-sculpture";
import type { Room } from "../../paint/marks";
import { FOVEATED } from "../../render/paint/paint-view";
import { STONE_KINDS } from "../../render/stone/stone-kinds";
import type { Item, Screen } from "../../ui/screen";
import type { Draft } from "../../station/station-store";
import type { Choice } from "../../visit/visit";
import type { Activity, Host } from "../exhibit/activity";
import { CUBE_METRES, PEDESTAL_AT } from "../workshop/bench-layout";
import { downloadButton } from "../exhibit/download-button";
import type { StoneWork } from "../sculpting/stone-worker";
import { Easel } from "./easel";
import { Kit } from "./kit";
import { MousePainter } from "./mouse-painter";
import { BrushTip } from "./brush-tip";
import { Shelf } from "./shelf";
import { StudioMenu } from "./studio-menu";
import { VrPainter } from "./vr-painter";

/** From the stand's top, in metres: the canvas's centre while painting, and on show beside the badge. */
const AT_WORK = { x: 0, y: 0.3, z: 0.1 };
const ON_SHOW = { x: PEDESTAL_AT[0], y: 0.38, z: PEDESTAL_AT[2] };
const SHOW_RADIUS = 0.32;
const SHOW_TURN = 0.4;
/** Packing a million cells is reckoned to keep a headset's spare core busy for a second. */
const DRAFT_SECONDS_PER_CELL = 3e-6;
const HINT_SECONDS = [1.5, 30];
/** The menus' texture is redrawn no more often than this for the gauge's sake. */
const REFRESH_SECONDS = 0.4;

/** One visitor's time in the studio. */
export class Painter implements Activity {
  readonly progress = -1;
  revision = 0;
  private readonly kit: Kit;
  private readonly brushTip: BrushTip;
  private readonly hands: VrPainter;
  private readonly mouse: MousePainter;
  private readonly quickMenu: StudioMenu;
  private readonly scenery: Mesh[];
  private readonly home: Room;
  private sideMenu: Screen = [];
  private spot = AT_WORK;
  private seenRevision = 0;
  private seenDabs = 0;
  private idleSeconds = 0;
  private sinceRefresh = 0;
  private hasNews = false;
  private wasFull = false;

  static async open(
    host: Host,
    keeper: Remote<StoneWork>,
    choice: Choice,
    budgetCells: number,
    file?: Uint8Array,
  ): Promise<Painter> {
    const easel = new Easel(host.place.scene);
    const focus = await easel.open(budgetCells, STONE_KINDS[choice.stone].colour, file).catch((error: unknown) => {
      easel.dispose();
      throw error;
    });
    return new Painter(host, keeper, easel, choice.colours !== undefined, budgetCells, focus);
  }

  private constructor(
    private readonly host: Host,
    private readonly keeper: Remote<StoneWork>,
    private readonly easel: Easel,
    private readonly isColouring: boolean,
    private readonly budgetCells: number,
    focus: Room,
  ) {
    const { place } = host;
    const { pose } = easel;
    this.home = isColouring ? { ...HOME, scale: SCULPTURE_METRES / CUBE_METRES } : HOME;
    pose.goTo(isColouring ? this.home : focus);
    const kit = (this.kit = new Kit(() => host.refresh()));
    if (isColouring) kit.brush.name = "recolor";
    const shelf = new Shelf(host, { pack: () => this.pack(), replace: (file) => this.replace(file) });
    const menu = (this.quickMenu = new StudioMenu(host, easel, kit, shelf, isColouring, () => pose.goTo(this.home)));
    const toggleMenu = () => menu.open(menu.page ? undefined : "brushes");
    this.brushTip = new BrushTip(easel, kit);
    this.hands = new VrPainter(place, pose, kit, this.brushTip, toggleMenu);
    this.mouse = new MousePainter(place, pose, kit, this.brushTip);
    this.scenery = [
      ...place.pointers.flatMap(({ glove }) => [glove.mesh, glove.finger]),
      ...[...place.signs.panels, place.signs.clock].map(({ sheetMesh }) => sheetMesh),
    ];
    this.furnish(true);
    place.mouse.onKey = (event) => {
      const { key, ctrlKey, metaKey, shiftKey } = event;
      if (!host.visit.isOpen) return;
      if (ctrlKey || metaKey)
        return void (/^[yz]$/i.test(key) && easel.send({ do: key === "z" && !shiftKey ? "undo" : "redo" }));
      if (menu.page === "files" && shelf.typed !== undefined)
        return (key === "Tab" || event.preventDefault(), place.mouse.keys.clear(), shelf.press(key));
      if (key === "[" || key === "]") kit.resize(key === "]" ? 1 : -1);
      if (key === "h") pose.goTo(this.home);
      if (key === "i") kit.change({ errand: "eyedropper" });
      if (key === "m") toggleMenu();
    };
  }

  get draftDelaySeconds(): number {
    return DRAFT_SECONDS_PER_CELL * (this.easel.status?.cells ?? 0);
  }

  frame(seconds: number): void {
    const { easel, host } = this;
    const { place, visit } = host;
    const { pose } = easel;
    pose.easel.copy(place.workshop.bench.position).addScaled(this.spot, 1);
    if (visit.isOpen) this.work(seconds);
    else pose.yaw -= SHOW_TURN * seconds;
    if (easel.takeBatch()) this.hear();
    easel.flush();
    this.sinceRefresh += seconds;
    if (!this.hasNews || this.sinceRefresh < REFRESH_SECONDS || this.brushTip.holder) return;
    [this.hasNews, this.sinceRefresh] = [false, 0];
    host.refresh();
  }

  draw(): void {
    const { vr, head } = this.host.place;
    this.easel.draw(head, vr.isActive ? FOVEATED : 1, this.kit.isLit, this.scenery);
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
      this.quickMenu.swatches(),
    ];
  }

  async saveDraft(draft: Omit<Draft, "bytes">): Promise<void> {
    const flat = await this.easel.worker.snapshot();
    const failure = flat && (await this.keeper.saveDraft(draft, transfer(flat, [flat.buffer])));
    if (failure) throw new DOMException("The draft was not stored.", failure);
  }

  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    const { easel } = this;
    const { hint, sounds } = this.host.place;
    this.hands.rest();
    this.mouse.rest();
    hint.hide();
    easel.flush();
    const { flat, focus } = await easel.worker.finish();
    easel.pose.goTo({ ...focus, scale: focus.scale / SHOW_RADIUS });
    this.spot = ON_SHOW;
    sounds.play("fanfare");
    return this.keeper.packPainting(transfer(flat, [flat.buffer]));
  }

  keepsakes(name: string, sizeMm: number): Item[] {
    // A coloured sculpture's STL was offered before its colouring, and an STL holds no colour.
    return this.isColouring ? [] : [downloadButton(this.host, name, () => this.easel.worker.stl(sizeMm))];
  }

  describe(): object {
    const { status, pose, view, uploadedBytes } = this.easel;
    return { ...status, ...pose.room, rgb: this.kit.rgb, gpuBytes: view?.textures.bytes, uploadedBytes };
  }

  dispose(): void {
    const { place } = this.host;
    this.hands.rest();
    for (const part of [this.hands, this.mouse, this.easel]) part.dispose();
    place.mouse.onKey = undefined;
    place.hint.hide();
    this.furnish(false);
  }

  private furnish(isStudio: boolean): void {
    const { workshop, rack } = this.host.place;
    workshop.furnish(isStudio ? "nothing" : "stand");
    workshop.showSurroundings({ isStudio });
    rack.show(!isStudio);
  }

  private work(seconds: number): void {
    const { hands, mouse, brushTip } = this;
    const { place, visit } = this.host;
    (place.vr.isActive ? mouse : hands).rest();
    (place.vr.isActive ? hands : mouse).frame(seconds);
    if (brushTip.dabs !== this.seenDabs) visit.stroke();
    this.idleSeconds = brushTip.dabs !== this.seenDabs || this.quickMenu.page ? 0 : this.idleSeconds + seconds;
    this.seenDabs = brushTip.dabs;
    if (place.vr.isActive && this.idleSeconds > HINT_SECONDS[Math.sign(brushTip.dabs)])
      place.hint.show("paint", 0, 0.3, 0.33, seconds);
    else place.hint.hide();
  }

  private hear(): void {
    const { status } = this.easel;
    if (!status) return;
    if (status.revision !== this.seenRevision) this.revision++;
    this.seenRevision = status.revision;
    this.hasNews = true;
    const isFull = status.cells >= status.budgetCells || this.brushTip.isSketchFull;
    if (isFull && !this.wasFull) this.host.place.signs.announce(this.host.screens.texts.memoryFull);
    this.wasFull = isFull;
  }

  private async pack(): Promise<Uint8Array<ArrayBuffer>> {
    this.easel.flush();
    const { flat } = await this.easel.worker.finish();
    return this.keeper.packPainting(transfer(flat, [flat.buffer]));
  }

  /** The painting in hand is first put on the shelf by the time of day, so that opening another loses nothing. */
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
