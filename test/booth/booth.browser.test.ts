import { unzipSync } from "fflate";
import { databasePath } from "../../src/server/store/data-folder";
import { Database } from "../../src/server/store/database";
import { badgeWords } from "../../src/protocol/badge";
import { downloadBy, holdBackAnswer, openBooth, openPage, screenshot, useBrowser } from "../support/browser";
import { scratchFolder, until } from "../support/command";
import { startMailServer, stopMailServers } from "../support/mail-server";
import { expectPrintable, inspectStl } from "../support/stl";
import { PASSWORD, TestVenue } from "../support/venue";

const shared = useBrowser();
afterEach(stopMailServers);

const MARKUP = "<img src=x onerror=alert(1)>";

async function venueWithPiece() {
  const venue = await TestVenue.open();
  const piece = (await (await venue.headset(MARKUP)).upload()).body;
  return { venue, piece, words: badgeWords(piece.badge) };
}

test("by keyboard, staff sign in, find a piece, order it, and get its slip and the ZIP", async () => {
  const { venue, piece, words } = await venueWithPiece();
  const page = await openPage(await shared.browser.newContext(), `${venue.address}/booth`);
  const enter = async (label, text) => {
    await page.getByLabel(label).fill(text);
    await page.keyboard.press("Enter");
  };
  // A refusal makes the page ask whether it is signed in. That answer is overtaken by the right password.
  await page.getByLabel("Staff password").waitFor();
  const lateAnswer = await holdBackAnswer(page.context(), "GET", "/api/public/session");
  await enter("Staff password", "a guess");
  await page.getByText("The password is wrong.").waitFor();
  await until(() => lateAnswer.deliver);
  page.faults = [];
  await enter("Staff password", PASSWORD);
  await page.getByLabel("Badge words").waitFor();
  await lateAnswer.deliver();
  await page.getByLabel("Badge words").fill(badgeWords(piece.badge, "de").toUpperCase().replaceAll("-", ", "));
  await page.getByText("Found it").waitFor();
  await page.keyboard.press("Enter");
  await page.getByText(`on ${MARKUP}`).waitFor();

  await page.locator(".view[aria-busy=false]").waitFor();
  const canvas = page.locator("canvas");
  await canvas.focus();
  const front = await canvas.screenshot();
  await page.keyboard.press("ArrowRight");
  await until(async () => !(await canvas.screenshot()).equals(front));

  await page.getByLabel("Longest side").fill("50");
  await enter("Note for the printer", MARKUP);
  await page.getByRole("link", { name: `${venue.address}/b/${words}` }).waitFor();
  await screenshot(page, "booth-slip");
  let letOrdersLoad;
  const mayLoad = new Promise((resolve) => (letOrdersLoad = resolve));
  await page.route("**/api/orders", (route) => mayLoad.then(() => route.continue()));
  await page.getByRole("link", { name: "Prints" }).click();
  await page.getByRole("button", { name: "Select all", disabled: true }).waitFor();
  letOrdersLoad();
  await page.getByRole("button", { name: "Select all" }).click();
  const [[name, stl]] = Object.entries(unzipSync((await downloadBy(page, "Download 1 as ZIP")).bytes));
  expect(name).toBe(`order-1-glypt-${words}.stl`);
  const { min, max } = expectPrintable(inspectStl(stl));
  expect(Math.max(...max.map((high, axis) => high - min[axis]))).toBeCloseTo(50, 3);
  await page.getByRole("button", { name: "ready" }).click();
  await until(async () => (await venue.get("/api/orders"))[0].state === "ready");

  // An order that an earlier release let in, although it cannot be printed.
  new Database(databasePath(venue.data)).run(
    "UPDATE orders SET print = json_set(print, '$.thicken', json('true'), '$.minWallMm', 10)",
  );
  await downloadBy(page, "Download 1 as ZIP");
  await page.getByText(`it lacks what cannot be printed. Order 1, ${words}: Walls of 10 mm`).waitFor();
  expect(page.faults).toEqual([]);
});

