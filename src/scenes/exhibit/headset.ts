// The entry point of the headset's page: it builds the exhibit, and runs the render loop and the station.
import "../../core/zod-without-eval";
import { stationSecret } from "../../protocol/station-database";
import { createCanvasScene } from "../../render/canvas-scene";
import { veinNoise } from "../../volume/stone/veins";
import { keepOfflineCopy } from "../../station/offline-copy";
import { Station } from "../../station/station";
import { StationStore } from "../../station/station-store";
import { VisitLog } from "../../station/visit-log";
import { warmUpTools } from "../../tools/warm-up";
import { messageOf } from "../../core/refusal";
import { AssetCache } from "./asset-cache";
import { EntryButtons } from "./entry-buttons";
import { Exhibit } from "./exhibit";
import { inspect } from "./inspection";
import { AutoEntry } from "../input/auto-entry";
import { Place } from "../workshop/place";
import { byId } from "../workshop/signs";
import { Workshop } from "../workshop/workshop";

const RETRY_MS = 5000;
/** The frame rate that staff see is the mean over this long. */
const FRAME_RATE_SECONDS = 2;

async function start(): Promise<void> {
  const autoEntry = new AutoEntry();
  const canvas = byId<HTMLCanvasElement>("view");
  const scene = createCanvasScene(canvas);
  const engine = scene.getEngine();
  const store = await StationStore.open();
  // Asks the browser never to clear the outbox to make room.
  if (navigator.storage?.persist) void navigator.storage.persist();
  const station = new Station(store, await stationSecret(), await store.settings(), await VisitLog.open(store));
  const assets = new AssetCache(station.secret);
  const [workshop, drafts] = await Promise.all([
    Workshop.load(scene),
    station.unfinishedPieces(),
    assets.loadOpening(),
  ]);

  const place = new Place(workshop, canvas);
  const exhibit = new Exhibit(place, station, assets, drafts);
  const entry = new EntryButtons(place.vr, exhibit.screens, station, () =>
    exhibit.visit.send({ type: "startSelfTest" }),
  );
  exhibit.onRefresh = () => entry.refresh();
  place.vr.onChange = () => {
    place.signs.setInVr(place.vr.isActive);
    workshop.showSurroundings({ isPassthrough: place.vr.isPassthrough });
    if (place.vr.isActive) place.sounds.start();
    else engine.resize();
    autoEntry.offer();
    exhibit.refresh();
    station.syncNow();
  };
  // A session that began with no click may have to wait for its first press before it can sound.
  place.vr.onPress = () => place.sounds.start();
  addEventListener("resize", () => {
    if (!place.vr.isActive) engine.resize();
  });
  exhibit.refresh();
  performance.mark("opening panel");

  let frames = 0;
  let last = performance.now();
  engine.runRenderLoop(() => {
    const now = performance.now();
    exhibit.frame((now - last) / 1000);
    last = now;
    frames++;
  });
  let counted = 0;
  setInterval(() => {
    exhibit.framesPerSecond = (frames - counted) / FRAME_RATE_SECONDS;
    counted = frames;
  }, 1000 * FRAME_RATE_SECONDS);
  Object.assign(window, { glypt: { inspect: () => inspect(exhibit, frames) } });
  autoEntry.start(place.vr);
  keepOfflineCopy(exhibit);

  keepTrying(() => workshop.daylight.loadNoise());
  keepTrying(() => workshop.loadLandscape());
  // Worked out now, while nobody waits for a stone.
  setTimeout(() => veinNoise(station.settings.resolution));
  runInPieces(warmUpTools());
  await station.run(exhibit);
}

/** Lets frames and presses in between the steps of some work. */
function runInPieces(work: Iterator<void>): void {
  setTimeout(() => {
    if (!work.next().done) runInPieces(work);
  });
}

/** For what the exhibit can open without. */
function keepTrying(load: () => Promise<void>): void {
  load().catch(() => setTimeout(() => keepTrying(load), RETRY_MS));
}

start().catch((error: unknown) => {
  byId("main").textContent = `Glypt could not start: ${messageOf(error)}`;
  byId("main").hidden = false;
});
