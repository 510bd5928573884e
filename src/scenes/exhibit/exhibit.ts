import type { Screen } from "../../ui/screen";
import { VisitScreens } from "../../ui/visit-screens";
import { badgeWords } from "../../protocol/badge";
import type { Station, StationHost } from "../../station/station";
import type { Draft, Piece, StationStore } from "../../station/station-store";
import { type Phase } from "../../protocol/phases";
import { type Choice, Visit } from "../../visit/visit";
import type { StationCommand, Doing } from "../../protocol/wire";
import type { Activity, Host } from "./activity";
import type { AssetShelf } from "./asset-shelf";
import { Chooser } from "./chooser";
import { Autosaver } from "./autosaver";
import { Opener } from "./opener";
import type { Place } from "../workshop/place";
import { Presence } from "./presence";
import { SelfTest } from "./self-test";

/** With nobody there for this long, the piece is saved and the headset made ready for the next visitor. */
const ABANDONED_SECONDS = 90;
/** A longer frame moves things no further, so a stall never becomes a gash. */
const LONGEST_STEP_SECONDS = 0.25;
const POINT_HINT_SECONDS = 6;

/** Leads one visitor after another from the opening panel to the badge. */
export class Exhibit implements Host, StationHost {
  readonly visit = new Visit((phase) => this.entered(phase));
  readonly screens: VisitScreens;
  activity: Activity | undefined;
  framesPerSecond = 0;
  onRefresh = () => {};
  private readonly chooser: Chooser;
  private readonly autosaver: Autosaver;
  private readonly opener: Opener;
  private readonly presence: Presence;
  private choice: Choice = { mode: "free", stone: "marble" };
  private piece: Piece | undefined;
  private lastBadge: number | null = null;
  private opening: "loading" | "notLoaded" | undefined;
  private question: "askFinish" | "askStartOver" | undefined;
  /** The time that a visitor who started over has left. */
  private carriedSeconds: number | undefined;
  private isUntouched = true;
  private resetsOnceSaved = false;
  private wasEndingSoon = false;
  private wasAbandoned = false;
  private idleSeconds = 0;
  /** The file of the sculpture that is being coloured. */
  private sculpture: Uint8Array<ArrayBuffer> | undefined;
  private selfTest: SelfTest | undefined;

  constructor(
    readonly place: Place,
    private readonly station: Station,
    private readonly shelf: AssetShelf,
    private drafts: Draft[],
  ) {
    this.screens = new VisitScreens(shelf.picture);
    this.chooser = new Chooser(this.screens, station, {
      change: () => this.refresh(),
      choice: (choice) => void this.begin(choice),
    });
    this.autosaver = new Autosaver(station, () => this.refresh());
    this.opener = new Opener(this, shelf);
    this.presence = new Presence(place.vr);
    // Frames stop while the headset sleeps, but timers may not.
    setInterval(() => this.watch(), 1000);
  }

  get store(): StationStore {
    return this.station.store;
  }

  frame(elapsed: number): void {
    const { place, visit, activity, selfTest } = this;
    const began = performance.now();
    if (place.vr.isInView) place.governor.frame(1000 * elapsed, place.vr.frameRate);
    const seconds = Math.min(elapsed, LONGEST_STEP_SECONDS);
    place.beginFrame(seconds, !visit.isOpen);
    this.watch();
    if (visit.phase === "choosing" && place.vr.isActive && !selfTest) this.awaitChoice(seconds);
    selfTest?.frame(seconds);
    if (this.presence.isHere) visit.advance(elapsed);
    if (visit.isEndingSoon && !this.wasEndingSoon) this.warn();
    this.wasEndingSoon = visit.isEndingSoon;
    // A button may just have ended it.
    if (activity && activity === this.activity) {
      activity.frame(seconds);
      if (visit.isOpen) this.autosaver.autosave(activity, this.choice, visit.secondsLeft, seconds);
    }
    place.signs.clock.update(visit, this.activity?.progress ?? -1);
    this.activity?.draw?.();
    place.endFrame(seconds);
    selfTest?.record(1000 * elapsed, performance.now() - began);
    if (!selfTest?.isOver) return;
    [this.station.selfTest, this.selfTest] = [selfTest.finish(), undefined];
    this.entered("choosing");
  }

