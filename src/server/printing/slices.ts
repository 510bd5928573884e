// Measures the waiting orders, and slices them and the plates, one at a time and in the background.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { SIDES } from "../../export/outline";
import { fitsAlone, packPlate, type Shape, type Spot } from "../../export/pack-plate";
import { badgeWords } from "../../protocol/badge";
import type { Order } from "../../protocol/booth-wire";
import { type Cost, costSchema, type PlateFacts } from "../../protocol/printing-wire";
import { orNotFound } from "../http-error";
import type { Plate, Plates } from "../store/plates";
import { type Printer, type Printers, usableBed } from "../store/printers";
import { asBuffer, type NamedFile, type Venue } from "../venue";
import { keyOf, ResultCache } from "./result-cache";
import { findSlicer, slice } from "./slicer";

const shapeSchema = z.object({ outline: z.array(z.number()).length(SIDES), heightMm: z.number() });

type Layout = { order: Order; place: Spot }[];

export interface PlateSlice {
  slicing: PlateFacts["slicing"];
  problem: string;
  cost?: Cost;
  /** The G-code of what is on the plate now. Its name changes with the plate's orders and with the profile. */
  path?: string;
}

export class Slices {
  readonly cache: ResultCache;
  private isWorking = false;

  constructor(
    private readonly venue: Venue,
    private readonly printers: Printers,
    private readonly plates: Plates,
  ) {
    this.cache = new ResultCache(join(dirname(venue.db.path), "slices"), venue.stopping);
  }

  shapeOf(order: Order): Shape | undefined {
    return this.cache.get(shapeSchema, shapeKey(order));
  }

  /** What the order would take alone on this printer's bed. */
  costOf(order: Order, printer: Printer): Cost | undefined {
    return this.cache.get(costSchema, costKey(order, printer));
  }

  failureOf(order: Order, printers: Printer[]): string {
    const keys = [shapeKey(order), ...printers.map((printer) => costKey(order, printer))];
    return keys.map((key) => this.cache.failureOf(key)).find(Boolean) ?? "";
  }

  ofPlate(plate: Plate): PlateSlice {
    const printer = this.printers.find(plate.printerId);
    if (!printer?.profile) return { slicing: "off", problem: "" };
    const key = plateKey(this.plates.contentsOf(plate), printer);
    const cost = this.cache.get(costSchema, key);
    const path = this.cache.pathOf(key, "gcode");
    if (cost && existsSync(path)) return { slicing: "done", problem: "", cost, path };
    const problem = this.cache.failureOf(key);
    if (problem) return { slicing: "failed", problem };
    return { slicing: plate.state === "waiting" && findSlicer() ? "busy" : "off", problem };
  }

  async measure(order: Order): Promise<void> {
    if (this.shapeOf(order)) return;
    const { venue } = this;
    await this.cache.make(shapeKey(order), (signal) =>
      venue.lanes.batch.runLazily("shape", () => [venue.printTask(order.pieceId, order.print)], signal),
    );
  }

  /** With its colours, for staff to open in a slicer. The file's name lists the filaments in their order. */
  async modelOf(plate: Plate, signal: AbortSignal): Promise<NamedFile> {
    const printer = this.printers.find(plate.printerId);
    const middle = printer?.profile?.middle ?? [plate.bed.widthMm / 2, plate.bed.depthMm / 2];
    const { bytes, filaments } = await this.model(this.plates.contentsOf(plate), middle, true, signal);
    const name = `${["glypt-plate", plate.number, ...filaments].join("-")}.3mf`;
    return { name, type: "model/3mf", bytes: asBuffer(bytes) };
  }

  /** Drops what is out of date, and resolves when all that is missing is made, or at once if that is under way. */
  async catchUp(): Promise<void> {
    this.cache.keepOnly(this.keysInUse());
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      while (!this.venue.stopping.aborted) {
        const task = this.nextTask();
        if (!task) break;
        await task;
      }
    } finally {
      this.isWorking = false;
    }
  }

  private keysInUse(): Set<string> {
    const printers = this.printers.list();
    const keys = this.venue.orders
      .list()
      .filter(({ state }) => state === "ordered" || state === "printing")
      .flatMap((order) => [shapeKey(order), ...printers.map((printer) => costKey(order, printer))]);
    for (const plate of this.plates.list()) {
      const printer = printers.find(({ id }) => id === plate.printerId);
      if (printer && plate.state !== "done") keys.push(plateKey(this.plates.contentsOf(plate), printer));
    }
    return new Set(keys);
  }

  /** Starts what is most urgent. Plates come before single orders, since a printer may be standing idle for one. */
  private nextTask(): Promise<void> | undefined {
    const printers = this.printers.list();
    if (printers.length === 0) return undefined;
    const queue = this.plates.unplacedOrders();
    const unmeasured = queue.find((order) => !this.shapeOf(order) && !this.cache.failureOf(shapeKey(order)));
    if (unmeasured) return this.measure(unmeasured);
    if (!findSlicer()) return undefined;
    const plate = this.plates.list().find((plate) => this.ofPlate(plate).slicing === "busy");
    if (plate) {
      const printer = this.printers.byId(plate.printerId);
      const layout = this.plates.contentsOf(plate);
      const key = plateKey(layout, printer);
      return this.slice(key, layout, printer, this.cache.pathOf(key, "gcode"));
    }
    for (const order of queue) {
      const shape = this.shapeOf(order);
      for (const printer of printers) {
        const key = costKey(order, printer);
        const bed = usableBed(printer);
        const isMissing = printer.profile && !this.costOf(order, printer) && !this.cache.failureOf(key);
        if (isMissing && shape && fitsAlone(shape, bed))
          return this.slice(key, [{ order, place: packPlate([shape], bed)[0] }], printer);
      }
    }
    return undefined;
  }

  /** In one filament: more would need a wipe tower's room on the bed, and staff to load the right spools. */
  private slice(key: string, layout: Layout, printer: Printer, out?: string): Promise<void> {
    return this.cache.make(key, async (signal) => {
      const profile = orNotFound(this.printers.profileOf(printer.id), "profile");
      const { bytes } = await this.model(layout, orNotFound(printer.profile, "profile").middle, false, signal);
      return slice({ model: bytes, profile, folder: this.cache.folder, out, signal });
    });
  }

  private model(layout: Layout, [middleX, middleY]: number[], isColoured: boolean, signal: AbortSignal) {
    const parts = () =>
      layout.map(({ order, place }) => ({
        task: this.venue.printTask(order.pieceId, order.print),
        name: badgeWords(order.badge),
        x: middleX + place.x,
        y: middleY + place.y,
        radians: (2 * Math.PI * place.turn) / SIDES,
      }));
    return this.venue.lanes.batch.runLazily("plate", () => [parts(), isColoured], signal);
  }
}

/** Each of these names a file in the cache, by all that the file depends on. */
function shapeKey({ pieceId, print }: Order): string {
  return keyOf("shape", pieceId, print);
}

function costKey({ pieceId, print }: Order, { profile }: Printer): string {
  return keyOf("cost", pieceId, print, profile?.digest);
}

function plateKey(layout: Layout, { profile }: Printer): string {
  const parts = layout.map(({ order, place }) => [order.number, order.pieceId, order.print, place]);
  return keyOf("plate", parts, profile?.digest);
}
