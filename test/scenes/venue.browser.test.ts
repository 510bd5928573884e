import { decode } from "fast-png";
import { openBooth, pairedHeadset, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();
const NAME = "Museum <b> & Co";
const GREEN_SQUARE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9v9H0z" fill="#0c0"/></svg>`;

test("the name and logo that staff choose are on the wall and the opening panel", async () => {
  const venue = await TestVenue.open();
  const [booth, visitor] = await Promise.all([openBooth(shared.browser, venue), pairedHeadset(shared.browser, venue)]);
  await booth.getByRole("link", { name: "Settings" }).click();
  await booth.getByLabel("Venue's name").fill(NAME);
  const choose = (name, mimeType, text) =>
    booth.getByLabel("Logo", { exact: true }).setInputFiles({ name, mimeType, buffer: Buffer.from(text) });
  await choose("logo.png", "image/png", "not a picture");
  await booth.getByText("This file cannot be read as a picture").waitFor();
  await choose("logo.svg", "image/svg+xml", GREEN_SQUARE);
  await booth.getByAltText("The venue's logo").waitFor();
  await booth.getByRole("button", { name: "Save settings" }).click();

  const { page } = visitor;
  await page.locator("#main .banner", { hasText: NAME }).locator("img").waitFor();
  await visitor.enterVr();
  await visitor.look([0, 2.65, -2], [0, 2.65, -3]);
  await until(async () => {
    await visitor.drawFrames();
    const { data, channels } = decode(await page.screenshot());
    const green = data.filter((red, i) => i % channels === 0 && red < 30 && data[i + 1] > 130 && data[i + 2] < 30);
    return green.length > 100;
  });
  expect(page.faults).toEqual([]);
});