  /** Only between visits. */
  async startSelfTest(): Promise<void> {
    if (this.visit.phase !== "choosing" || this.opening === "loading" || this.selfTest) return;
    const sculpting = await this.load(() =>
      this.opener.sculpting({ mode: "free", stone: "marble" }, this.station.settings),
    );
    if (sculpting) [this.selfTest, this.place.view] = [new SelfTest(this.place, sculpting), "work"];
    this.refresh();
  }

  refresh(): void {
    const { visit, screens, activity } = this;
    const { signs } = this.place;
    if (visit.phase === "choosing") screens.language = this.chooser.language ?? this.station.settings.language;
    document.documentElement.lang = screens.language;
    signs.main.show(this.mainScreen());
    signs.menu.show(visit.isOpen && activity ? this.menu(activity) : []);
    signs.tools.show(visit.isOpen && activity ? activity.toolbar() : []);
    this.onRefresh();
  }

  doing(): Doing {
    const { phase, secondsLeft } = this.visit;
    return { phase, secondsLeft, framesPerSecond: this.framesPerSecond, lastBadge: this.lastBadge };
  }

  problem(): string {
    return this.autosaver.problem;
  }

  handleCommand({ action, seconds }: StationCommand): void {
    if (action === "add-time") this.visit.addTime(seconds);
    if (action === "end") this.visit.finish();
    if (action === "reset") this.nextVisitor();
    if (action === "self-test") void this.startSelfTest();
  }

  changed(): void {
    this.refresh();
    if (this.visit.phase !== "choosing") return;
    // What fails now is tried again at the next report.
    this.shelf.stock(this.station.settings).then(
      () => this.refresh(),
      () => undefined,
    );
  }

  private async load<T>(open: () => Promise<T>): Promise<T | undefined> {
    this.opening = "loading";
    this.refresh();
    const opened = await open().catch(() => undefined);
    this.opening = opened ? undefined : "notLoaded";
    return opened;
  }

  private async begin(choice: Choice, resumed?: Draft, file = resumed?.bytes): Promise<void> {
    const { settings } = this.station;
    this.activity = await this.load(() => this.opener.open(choice, settings, file));
    if (!this.activity) return this.refresh();
    [this.choice, this.isUntouched] = [choice, !resumed];
    this.autosaver.begin(resumed);
    if (resumed) this.shelveDrafts(resumed);
    // Someone who comes back to a piece needs a moment to find their place.
    this.visit.begin(
      resumed
        ? Math.max(resumed.secondsLeft, Math.min(30, settings.visitSeconds))
        : (this.carriedSeconds ?? settings.visitSeconds),
    );
  }

  private entered(phase: Phase): void {
    const { place } = this;
    const isEnding = phase === "saving" || phase === "badge";
    this.question = undefined;
    this.idleSeconds = 0;
    place.view =
      phase === "choosing" ? "opening" : isEnding ? "ending" : this.choice.mode === "paint" ? "easel" : "work";
    place.signs.placeMain(isEnding ? "beside the piece" : phase === "choosing" ? "ahead" : "at the left");
    if (phase !== "sculpting") place.signs.announce("");
    if (phase === "sculpting") this.isUntouched = false;
    if (phase === "saving") void this.save();
    if (phase === "choosing") {
      this.activity?.dispose();
      this.activity = this.piece = undefined;
    }
    this.station.hurry();
    this.refresh();
  }

  private async save(): Promise<void> {
    if (!this.activity) return;
    this.piece = await this.autosaver.keep(await this.activity.finish(), this.choice);
    this.visit.saved();
    if (this.resetsOnceSaved) this.nextVisitor();
  }

  /** Leaves nothing of the last visitor, but saves any work first. */
  private nextVisitor(): void {
    const { visit } = this;
    if (visit.isOpen && !this.isUntouched) visit.finish();
    this.resetsOnceSaved = visit.phase === "saving";
    if (this.resetsOnceSaved) return;
    if (this.piece) this.lastBadge = this.piece.badge;
    if (this.opening === "notLoaded") this.opening = undefined;
    this.carriedSeconds = this.sculpture = undefined;
    this.chooser.reset(true);
    visit.reset();
  }

