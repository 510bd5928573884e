import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { accessibilityFaults, tabTo } from "../support/accessibility";
import { holdBackAnswer, openBooth, openPage, screenshot, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { PASSWORD, SAMPLE, TestVenue } from "../support/venue";

const shared = useBrowser();
const MARKUP = "<img src=x onerror=alert(1)>";
/** A red stroke. */
const PAINTING = readFileSync("test/samples/v1.glyptp");

/** Waits until a fiftieth of a still picture has mostly this channel's colour. */
function showsColour(canvas, channel) {
  const shareOf = (canvas, channel) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + channel] > 20 + Math.max(data[at + ((channel + 1) % 3)], data[at + ((channel + 2) % 3)])) count++;
    }
    return (4 * count) / data.length;
  };
  return until(async () => (await canvas.evaluate(shareOf, channel)) > 0.02);
}

test("a screen follows the work that staff approve, shows no badge, and cannot open the booth, which can revoke it", async () => {
  const venue = await TestVenue.open();
  const headset = await venue.headset(MARKUP);
  const draft = randomUUID();
  const autosave = (mode, bytes) =>
    headset.call("PUT", `/api/station/drafts/${draft}?mode=${mode}&stone=jade&secondsLeft=9`, bytes);
  const report = () => headset.report({ phase: "sculpting" }).catch(() => undefined);
  const reports = setInterval(report, 2000).unref();
  await report();
  await autosave("free", SAMPLE);

  const booth = await openBooth(shared.browser, venue);
  booth.on("dialog", (dialog) => dialog.accept());
  const button = (name) => booth.getByRole("button", { name, exact: true });
  await booth.getByRole("link", { name: "Wall" }).tap();
  await tabTo(booth.getByLabel("Only what staff have approved"));
  await booth.keyboard.press("Space");
  await booth.getByText("Waits for approval").waitFor();
  expect(await accessibilityFaults(booth)).toEqual([]);

  const screen = await shared.browser.newContext({ viewport: { width: 400, height: 300 } });
  const lateRefusal = await holdBackAnswer(screen, "GET", "/api/wall/live");
  const wall = await openPage(screen, `${venue.address}/wall`);
  await until(() => lateRefusal.deliver);
  await wall.getByLabel("Staff password").fill(PASSWORD);
  await wall.keyboard.press("Enter");
  await wall.getByRole("heading", { name: "Glypt" }).waitFor();
  await lateRefusal.deliver();
  await (await openPage(screen, `${venue.address}/booth`)).getByLabel("Staff password").waitFor();
  await wall.bringToFront();

  await booth.getByRole("link", { name: "Headsets" }).tap();
  await showsColour(booth.getByRole("region", { name: MARKUP }).locator("canvas"), 1);
  expect(await accessibilityFaults(booth)).toEqual([]);
  await button("Approve for the wall").tap();
  await showsColour(wall.locator(".still canvas"), 1);
  expect(await wall.locator("body").textContent()).toBe(`Being made right now${MARKUP}`);
  await booth.getByRole("link", { name: "Find a piece" }).tap();
  await autosave("paint", PAINTING);
  await showsColour(wall.locator(".still canvas"), 0);
  expect(await accessibilityFaults(wall)).toEqual([]);
  await screenshot(wall, "live-wall");

  clearInterval(reports);
  await headset.call("PUT", `/api/station/pieces/${randomUUID()}?mode=free&finishedAt=1&draft=${draft}`, SAMPLE);
  await wall.locator("canvas").waitFor({ state: "detached" });
  await booth.getByRole("link", { name: "Wall" }).tap();
  await tabTo(button("Approve"));
  await booth.keyboard.press("Enter");
  await wall.locator(".view[aria-busy=false]").waitFor();
  expect(await wall.locator("body").textContent()).toBe("");
  await booth.locator(".pieces").getByRole("button", { name: "Hide" }).tap();
  await wall.locator("canvas").waitFor({ state: "detached" });
  await button("Revoke").tap();
  await wall.getByText("Show the wall on this screen").waitFor();
  expect(booth.faults).toEqual([]);
});
