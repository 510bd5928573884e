// A headset that a fleet tool starts by its launch link, and wipes.
import { randomUUID } from "node:crypto";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { decode } from "fast-png";
import { Figures } from "../../src/server/store/figures";
import { readGlypt } from "../../src/volume/glypt-file";
import { accessibilityFaults } from "../support/accessibility";
import { launchedHeadset, openBooth, screenshot, useBrowser } from "../support/browser";
import { scratchFolder, until } from "../support/command";
import { SAMPLE, TestVenue } from "../support/venue";

const shared = useBrowser();
const stationAt = async (venue) => (await venue.get("/api/stations")).stations[0];
const voxelsAt = async (venue, path) => readGlypt((await venue.staff("GET", path)).bytes).countSolid();
const WATCH_AUDIO = `window.AudioContext = class extends AudioContext { constructor() { super(); window.audio = this; } };`;

test("it enters VR by every road, calls for a hand when it cannot, and carries on after a wipe", async () => {
  const venue = await TestVenue.open();
  const booth = await openBooth(shared.browser, venue);
  await booth.getByRole("link", { name: "Headsets" }).click();
  await booth.getByText("kiosk mode", { exact: false }).first().click();
  await booth.getByLabel("Label on the headset").fill("Red");
  await booth.getByRole("button", { name: "Make its link" }).click();
  const path = (await booth.getByLabel("Launch link of Red").inputValue()).replace(venue.address, "");
  const card = booth.getByRole("region", { name: "Red" });

  // The browser grants a session while the page is still loading.
  const prepare = `${WATCH_AUDIO} addEventListener("DOMContentLoaded", () => quest.grantSession())`;
  const first = await launchedHeadset(shared.browser, venue, path, { prepare });
  await first.until(({ inVr }) => inVr);
  await until(() => first.page.evaluate(() => window.audio?.state === "running"));
  await first.page.evaluate(() => {
    quest.battery.level = 0.15;
    quest.activeSession.end();
  });
  await card.getByText("It is not in VR").waitFor();
  await card.getByText("battery 15%").waitFor();
  expect(await card.textContent()).not.toMatch(/frames a second/);
  await screenshot(booth, "booth-headsets-needs-hand");
  expect(await accessibilityFaults(booth)).toEqual([]);
  const tabTops = await booth.locator("nav a").evaluateAll((tabs) => tabs.map(({ offsetTop }) => offsetTop));
  expect(new Set(tabTops).size).toBe(1);
  const { width, height } = await first.page.getByRole("button", { name: "Enter VR" }).boundingBox();
  expect(width * height).toBeGreaterThan(0.4 * 256 * 144);
  await first.page.evaluate(() => {
    quest.battery.charging = true;
    quest.acceptOffer();
  });
  await first.until(({ inVr }) => inVr);
  await card.getByText("Needs a hand").waitFor({ state: "detached" });

  await first.startCarving();
  await first.moveTip([0.5, 0.5, 1.3]);
  const draft = await first.meanwhile(() => until(async () => (await venue.get("/api/drafts"))[0]));
  await first.stroke([0.3, 0.7, 1.1], [0.3, 0.7, 0.8]);
  await first.moveTip([0.5, 0.5, 1.3]);
  const { voxels } = await first.until(({ isSettled }) => isSettled);
  await first.meanwhile(() => until(async () => (await voxelsAt(venue, `/api/drafts/${draft.id}/file`)) === voxels));
  await card.getByRole("img", { name: /is making/ }).waitFor();
  expect(first.page.faults).toEqual([]);
  await first.page.context().close();

  // This time it is a packaged app, whose start counts as a press.
  const asApp = "window.getDigitalGoodsService = () => {}; quest.needsPress = false";
  const second = await launchedHeadset(shared.browser, venue, path, { prepare: asApp });
  await second.until(({ inVr }) => inVr);
  await card.getByRole("button", { name: "Give it a badge" }).waitFor();
  await second.press("Carry on");
  expect((await second.until(({ phase }) => phase === "ready")).voxels).toBe(voxels);
  await second.finish();
  const piece = await until(async () => (await venue.pieces())[0]);
  expect(piece.stationName).toBe("Red");
  expect(await voxelsAt(venue, `/api/pieces/${piece.id}/file`)).toBe(voxels);
  expect((await venue.get("/api/stations")).stations).toMatchObject([{ drafts: [] }]);
  const { total } = await until(async () => {
    const statistics = await venue.get("/api/statistics");
    return statistics.total.finished > 0 && statistics;
  });
  expect(total).toMatchObject({ visits: 1, started: 1, finished: 1 });
  // The first loan's 300 badges, and one in place of the one that the wipe retired.
  expect(venue.withDatabase((db) => db.readValue("badgePlace"))).toBe(301);

  // What a visitor throws away does not stay on the server.
  await second.press("Got it!");
  await second.startCarving();
  await second.meanwhile(() => until(async () => (await venue.get("/api/drafts")).length === 1));
  for (const label of ["More", "Start over", "Yes"]) await second.press(label);
  await until(async () => (await venue.get("/api/drafts")).length === 0);
  expect(second.page.faults).toEqual([]);

  // Another headset is dropped, and never comes back.
  const dropped = await venue.headset("Blue");
  await dropped.call("PUT", `/api/station/drafts/${randomUUID()}?mode=free&stone=jade&secondsLeft=9`, SAMPLE);
  await booth.getByRole("region", { name: "Blue" }).getByRole("button", { name: "Give it a badge" }).click();
  await booth.waitForURL(/#piece/);
  expect((await venue.pieces())[0]).toMatchObject({ id: booth.url().split("/").at(-1), stationName: "Blue" });
});

test("it reloads with no server, studio and figures included, and takes an update only after the visit", async () => {
  // A copy of the build, which the test can change.
  const build = scratchFolder();
  cpSync("dist", build, { recursive: true, filter: (path) => !path.includes("stones-256") });
  symlinkSync(resolve("node_modules"), join(build, "node_modules"), "junction");
  const start = () => venue.start(join(build, "node/glypt.js"));
  const venue = TestVenue.prepared();
  await start();
  await venue.signIn();
  const { body: manifest } = await venue.call("GET", "/manifest.webmanifest");
  for (const { src, sizes } of manifest.icons) {
    const { width, height } = decode((await venue.call("GET", src)).bytes);
    expect(`${width}x${height}`).toBe(sizes);
  }
  const stone = readFileSync("assets/built/stones-128/owl.glypt");
  const files = {
    "128.glypt": stone,
    "128-rock.glypt": stone,
    "128.png": readFileSync("assets/built/stones-128/owl.png"),
  };
  const { id: figure } = venue.withDatabase((db) => new Figures(db).add({ name: "Knight", modes: ["remix"] }, files));
  const { path } = (await venue.staff("POST", "/api/launch-links", { name: "Red" })).body;
  const visitor = await launchedHeadset(shared.browser, venue, path, { serviceWorkers: "allow" });
  const { page } = visitor;
  await until(async () => (await stationAt(venue)).report?.hasOfflineCopy);
  await until(() =>
    page.evaluate(async (path) => Boolean(await caches.match(path)), `/api/station/figures/${figure}/128.glypt`),
  );

  await venue.stop();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  await visitor.enterVr();
  await visitor.press("Paint in the air");
  await visitor.finish();
  await visitor.press("Got it!");
  await visitor.press("Change a figure");
  await visitor.press("Knight");
  await visitor.until(({ phase }) => phase === "ready");

  const html = join(build, "web/headset.html");
  writeFileSync(html, readFileSync(html, "utf8").replace("<title>Glypt", "<title>Newer"));
  await start();
  const isWaiting = async () => Boolean((await (await navigator.serviceWorker.ready).update()).waiting);
  await until(() => page.evaluate(isWaiting));
  await page.evaluate(() => quest.activeSession.end());
  // A headset is never silent for long, and its calls must not keep the old service worker in place.
  await page.evaluate(() => setInterval(() => fetch("/api/public/session").then((answer) => answer.text()), 20));
  // Long enough for the page to have looked at the waiting update.
  await page.waitForTimeout(2500);
  expect(await page.title()).toBe("Glypt");
  await venue.staff("POST", `/api/stations/${(await stationAt(venue)).id}/commands`, { action: "reset" });
  await page.waitForFunction(() => document.title === "Newer");
  expect(await venue.pieces()).toMatchObject([{ mode: "paint" }]);
});