  /** The sculpture is safe already, so whatever happens now, its badge stays good. */
  private colour({ id, badge, stone, bytes }: Piece): void {
    [this.lastBadge, this.carriedSeconds, this.sculpture] = [badge, undefined, bytes];
    this.visit.reset();
    void this.begin({ mode: "paint", stone, colours: { id, badge } }, undefined, bytes);
  }

  private startOver(): void {
    this.carriedSeconds = this.visit.secondsLeft;
    void this.autosaver.discard();
    this.chooser.reset(false);
    this.visit.reset();
    if (this.choice.colours && this.sculpture) void this.begin(this.choice, undefined, this.sculpture);
  }

  /** Unfinished pieces that nobody resumes are sent as they are, so staff can still find them. */
  private shelveDrafts(except?: Draft): void {
    for (const draft of this.drafts.splice(0)) {
      if (draft !== except) void this.autosaver.keep(draft.bytes, draft.choice, draft.id, draft.savedAt);
    }
  }

  private watch(): void {
    const { presence, visit, activity } = this;
    const wasHere = presence.isHere;
    const awaySeconds = presence.update();
    if (wasHere && !presence.isHere) {
      this.place.sounds.hush();
      if (activity && visit.isOpen) this.autosaver.autosave(activity, this.choice, visit.secondsLeft, Infinity);
    }
    const isAbandoned = awaySeconds > ABANDONED_SECONDS;
    if (isAbandoned && !this.wasAbandoned) this.nextVisitor();
    this.wasAbandoned = isAbandoned;
  }

  private awaitChoice(seconds: number): void {
    const { workshop, vr, hint, pointers } = this.place;
    workshop.easeTo(vr.camera.position, seconds);
    this.idleSeconds = pointers[0].input.use.isDown || pointers[1].input.use.isDown ? 0 : this.idleSeconds + seconds;
    if (this.idleSeconds > POINT_HINT_SECONDS) hint.show("point", 0.08, 0.42, -0.12, seconds);
    else hint.hide();
  }

  private warn(): void {
    const { signs, sounds, vr } = this.place;
    signs.announce(this.screens.texts.endingSoon);
    sounds.play("warning");
    for (const hand of vr.hands) hand.pulse(0.7, 250);
  }

  private mainScreen(): Screen {
    const { screens, visit, piece, opening, station } = this;
    const { texts } = screens;
    if (visit.isOpen || this.selfTest) return this.activity?.sheet?.() ?? [];
    if (visit.phase === "saving") return screens.message(this.autosaver.problem ? texts.notSaved : texts.saving);
    if (piece) {
      const name = piece.badge === null ? "glypt" : `glypt-${badgeWords(piece.badge)}`;
      const keepsakes = this.place.vr.isActive
        ? []
        : (this.activity?.keepsakes(name, station.settings.printSizeMm) ?? []);
      const time = new Date(piece.finishedAt).toLocaleTimeString(screens.language, { timeStyle: "short" });
      const done = screens.button("button", "gotIt", "yes", () => this.nextVisitor());
      return screens.badge(piece.badge, [station.name || station.code, time].filter(Boolean).join(" · "), [
        ...keepsakes,
        ...(station.settings.colouring && piece.mode !== "paint"
          ? [screens.button("button", "colourIt", "paint", () => this.colour(piece))]
          : []),
        done,
      ]);
    }
    if (opening)
      return screens.message(
        texts[opening],
        opening === "loading" ? undefined : () => ((this.opening = undefined), this.refresh()),
      );
    const [draft] = this.drafts;
    if (!draft) return this.chooser.screen();
    return screens.resume({
      resume: () => void this.begin(draft.choice, draft),
      decline: () => (this.shelveDrafts(), this.refresh()),
    });
  }

  private menu(activity: Activity): Screen {
    const { screens, question } = this;
    const ask = (about: typeof question) => () => ((this.question = about), this.refresh());
    if (question) {
      return screens.confirm(question, {
        yes: () => (question === "askFinish" ? this.visit.finish() : this.startOver()),
        no: ask(undefined),
      });
    }
    const rows = activity.menu();
    const last = [...(rows.pop() ?? []), screens.button("token", "startOver", "again", ask("askStartOver"))];
    return [...rows, last, [screens.button("button", "finish", "yes", ask("askFinish"))]];
  }
}
