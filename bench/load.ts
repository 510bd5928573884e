import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { databasePath } from "../src/server/store/data-folder";
import { Badges } from "../src/server/store/badges";
import { Database } from "../src/server/store/database";
import { Pieces } from "../src/server/store/pieces";
import { badgeWords } from "../src/protocol/badge";
import { SAMPLE, TestVenue } from "../test/support/venue";
import { percentile } from "./measure";
import { staffWait } from "./staff-wait";

const HEADSETS = 200;
const STORED = 20_000;
const ROCK = readFileSync("assets/built/stones-128/rock.glypt");

/** Every headset uploads a full-sized rock at the same moment, while staff look badges up. */
export async function load() {
  const venue = await TestVenue.open();
  const headsets = [];
  while (headsets.length < HEADSETS) headsets.push(await venue.headset(`Headset ${headsets.length}`));
  const [{ id: stationId }] = (await venue.get("/api/stations")).stations;
  await venue.stop();
  const db = new Database(databasePath(venue.data));
  const pieces = new Pieces(db, new Badges(db));
  const arrival = { mode: "free", stone: "marble", stationId, isEmpty: false, digest: "", bytes: SAMPLE };
  const stored = db.transaction(() =>
    Array.from({ length: STORED }, (_, i) =>
      pieces.add({ ...arrival, id: randomUUID(), finishedAt: Date.now() - 1000 * i }),
    ),
  );
  db.close();
  await venue.start();
  const badges = [];
  for (const headset of headsets) badges.push((await headset.borrow(1)).badges[0]);

  const start = performance.now();
  let loadSeconds = 0;
  const uploads = Promise.all(headsets.map((headset, i) => headset.upload({ badge: badges[i], bytes: ROCK })));
  void uploads.then(() => (loadSeconds = (performance.now() - start) / 1000));
  const lookups = [];
  while (!loadSeconds || lookups.length < 300) {
    const asked = performance.now();
    const { exact } = await venue.get(`/api/pieces?words=${badgeWords(stored[(97 * lookups.length) % STORED])}`);
    if (!exact) throw new Error("A stored piece was not found.");
    lookups.push(performance.now() - asked);
    await sleep(5);
  }
  const serverMb = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${venue.child.pid}/status`, "utf8"))[1]) / 1024;

  let loadLostPieces = 0;
  for (const badge of badges) {
    const [piece] = await venue.pieces(`words=${badgeWords(badge)}`);
    if (piece?.badge !== badge || !(await venue.staff("GET", `/api/pieces/${piece.id}/file`)).bytes.equals(ROCK))
      loadLostPieces++;
  }
  await venue.stop();
  return { loadSeconds, loadLostPieces, lookupP99Ms: percentile(lookups, 0.99), serverMb, ...(await staffWait(ROCK)) };
}
