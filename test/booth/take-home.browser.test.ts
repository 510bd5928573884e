// One family's way from the kiosk to their home, with the staff's part in it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "fast-png";
import { unzipSync } from "fflate";
import { decode } from "jpeg-js";
import { badgePictures, badgeWords } from "../../src/protocol/badge";
import { PICTURES } from "../../src/protocol/pictures";
import { accessibilityFaults, tabTo } from "../support/accessibility";
import { openBooth, openPage, restGpu, screenshot, useBrowser } from "../support/browser";
import { scratchFolder, until } from "../support/command";
import { startMailServer, stopMailServers } from "../support/mail-server";
import { expectPrintable, inspectStl } from "../support/stl";
import { PASSWORD, TestVenue } from "../support/venue";
import { startWebHost } from "../support/web-host";

const shared = useBrowser();
afterEach(stopMailServers);

const VENUE_NAME = "The <b>Stone</b> Museum";
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function expectAccessible(page, name) {
  await screenshot(page, name);
  expect(await accessibilityFaults(page)).toEqual([]);
}

/** The software GPU rests, or a turning piece would slow every step. */
async function openDevice(url, options) {
  const context = await shared.browser.newContext({ hasTouch: true, reducedMotion: "reduce", ...options });
  await restGpu(context);
  return openPage(context, url);
}

