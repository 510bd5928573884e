// The headset's page.
import "../../core/zod-without-eval";
import { createCanvasScene } from "../../render/canvas-scene";
import { Station } from "../../station/station";
import { StationStore } from "../../station/station-store";
import { messageOf } from "../../core/refusal";
import { AssetShelf } from "./asset-shelf";
import { EntryButtons } from "./entry-buttons";
import { Exhibit } from "./exhibit";
import { inspect } from "./inspection";
import { Place } from "../workshop/place";
import { byId } from "../workshop/signs";
import { Workshop } from "../workshop/workshop";

const NOISE_RETRY_MS = 5000;

async function start(): Promise<void> {
  const canvas = byId<HTMLCanvasElement>("view");
  const scene = createCanvasScene(canvas);
  const engine = scene.getEngine();
  const store = await StationStore.open();
  // Asks the browser never to clear the outbox to make room.
  void navigator.storage?.persist?.();
  const station = new Station(store, await store.secret(), await store.settings());
  const shelf = new AssetShelf(station.secret);
  const [workshop, drafts] = await Promise.all([Workshop.load(scene), store.drafts(), shelf.loadOpening()]);

  const place = new Place(workshop, canvas);
  const exhibit = new Exhibit(place, station, shelf, drafts);
  const entry = new EntryButtons(place.vr, exhibit.screens, () => exhibit.startSelfTest());
  exhibit.onRefresh = () => entry.refresh();
  place.vr.onChange = () => {
    place.signs.setInVr(place.vr.isActive);
    workshop.showSurroundings({ isPassthrough: place.vr.isPassthrough });
    if (!place.vr.isActive) engine.resize();
    exhibit.refresh();
  };
  addEventListener("resize", () => place.vr.isActive || engine.resize());
  exhibit.refresh();
  performance.mark("opening panel");

  let [frames, last] = [0, performance.now()];
  engine.runRenderLoop(() => {
    const now = performance.now();
    exhibit.frame((now - last) / 1000);
    last = now;
    frames++;
  });
  let counted = 0;
  setInterval(() => ([exhibit.framesPerSecond, counted] = [(frames - counted) / 2, frames]), 2000);
  Object.assign(window, { glypt: { inspect: () => inspect(exhibit, frames) } });

  const loadNoise = () => void workshop.daylight.loadNoise().catch(() => setTimeout(loadNoise, NOISE_RETRY_MS));
  loadNoise();
  await station.run(exhibit);
}

start().catch((error: unknown) => {
  byId("main").textContent = `Glypt could not start: ${messageOf(error)}`;
  byId("main").hidden = false;
});
