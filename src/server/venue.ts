// Puts the server's stores and workers together, for the routes to use.
import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";
import { badgeWords } from "../protocol/badge";
import type { Print, PrintRequest } from "../protocol/booth-wire";
import { type Offer, type Settings, settingsSchema } from "../protocol/settings";
import { type TakeHomeSettings, takeHomeSettingsSchema } from "../protocol/take-home-wire";
import type { PrintCheck } from "../core/print-check";
import { Refusal } from "../core/refusal";
import { BadgeGuesses } from "./badge-guesses";
import type { Certificates } from "./certificate";
import type { MailAccount } from "./mail/account";
import type { PrintTask } from "./printing/plate-jobs";
import { PrintRoom } from "./printing/print-room";
import { Badges } from "./store/badges";
import { unlessDamaged } from "./store/connection";
import { roomMb } from "./store/data-folder";
import type { Database } from "./store/database";
import { Drafts } from "./store/drafts";
import { Figures } from "./store/figures";
import { Logo } from "./store/logo";
import { Mails } from "./store/mails";
import { Orders } from "./store/orders";
import { Pieces } from "./store/pieces";
import { PrintRequests } from "./store/print-requests";
import { Screens } from "./store/screens";
import { Shares } from "./store/shares";
import { Staff } from "./store/staff";
import { Stations } from "./store/stations";
import { Statistics } from "./store/statistics";
import { VenueClock } from "./store/venue-clock";
import { Wall } from "./store/wall";
import { Pictures } from "./take-home/pictures";
import { Publisher } from "./take-home/publisher";
import { Backups } from "./upkeep/backups";
import { DamageWatch } from "./upkeep/damage-watch";
import { WorkerLane } from "./worker-lane";

const MEDIA_TYPES = { stl: "model/stl", "3mf": "model/3mf", glb: "model/gltf-binary" };
/** As an STL, the bulkiest format, these are 4.8 MB once encoded for a mail. */
const MAIL_TRIANGLES = 70_000;
const LONGEST_VISITOR_JOB_MS = 30_000;
const MAX_REMEMBERED_PRINTS = 1000;

export interface NamedFile {
  /** Made of the badge's English words and numbers only, so it is safe in any header or archive. */
  name: string;
  type: string;
  bytes: Buffer;
}

export interface PrintJob {
  /** Staff's, unless another is named. */
  lane?: "batch" | "visitors" | "site";
  marksThinPlaces?: boolean;
  signal?: AbortSignal;
}

/** All that one data folder holds, and the threads that work on it. */
export class Venue {
  readonly staff: Staff;
  readonly stations: Stations;
  readonly drafts: Drafts;
  readonly badges: Badges;
  readonly pieces: Pieces;
  readonly orders: Orders;
  readonly printing: PrintRoom;
  readonly mails: Mails;
  readonly figures: Figures;
  readonly statistics: Statistics;
  readonly logo: Logo;
  readonly epoch: string;
  readonly clock: VenueClock;
  readonly screens: Screens;
  readonly wall: Wall;
  readonly kiosks: Screens;
  readonly shares: Shares;
  readonly printRequests: PrintRequests;
  readonly publisher = new Publisher(this);
  readonly backups: Backups;
  readonly damage: DamageWatch;
  readonly guesses = new BadgeGuesses();
  readonly lanes = createLanes();
  /** None with plain HTTP. */
  certificates: Certificates | undefined;
  /** Where other devices reach the server, once it listens. */
  addresses = (): string[] => [];
  private readonly stopper = new AbortController();
  readonly stopping = this.stopper.signal;
  /** The choices with which pieces have just been printed or checked, so that an order need not try them again. */
  private readonly knownToPrint = new Set<string>();
  private readonly pictures: Pictures;

  constructor(
    readonly db: Database,
    private readonly limitMb?: number,
  ) {
    this.clock = new VenueClock(db);
    this.staff = new Staff(db);
    this.screens = new Screens(db);
    this.kiosks = new Screens(db, "kiosk");
    this.shares = new Shares(db);
    this.printRequests = new PrintRequests(db);
    this.stations = new Stations(db);
    this.drafts = new Drafts(join(dirname(db.path), "drafts"));
    this.badges = new Badges(db);
    this.pieces = new Pieces(db, this.badges, this.clock);
    this.pictures = new Pictures(this.pieces);
    this.orders = new Orders(db);
    this.printing = new PrintRoom(this);
    this.mails = new Mails(db, this.clock);
    this.figures = new Figures(db);
    this.statistics = new Statistics(db);
    this.logo = new Logo(db);
    this.wall = new Wall(db, this);
    this.damage = new DamageWatch(db, this.stopping);
    this.backups = new Backups(db, this.clock, this.stopping, () => this.damage.checkSoon());
    this.epoch = db.readValue<string>("epoch") ?? db.writeValue("epoch", randomUUID());
  }

  get settings(): Settings {
    const { db } = this;
    return settingsSchema.parse(
      db.readValue("settings") ?? { figures: db.readValue("startingFigures"), studio: db.readValue("startingStudio") },
    );
  }