test("a family finds its piece at the kiosk, and gets it on a phone, by mail, as a print and on a postcard", async () => {
  const [folder, hosted, signals] = Array.from({ length: 3 }, scratchFolder);
  const offline = join(signals, "offline");
  const command = `while test -e '${offline}'; do sleep 0.1; done; rm -f '${hosted}'/*/piece.json; cp -R "$GLYPT_SITE/." '${hosted}'`;
  const host = await startWebHost(hosted, "/visit/pieces/");
  const venue = await TestVenue.open(["--http", "--after-publish", command]);
  const post = await startMailServer();
  await venue.staff("PUT", "/api/smtp", post.settings);
  await venue.staff("PUT", "/api/settings", { venueName: VENUE_NAME });
  await venue.staff("PUT", "/api/logo", encode({ width: 8, height: 8, data: new Uint8Array(256).fill(200) }));
  const piece = (await (await venue.headset()).upload()).body;
  const pictures = badgePictures(piece.badge);
  const words = badgeWords(piece.badge);

  // Staff set it all up.
  const booth = await openBooth(shared.browser, venue);
  await restGpu(booth.context());
  await booth.goto(`${venue.address}/booth?#take-home`);
  const saveWith = (name) =>
    Promise.all([booth.waitForResponse((r) => r.request().method() === "PUT"), button(booth, name).tap()]);
  await booth.getByLabel("Asking for a print").tap();
  await saveWith("Save the kiosk");
  await booth.getByLabel("Language").selectOption("de");
  await booth.locator("[name=de-guardians]").fill("Frag zuerst Oma.");
  await booth.locator("[name=de-mail]").fill("Bis bald im Museum!");
  await saveWith("Save the words");
  await booth.getByLabel("Folder to keep current").fill(folder);
  await tabTo(booth.getByLabel("Public address"));
  await booth.keyboard.type(`${host.url}\n`);
  await booth.getByText("All is uploaded").waitFor();
  writeFileSync(offline, "");
  await expectAccessible(booth, "booth-take-home");

  // At the kiosk, by touch, with one picture wrong at first.
  const kiosk = await openDevice(`${venue.address}/kiosk`, { viewport: { width: 1024, height: 700 } });
  await kiosk.getByLabel("Staff password").fill(PASSWORD);
  await kiosk.keyboard.press("Enter");
  await button(kiosk, "Deutsch").tap();
  kiosk.faults = [];
  const names = await kiosk.getByRole("toolbar").getByRole("button").allTextContents();
  expect(names.toSorted()).toEqual(PICTURES.map(({ de }) => de).sort());
  for (const picture of pictures.with(1, pictures[1] ^ 1)) await button(kiosk, PICTURES[picture].de).tap();
  await kiosk.getByText("Fast!").waitFor();
  await expectAccessible(kiosk, "kiosk-wrong-picture");
  await kiosk.getByRole("button", { name: "Ändern 2" }).tap();
  await button(kiosk, PICTURES[pictures[1]].de).tap();
  await kiosk.locator(".view[aria-busy=false]").waitFor();
  await kiosk.getByText("Frag zuerst Oma.").waitFor();
  await button(kiosk, "3D-Druck").tap();
  await button(kiosk, "Ja, bitte").tap();
  await kiosk.getByText("Zeig jetzt deine Bilder").waitFor();
  await button(kiosk, "Zurück").tap();
  await button(kiosk, "Auf mein Handy").tap();
  const url = await kiosk.locator(".qr-code").getAttribute("aria-label");
  expect(url.split("#")[0]).toBe(host.url);

  // The phone is quicker than the upload.
  const phone = await openDevice(url, { viewport: { width: 360, height: 740 }, isMobile: true, locale: "it-IT" });
  await phone.getByText("Your piece is on its way").waitFor();
  await expectAccessible(phone, "home-on-its-way");
  rmSync(offline);
  await expectAccessible(kiosk, "kiosk-qr-code");

  // The next visitor, by keyboard, finds nothing of the last.
  await kiosk.clock.install();
  await button(kiosk, "Zurück").tap();
  await button(kiosk, "Per E-Mail").tap();
  await kiosk.locator("input:focus").waitFor();
  await kiosk.keyboard.type("forgotten@");
  await kiosk.keyboard.press("Enter");
  await kiosk.getByText("noch nicht wie eine E-Mail-Adresse").waitFor();
  await expectAccessible(kiosk, "kiosk-mail");
  await kiosk.keyboard.type("home");
  await kiosk.clock.fastForward(38_000);
  await kiosk.getByText("Noch da?").waitFor();
  await kiosk.clock.fastForward(7000);
  await kiosk.getByText("Tap your four pictures").waitFor();
  await tabTo(button(kiosk, "Deutsch"));
  await kiosk.keyboard.press("Enter");
  await tabTo(button(kiosk, names[0]));
  let place = 0;
  for (const picture of pictures) {
    const target = names.indexOf(PICTURES[picture].de);
    for (; place + 11 <= target; place += 11) await kiosk.keyboard.press("ArrowDown");
    for (; place > target; place--) await kiosk.keyboard.press("ArrowLeft");
    for (; place < target; place++) await kiosk.keyboard.press("ArrowRight");
    await kiosk.keyboard.press("Enter");
  }
  await tabTo(button(kiosk, "Per E-Mail"));
  await kiosk.keyboard.press("Enter");
  await kiosk.locator("input:focus").waitFor();
  await kiosk.keyboard.type("family@home.example\n");
  await kiosk.getByText("Deine E-Mail ist unterwegs!").waitFor();
  expect(kiosk.faults).toEqual([]);
  await kiosk.goto(`${venue.address}/booth`);
  await kiosk.getByLabel("Staff password").waitFor();

  const mail = await until(() => post.inbox[0]);
  expect(mail.to).toMatchObject([{ address: "family@home.example" }]);
  for (const part of [VENUE_NAME, "Bis bald im Museum!", url, "Eine STL-Datei"]) expect(mail.text).toContain(part);
  expect(mail.html).toContain(`href="${url}"`);
  const [logo, picture, stl] = mail.attachments;
  for (const { contentId } of [logo, picture]) expect(mail.html).toContain(`src="cid:${contentId.slice(1, -1)}"`);
  expect([decode(picture.content).width, stl.filename]).toEqual([1152, `glypt-${words}.stl`]);

  // The page that was waiting shows the piece by itself, in the language of the kiosk.
  await phone.getByRole("heading", { name: "Deine Skulptur" }).waitFor();
  phone.faults = [];
  await phone.locator(".view[aria-busy=false]:not(:has(img))").waitFor();
  await phone.getByText(VENUE_NAME).first().waitFor();
  await expectAccessible(phone, "home");
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const save = async (name, press = (link) => link.tap()) => {
    const [file] = await Promise.all([phone.waitForEvent("download"), press(phone.getByRole("link", { name }))]);
    return readFileSync(await file.path());
  };
  expect((await save("Bild speichern")).equals(Buffer.from(picture.content))).toBe(true);
  expectPrintable(inspectStl(await save("STL")));
  expect(Object.keys(unzipSync(await save("3MF")))).toContain("3D/3dmodel.model");
  const byKeyboard = (link) => tabTo(link).then(() => phone.keyboard.press("Enter"));
  expect((await save("GLB", byKeyboard)).toString("latin1", 0, 4)).toBe("glTF");
  expect(await phone.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0))).toBe(true);
  expect(phone.faults).toEqual([]);

  // Staff confirm the print, and print the postcard on one sheet of A6.
  await booth.getByRole("link", { name: "Prints" }).tap();
  await button(booth, "Confirm").tap();
  await booth.getByRole("link", { name: url }).waitFor();
  await booth.evaluate((id) => (location.hash = `piece/${id}`), piece.id);
  await button(booth, "Show the postcard").tap();
  await booth.locator(".postcard").getByRole("img", { name: url }).waitFor();
  await expectAccessible(booth, "booth-postcard");
  for (const page of [booth, phone]) {
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
    const sheets = [...pdf.matchAll(/MediaBox \[0 0 (\S+) (\S+)\]/g)];
    expect(sheets.map((sheet) => sheet.slice(1).map((points) => Math.round((25.4 * points) / 72)))).toEqual([
      [105, 148],
    ]);
  }
  expect(booth.faults).toEqual([]);

  await venue.staff("PUT", `/api/bin/${piece.id}`);
  await until(async () => (await fetch(`${url.replace("#", "")}/piece.json`)).status === 404);
  host.close();
});
