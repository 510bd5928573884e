import { randomUUID } from "node:crypto";
import { badgeWords } from "../visit/badge";
import type { Print, PrintRequest, Smtp } from "../visit/booth-wire";
import { type Settings, settingsSchema } from "../visit/settings";
import { Badges } from "./store/badges";
import { roomMb } from "./store/data-folder";
import type { Database } from "./store/database";
import { Mails } from "./store/mails";
import { Orders } from "./store/orders";
import { Pieces } from "./store/pieces";
import { Staff } from "./store/staff";
import { Stations } from "./store/stations";
import { WorkerLane } from "./worker-lane";

const MEDIA_TYPES = { stl: "model/stl", "3mf": "model/3mf" };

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
  readonly epoch: string;
  readonly lanes = { uploads: new WorkerLane(), prints: new WorkerLane() };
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
    this.epoch = db.kept<string>("epoch") ?? db.keep("epoch", randomUUID());
  }

  get settings(): Settings {
    return settingsSchema.parse(this.db.kept("settings") ?? {});
  }

  get smtp(): Smtp | undefined {
    return this.db.kept("smtp");
  }

  get roomMb(): number {
    return roomMb(this.db, this.limitMb);
  }

  /** Fills in what staff left to the settings. */
  printFor(request: PrintRequest): Print {
    return { ...request, sizeMm: request.sizeMm ?? this.settings.printSizeMm };
  }

  async printFile(pieceId: string, print: Print): Promise<NamedFile> {
    const name = `glypt-${badgeWords(this.pieces.byId(pieceId).badge)}.${print.format}`;
    const bytes = await this.lanes.prints.run("print", this.pieces.work(pieceId), print);
    return { name, type: MEDIA_TYPES[print.format], bytes: asBuffer(bytes) };
  }

  async thumbnail(pieceId: string): Promise<Buffer> {
    const kept = this.pieces.file(pieceId, "thumbnail");
    if (kept) return asBuffer(kept);
    const png = await this.lanes.prints.run("thumbnail", this.pieces.work(pieceId));
    if (this.roomMb > 1) this.pieces.saveFile(pieceId, "thumbnail", png);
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