test("the booth says that mail is not set up, then sends through the server that staff enter", async () => {
  const { venue, words } = await venueWithPiece();
  const { port, inbox } = await startMailServer();
  const page = await openBooth(shared.browser, venue);
  await page.locator(".pieces a").click();
  await page.getByText("E-mail is not set up.").getByRole("link").click();
  await page.getByLabel("Host").fill("127.0.0.1");
  await page.getByLabel("Port").fill(String(port));
  await page.getByLabel("Security").selectOption("none");
  await page.getByLabel("User").fill("booth");
  await page.getByLabel("Password").fill("stamp");
  await page.getByLabel("Sender's address").fill("booth@museum.example");
  await page.getByRole("button", { name: "Save and check" }).click();
  await page.getByText("A test mail is on its way to booth@museum.example.").waitFor();
  expect(inbox).toMatchObject([{ to: [{ address: "booth@museum.example" }], subject: "Test mail from Glypt" }]);
  await page.goBack();
  await page.getByLabel("Address", { exact: true }).fill("visitor@home.example");
  await page.getByRole("button", { name: "Send" }).click();
  expect((await until(() => inbox[1])).attachments.at(-1).filename).toBe(`glypt-${words}.stl`);
  await page.getByRole("link", { name: "E-mail" }).click();
  await page.getByText("Sent; the address is erased").waitFor();
  expect(page.faults).toEqual([]);
});

test("staff answer a warning, delete a piece, bring it back, back it up, and erase it", async () => {
  const { venue, words } = await venueWithPiece();
  await venue.restartOnDay(10);
  const page = await openBooth(shared.browser, venue);
  const click = (role, name) => page.getByRole(role, { name, exact: true }).click();
  await click("button", "The clock was changed");
  await page.getByText("a jump of 10 days").waitFor({ state: "detached" });
  page.on("dialog", (dialog) => dialog.message().includes(words) && dialog.accept());
  await page.locator(".pieces a").click();
  await click("button", "Delete");
  await page.getByText("No pieces yet").waitFor();
  await page.getByLabel("Badge words").fill(words);
  await click("link", "in the bin");
  await click("button", "Bring back");
  await page.getByText("The bin is empty.").waitFor();

  await click("link", "Backups");
  const folder = scratchFolder();
  await page.getByLabel("Folder").fill(`"${folder}"`);
  await page.keyboard.press("Enter");
  await page.getByText("Saved.").waitFor();
  await click("button", "Back up now");
  await page
    .getByText(/Last good backup.*with 1 piece/)
    .getByText(folder)
    .waitFor();

  await click("link", "Find a piece");
  await page.locator(".pieces a").click();
  await click("button", "Erase now");
  await page.getByText("No piece has these pictures").waitFor();
  expect((await venue.get("/api/bin")).count).toBe(0);
});

test("a visitor's phone shows their piece in its own language, and nothing of the venue's", async () => {
  const { venue, piece, words } = await venueWithPiece();
  const phone = await shared.browser.newContext({ viewport: { width: 360, height: 740 }, locale: "el-GR" });
  const page = await openPage(phone, `${venue.address}/b/${words}`);
  await page.locator(".view[aria-busy=false]").waitFor();
  await screenshot(page, "visitor-page");
  const text = await page.locator("body").textContent();
  expect(text).toContain(badgeWords(piece.badge, "el").replaceAll("-", " "));
  expect(text).not.toContain(MARKUP);
  expectPrintable(inspectStl((await downloadBy(page, "Λήψη για τρισδιάστατη εκτύπωση")).bytes));
  expect(page.faults).toEqual([]);
  await page.goto(`${venue.address}/b/owl-owl-owl-moon`);
  await page.getByText("Δεν υπάρχει έργο").waitFor();
});

test("a link followed just as the booth appears is not missed", async () => {
  const booth = await openBooth(shared.browser, await TestVenue.open());
  await booth.addInitScript(() => {
    const follow = () => document.querySelector("header") && (location.hash = "settings");
    new MutationObserver(follow).observe(document, { childList: true, subtree: true });
  });
  await booth.reload();
  await booth.getByRole("link", { name: "Settings" }).and(booth.locator("[aria-current=page]")).waitFor();
  expect(booth.faults).toEqual([]);
});
