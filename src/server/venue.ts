import { randomUUID } from "node:crypto";
import { badgeWords } from "../visit/badge";
import type { Print, PrintRequest, Smtp } from "../visit/booth-wire";
import { type Offer, type Settings, settingsSchema } from "../visit/settings";
import type { PrintCheck } from "../volume/print-check";
import { Badges } from "./store/badges";
import { roomMb } from "./store/data-folder";
import type { Database } from "./store/database";
import { Figures } from "./store/figures";
import { Mails } from "./store/mails";
import { Orders } from "./store/orders";
import { Pieces } from "./store/pieces";
import { Staff } from "./store/staff";
import { Stations } from "./store/stations";
import { WorkerLane } from "./worker-lane";

const MEDIA_TYPES = { stl: "model/stl", "3mf": "model/3mf", glb: "model/gltf-binary" };
/** As an STL, the bulkiest format, these are 4.8 MB once encoded for a mail. */
const MAIL_TRIANGLES = 70_000;

export interface NamedFile {
  /** Made of the badge's English words and numbers only, so it is safe in any header or archive. */
  name: string;
  type: string;
  bytes: Buffer;
}

/** All that one data folder holds, and the threads that work on it. */
export class Venue {
  readonly staff: Staff;
  readonly stations: Stations;
  readonly badges: Badges;
  readonly pieces: Pieces;
  readonly orders: Orders;
  readonly mails: Mails;
  readonly figures: Figures;
  readonly epoch: string;
  readonly lanes = { uploads: new WorkerLane(), prints: new WorkerLane(), imports: new WorkerLane() };
  /** Where other devices reach the server, once it listens. */
  addresses: string[] = [];

  constructor(
    readonly db: Database,
    private readonly limitMb?: number,
  ) {
    this.staff = new Staff(db);
    this.stations = new Stations(db);
    this.badges = new Badges(db);
    this.pieces = new Pieces(db, this.badges);
    this.orders = new Orders(db);
    this.mails = new Mails(db);
    this.figures = new Figures(db);
    this.epoch = db.kept<string>("epoch") ?? db.keep("epoch", randomUUID());
  }

  get settings(): Settings {
    return settingsSchema.parse(this.db.kept("settings") ?? {});
  }

  get offer(): Offer {
    return { ...this.settings, ownFigures: this.figures.list().filter(({ modes }) => modes.length > 0) };
  }

  get smtp(): Smtp | undefined {
    return this.db.kept("smtp");
  }

  get roomMb(): number {
    return roomMb(this.db, this.limitMb);
  }

  /** Fills in what staff left to the settings. */
  printFor(request: PrintRequest): Print {
    const { printSizeMm, minWallMm } = this.settings;
    return { ...request, sizeMm: request.sizeMm ?? printSizeMm, minWallMm: request.minWallMm ?? minWallMm };
  }

  async printFile(pieceId: string, print: Print, marksThinPlaces = false): Promise<NamedFile & { check: PrintCheck }> {
    const words = badgeWords(this.pieces.byId(pieceId).badge);
    const { bytes, check } = await this.lanes.prints.run(
      "print",
      this.pieces.work(pieceId),
      this.pieces.file(pieceId, "colours"),
      print.format,
      {
        ...print,
        words: print.engrave ? words : undefined,
        maxTriangles: print.simplify ? MAIL_TRIANGLES : undefined,
        marksThinPlaces,
      },
    );
    return { name: `glypt-${words}.${print.format}`, type: MEDIA_TYPES[print.format], bytes: asBuffer(bytes), check };
  }

  async thumbnail(pieceId: string): Promise<Buffer> {
    const kept = this.pieces.file(pieceId, "thumbnail");
    if (kept) return asBuffer(kept);
    const colours = this.pieces.file(pieceId, "colours");
    const png = await this.lanes.prints.run("thumbnail", this.pieces.work(pieceId), colours);
    // Colours may have come in the meantime.
    if (this.roomMb > 1 && this.pieces.byId(pieceId).isColoured === Boolean(colours))
      this.pieces.saveFile(pieceId, "thumbnail", png);
    return asBuffer(png);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.lanes).map((lane) => lane.close()));
    this.db.close();
  }
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
