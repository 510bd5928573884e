import { setTimeout as sleep } from "node:timers/promises";
import { badgeWords } from "../src/protocol/badge";
import { TestVenue } from "../test/support/venue";
import { median } from "./measure";

const THUMBNAILS = 24;
const ROUNDS = 5;
/** Time for the other work to be well under way. */
const HEAD_START_MS = 500;

/** A print check alone, and then behind a page of new thumbnails and a visitor's dearest request. They take turns. */
export async function staffWait(bytes) {
  const venue = await TestVenue.open();
  const headset = await venue.headset();
  const upload = async () => (await headset.upload({ bytes })).body;
  const piece = await upload();
  const timeCheck = async () => {
    const start = performance.now();
    const { status } = await venue.staff("GET", `/api/pieces/${piece.id}/check`);
    if (status !== 200) throw new Error(`The print check answered ${status}.`);
    return performance.now() - start;
  };
  await timeCheck();

  const alone = [];
  const loaded = [];
  for (let round = 0; round < ROUNDS; round++) {
    const others = await Promise.all(Array.from({ length: THUMBNAILS }, upload));
    alone.push(await timeCheck());
    const leaving = new AbortController();
    const ask = (path, headers = {}) => fetch(venue.address + path, { headers, signal: leaving.signal });
    const thumbnails = Promise.all(
      others.map(({ id }) => ask(`/api/pieces/${id}/thumbnail`, { cookie: venue.cookie })),
    );
    const visitor = ask(`/api/public/pieces/${badgeWords(others[0].badge)}/print?thicken=true&minWallMm=10`);
    let isLoaded = true;
    const load = Promise.allSettled([thumbnails, visitor].map((work) => work.finally(() => (isLoaded = false))));
    await sleep(HEAD_START_MS);
    if (!isLoaded) throw new Error("The load was over before the print check began.");
    loaded.push(await timeCheck());
    leaving.abort();
    await load;
    await sleep(HEAD_START_MS);
  }
  return { staffCheckMs: median(alone), staffWaitRatio: median(loaded) / median(alone) };
}
