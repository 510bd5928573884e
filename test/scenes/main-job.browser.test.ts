import { badgeWords } from "../../src/protocol/badge";
import { readGlypt } from "../../src/volume/glypt-file";
import {
  downloadBy,
  emulateQuest,
  openPage,
  pairedHeadset,
  restGpu,
  screenshot,
  SMALL,
  useBrowser,
} from "../support/browser";
import { Visitor } from "../support/visitor";
import { until } from "../support/command";
import { differences, solidOf } from "../support/shapes";
import { expectPrintable, inspectStl } from "../support/stl";
import { PASSWORD, TestVenue } from "../support/venue";

const shared = useBrowser();

test("a newcomer sets up, carves in VR until the time is up, and downloads those edits at the booth", async () => {
  const venue = await new TestVenue().start();
  const context = await shared.browser.newContext({ viewport: { width: 1100, height: 800 } });
  await emulateQuest(context);
  await restGpu(context);
  const booth = await openPage(context, venue.setupLink);
  await booth.getByLabel("Choose the staff password").fill(PASSWORD);
  await booth.getByLabel("Type it again").fill(PASSWORD);
  await booth.keyboard.press("Enter");
  await booth.getByRole("link", { name: "Settings" }).click();
  await booth.getByLabel("Length (seconds)").fill("60");
  await booth.getByRole("button", { name: "Save settings" }).click();
  await booth.getByText("Saved.").waitFor();
  await booth.getByRole("link", { name: "Headsets" }).click();

  const page = await openPage(context, venue.address);
  await page.setViewportSize(SMALL);
  await booth.getByText("300 badges in reserve").waitFor();
  const visitor = new Visitor(page);
  // Each stage is really drawn for some frames, so that a fault in drawing it shows.
  await visitor.drawFrames();
  await visitor.enterVr();
  await visitor.look([0, 1.6, 0], [0, 1.2, -0.6]);
  await visitor.drawFrames();
  await visitor.press("Carve freely");
  await visitor.take("ball-large");
  expect(await visitor.frames(5)).toMatchObject({ phase: "ready", secondsLeft: 60 });

  await visitor.moveTip([0.5, 0.5, 1.05]);
  await visitor.button("trigger", 1);
  await visitor.moveTip([0.5, 0.5, 0.5]);
  await visitor.drawFrames(8);
  await visitor.stroke([0.5, 0.5, 0.5], [0.5, 0.5, 0.5], [0.5, 0.5, 0]);
  for (const back of [0.5, 1.1]) await visitor.moveTip([0.5, 0.5, back]);
  expect(await visitor.sees()).toMatchObject({ phase: "sculpting", tally: { added: 0, fallen: 0 } });

  // A post of paste on the stand's near right corner, which the chisel then fells.
  await visitor.take("fill");
  await visitor.stroke(...Array.from({ length: 21 }, (_, i) => [0.94, 0.02 + 0.03 * i, 0.94]));
  expect((await visitor.sees()).tally.added).toBeGreaterThan(2000);
  await visitor.take("chisel");
  await visitor.stroke([0.94, 0.25, 1.1], [0.94, 0.25, 0.86]);
  await visitor.until(({ tally }) => tally.fallen > 1000);

  await visitor.waitAbout(({ secondsLeft }) => secondsLeft < 29);
  expect(await page.locator("#notice").textContent()).toBe("Time for the last touches!");
  await visitor.waitAbout(({ phase }) => phase !== "sculpting");
  const badge = await visitor.readBadge();
  await visitor.drawFrames();
  await visitor.press("Got it!");
  await visitor.until(({ phase, inVr }) => phase === "choosing" && inVr);
  await booth.getByText("Last badge").waitFor();
  await booth.getByText("0 unsent").waitFor();
  await page.close();

  await booth.evaluate(() => (window.draws = true));
  await booth.getByRole("link", { name: "Find a piece" }).click();
  for (const word of badge.split("-")) await booth.getByRole("button", { name: word, exact: true }).click();
  await booth.getByRole("heading", { name: "Found it" }).waitFor();
  await booth.locator(".pieces a").click();
  await booth.locator(".view[aria-busy=false]").waitFor();
  await screenshot(booth, "main-job-booth");
  const { name, bytes } = await downloadBy(booth, "Download STL");
  expect(name).toBe(`glypt-${badge}.stl`);

  const { points, min, max, genus } = expectPrintable(inspectStl(bytes));
  expect(genus).toBe(1);
  expect(max[2]).toBeCloseTo(80, 3);
  const post = points.filter(([x, y]) => x > max[0] - 9 && y < min[1] + 9).map(([, , z]) => z);
  const stump = post.reduce((a, b) => Math.max(a, b));
  expect(stump).toBeGreaterThan(15);
  expect(stump).toBeLessThan(26);
  expect([...page.faults, ...booth.faults]).toEqual([]);
});

test("without a headset, the mouse frees a hidden figure and the page offers its STL", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue, { viewport: { width: 640, height: 480 }, isQuest: false });
  const { page } = visitor;
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  expect(await page.getByRole("button", { name: "Enter VR" }).isDisabled()).toBe(true);
  expect(await page.locator("#why-not").textContent()).toMatch(/mouse or touch/);
  for (const name of ["Jade", "Find a figure", "Owl", "Large bit"]) await press(name);
  await page.mouse.move(320, 200);
  await page.mouse.down();
  await visitor.until(({ progress }) => progress > 0.002);
  await page.mouse.move(320, 290, { steps: 30 });
  await visitor.until(({ progress }) => progress > 0.01);
  await page.mouse.up();
  for (const name of ["Finish", "Yes"]) await press(name);

  const badge = await visitor.readBadge();
  expectPrintable(inspectStl((await downloadBy(page, "Download STL")).bytes));
  const [piece] = await until(async () => (await venue.pieces()).length > 0 && venue.pieces());
  expect({ ...piece, badge: badgeWords(piece.badge) }).toMatchObject({ badge, mode: "reveal", stone: "jade" });
  // The rock that was left fell away, so the child takes home the owl itself.
  const work = await venue.staff("GET", `/api/pieces/${piece.id}/file`);
  const owl = await venue.call("GET", "/assets/stones-128/owl.glypt");
  expect(differences(solidOf(readGlypt(work.bytes)), solidOf(readGlypt(owl.bytes)))).toBe(0);
  expect(page.faults).toEqual([]);
});
