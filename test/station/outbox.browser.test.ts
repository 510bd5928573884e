import { join } from "node:path";
import { badgeWords } from "../../src/protocol/badge";
import { emulateQuest, openPage, pairedHeadset, restGpu, SMALL, useBrowser } from "../support/browser";
import { Visitor } from "../support/visitor";
import { glypt, scratchFolder, until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

async function quickVisit(visitor) {
  await visitor.press("Carve freely");
  const badge = await visitor.finish();
  await visitor.press("Got it!");
  return badge;
}

async function badgesOnceThereAre(count, venue) {
  await until(async () => (await venue.pieces()).length >= count);
  return (await venue.pieces()).map(({ badge }) => badgeWords(badge)).sort();
}

test("visits go on with the server down, and a restore from an older backup loses and doubles nothing", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue);
  await visitor.enterVr();
  const backup = join(scratchFolder(), "morning.db");
  expect(glypt("backup", backup, "--data", venue.data).status).toBe(0);
  const badges = [await quickVisit(visitor)];
  await badgesOnceThereAre(1, venue);

  await venue.stop("SIGKILL");
  await visitor.page.evaluate(() => (window.longestWaitMs = 1000));
  badges.push(await quickVisit(visitor), await quickVisit(visitor));
  await visitor.page.getByText("No connection.").waitFor();
  // The disk is gone, and with it a piece that had been acknowledged.
  venue.data = scratchFolder();
  expect(glypt("restore", backup, "--data", venue.data).status).toBe(0);
  await venue.start();
  // A restore revives no session.
  await venue.signIn();
  expect(await badgesOnceThereAre(3, venue)).toEqual([...new Set(badges)].sort());
  await until(async () => (await visitor.station()).report?.unsent === 0);
  expect(await venue.pieces()).toHaveLength(3);
  await until(async () => (await venue.get("/api/statistics")).total.finished === 3);
  expect((await venue.get("/api/statistics")).total).toMatchObject({ visits: 3, started: 0, pieces: 3 });
});

test("an unpaired headset keeps its piece over a reload, and sends it once staff approve its code", async () => {
  const venue = await TestVenue.open();
  const context = await shared.browser.newContext({ viewport: SMALL });
  await emulateQuest(context);
  await restGpu(context);
  const page = await openPage(context, venue.address);
  const visitor = new Visitor(page);
  await visitor.enterVr();
  await visitor.press("Carve freely");
  await visitor.finish();
  await page.getByText("no badge to give").waitFor();
  await page.reload();
  const [code] = /\d{4}/.exec(await page.getByText("Code for the staff").textContent());
  expect(await venue.pieces()).toEqual([]);
  await venue.staff("POST", "/api/stations", { code, name: "Late" });
  expect(await until(async () => (await venue.pieces())[0])).toMatchObject({ stationName: "Late" });
});

test("with the headset's disk full and no server, the piece waits on show until one of them is back", async () => {
  const venue = await TestVenue.open();
  // Room for the badges, but not for a rock.
  const visitor = await pairedHeadset(shared.browser, venue, { quotaSize: 200_000 });
  const { page } = visitor;
  await visitor.enterVr();
  await visitor.startCarving();
  await visitor.moveTip([0.5, 0.5, 1.2]);
  await visitor.meanwhile(() => until(async () => /storage is full/.test((await visitor.station()).report.problem)));

  await venue.stop();
  await visitor.press("Finish");
  await visitor.press("Yes");
  await page.getByText("Your piece is still here").waitFor();
  expect((await visitor.sees()).phase).toBe("saving");
  await venue.start();
  const badge = await visitor.readBadge();
  expect(await badgesOnceThereAre(1, venue)).toEqual([badge]);
});
