// Forty headsets autosave to one server in real time, through the page's own sender.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ServerError } from "../src/protocol/request";
import { DraftSender } from "../src/station/draft-sender";
import { TestVenue } from "../test/support/venue";
import {
  carvingAutosaves,
  colouredStoneAutosaves,
  fullPaintingAutosaves,
  paintingAutosaves,
  VISIT_SECONDS,
} from "./autosaves";
import { percentile, sum } from "./measure";

const HEADSETS = 40;
/** The headers of a request and its answer, generously. */
const HEADER_BYTES = 1500;
/** How many times as long a Quest 2 is taken to need as this computer. */
const QUEST_SLOWNESS = 5;
/** 20 Mbit/s, for one headset's share of a busy Wi-Fi. */
const WIFI_BYTES_PER_MS = 2500;

export async function drafts() {
  // The slowest come first, so that nothing of them has been compressed before, as after a resumed visit.
  const slowest = [fullPaintingAutosaves(), colouredStoneAutosaves()];
  const carving = carvingAutosaves(128);
  const works = [...slowest, paintingAutosaves(), carvingAutosaves(256), ...Array(HEADSETS).fill(carving)];
  const venue = await TestVenue.open();
  const headsets = [];
  while (headsets.length < works.length) headsets.push(await venue.headset(`Headset ${headsets.length}`));

  let isOver = false;
  const visits = Promise.all(works.map((work, i) => visit(venue, headsets[i], work, i / works.length))).finally(
    () => (isOver = true),
  );
  const waits = [];
  while (!isOver) {
    const asked = performance.now();
    await venue.get("/api/stations");
    waits.push(performance.now() - asked);
    await sleep(100);
  }
  const results = await visits;
  const [fullPainter, colourer, painter, fineCarver, ...carvers] = results;
  const worst = (key, headsets) => Math.max(...headsets.map((headset) => headset[key]));
  return {
    draftKBPerSecond: worst("kbPerSecond", carvers),
    wholeDraftKBPerSecond: sum(carving.saves.map(({ bytes }) => bytes.length)) / 1000 / VISIT_SECONDS,
    draftKBPerSecondAt256: fineCarver.kbPerSecond,
    colouredDraftKBPerSecondAt256: colourer.kbPerSecond,
    paintingDraftKBPerSecond: painter.kbPerSecond,
    fullPaintingDraftKBPerSecond: fullPainter.kbPerSecond,
    draftLossSeconds: worst("lossSeconds", carvers),
    draftLossSecondsAt256: worst("lossSeconds", [fineCarver, colourer]),
    paintingDraftLossSeconds: worst("lossSeconds", [painter, fullPainter]),
    draftsWrong: results.filter(({ isRight }) => !isRight).length,
    draftBoothP99Ms: percentile(waits, 0.99),
  };
}

/** `phase` is the share of an interval by which this headset is behind the first. */
async function visit(venue, headset, { mode, interval, saves }, phase) {
  const id = randomUUID();
  const start = Date.now() + 1000 * interval * phase;
  let draft;
  let reading;
  let sentBytes = 0;
  /** When the work that the server holds was done. */
  let safeUntil = start;
  let lossMs = 0;
  const sender = new DraftSender(
    async () => [(reading = draft)],
    async (method, path, body) => {
      sentBytes += body.length + HEADER_BYTES;
      await sleep(body.length / WIFI_BYTES_PER_MS);
      const { status } = await headset.call(method, path, body);
      if (status !== 200) throw new ServerError(status, `A draft was answered with ${status}.`);
      lossMs = Math.max(lossMs, Date.now() - safeUntil);
      safeUntil = reading.savedAt;
    },
  );
  const sendings = [];
  for (const [save, { bytes, ms }] of saves.entries()) {
    // As in the page, an autosave waits for the one before.
    const savedAt = Math.max(start + 1000 * interval * (save + 1), Date.now());
    await sleep(savedAt + QUEST_SLOWNESS * ms - Date.now());
    draft = { id, choice: { mode, stone: "marble" }, secondsLeft: 100, savedAt, bytes };
    sendings.push(sender.sendAll());
  }
  await Promise.all(sendings);
  return {
    kbPerSecond: sentBytes / 1000 / VISIT_SECONDS,
    lossSeconds: lossMs / 1000,
    isRight: (await venue.staff("GET", `/api/drafts/${id}/file`)).bytes.equals(saves.at(-1).bytes),
  };
}