  get offer(): Offer {
    const ownFigures = this.figures.list().filter(({ modes }) => modes.length > 0);
    return { ...this.settings, ownFigures, logo: this.logo.id };
  }

  get takeHome(): TakeHomeSettings {
    return takeHomeSettingsSchema.parse(this.db.readValue("takeHome") ?? {});
  }

  get smtp(): MailAccount | undefined {
    return this.db.readValue("smtp");
  }

  get roomMb(): number {
    return roomMb(this.db, this.limitMb);
  }

  /** Fills in what staff left to the settings. */
  printFor(request: PrintRequest): Print {
    const { printSizeMm, minWallMm } = this.settings;
    return { ...request, sizeMm: request.sizeMm ?? printSizeMm, minWallMm: request.minWallMm ?? minWallMm };
  }

  printTask(pieceId: string, print: Print): PrintTask {
    const { pieces } = this;
    const options = {
      ...print,
      words: print.engrave ? badgeWords(pieces.byId(pieceId).badge) : undefined,
      maxTriangles: print.simplify ? MAIL_TRIANGLES : undefined,
    };
    return { work: pieces.work(pieceId), colours: pieces.file(pieceId, "colours"), options };
  }

  async printFile(pieceId: string, print: Print, job: PrintJob = {}): Promise<NamedFile & { check: PrintCheck }> {
    const words = badgeWords(this.pieces.byId(pieceId).badge);
    const { bytes, check } = await this.lanes[job.lane ?? "staff"].runLazily(
      "print",
      () => {
        const { work, colours, options } = this.printTask(pieceId, print);
        return [work, colours, print.format, { ...options, marksThinPlaces: job.marksThinPlaces }];
      },
      job.signal,
    );
    if (this.knownToPrint.size >= MAX_REMEMBERED_PRINTS) this.knownToPrint.clear();
    this.knownToPrint.add(printabilityKey(pieceId, print));
    return { name: `glypt-${words}.${print.format}`, type: MEDIA_TYPES[print.format], bytes: asBuffer(bytes), check };
  }

  /** A print file that is small enough for a mail or a phone, or none if the piece cannot be printed. */
  async homePrintFile(pieceId: string, print: Print, job: PrintJob): Promise<NamedFile | undefined> {
    try {
      return await this.printFile(pieceId, { ...print, simplify: true }, job);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** The large picture of the mail, the visitor's page and the postcard. */
  picture(pieceId: string, job: PrintJob = {}): Promise<NamedFile> {
    return this.pictures.get(pieceId, this.lanes[job.lane ?? "staff"], job.signal);
  }

  /** Refuses what cannot be printed while the visitor is still at the booth. Only trying it can tell. */
  async requirePrintable(pieceId: string, print: Print): Promise<void> {
    if (this.pieces.byId(pieceId).isEmpty) throw new Refusal("The piece is empty: there is nothing to print.");
    if (!this.knownToPrint.has(printabilityKey(pieceId, print)))
      await this.printFile(pieceId, { ...print, format: "stl", simplify: false });
    // It may have been deleted meanwhile.
    this.pieces.byId(pieceId);
  }

  /** Also of a piece in the bin. */
  async thumbnail(pieceId: string, signal?: AbortSignal): Promise<Buffer> {
    const { pieces } = this;
    const kept = unlessDamaged(() => pieces.file(pieceId, "thumbnail"));
    if (kept) return asBuffer(kept);
    const wasColoured = pieces.hasFile(pieceId, "colours");
    const png = await this.lanes.thumbnails.runLazily(
      "thumbnail",
      () => [pieces.work(pieceId), pieces.file(pieceId, "colours")],
      signal,
    );
    // Colours may have come in the meantime.
    if (this.roomMb > 1 && pieces.hasFile(pieceId, "colours") === wasColoured)
      unlessDamaged(() => pieces.saveFile(pieceId, "thumbnail", png));
    return asBuffer(png);
  }

  async close(): Promise<void> {
    this.stopper.abort();
    // Headsets send again what cannot be written now.
    await this.drafts.flush(true).catch(() => undefined);
    await Promise.all(Object.values(this.lanes).map((lane) => lane.close()));
    this.db.close();
  }
}

/** What a person at the booth is waiting for has a thread to itself, and other print work does not start meanwhile. */
function createLanes() {
  const staff = new WorkerLane();
  return {
    uploads: new WorkerLane(),
    imports: new WorkerLane(),
    staff,
    thumbnails: new WorkerLane({ yieldsTo: staff }),
    /** Mails, ZIPs and plates. */
    batch: new WorkerLane({ yieldsTo: staff }),
    /** The published pages, and mails' pictures. */
    site: new WorkerLane({ yieldsTo: staff }),
    visitors: new WorkerLane({ yieldsTo: staff, longestMs: LONGEST_VISITOR_JOB_MS }),
  };
}

/** The file's format and its number of triangles have no bearing on whether it can be made. */
function printabilityKey(pieceId: string, { format, simplify, ...shape }: Print): string {
  return `${pieceId} ${JSON.stringify(shape, Object.keys(shape).sort())}`;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
