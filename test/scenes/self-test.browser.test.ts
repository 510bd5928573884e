import { downloadBy, openBooth, pairedHeadset, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

test("the self-test runs the worst cases, counts missed frames, and gives the booth a verdict and a file", async () => {
  const venue = await TestVenue.open();
  await venue.staff("PUT", "/api/settings", { paintCells: 1e6 });
  const visitor = await pairedHeadset(shared.browser, venue, { restMs: 0 });
  await visitor.page.evaluate(() => (window.frameMs = 250));
  await visitor.enterVr("Self-test for staff");
  await visitor.until(({ head, stand }) => head[2] - stand[2] < 0.35 && head[1] - stand[1] < 0.3);
  const result = await until(async () => (await visitor.station()).selfTest, "a result", 180_000);
  expect(result).toMatchObject({ wasInterrupted: false, limits: { "In VR": expect.stringMatching(/72 Hz/) } });
  expect(result.trials.map(({ name }) => name)).toEqual(["tools", "close", "chisel", "painting"]);
  // A frame of 250 ms lasts 18 refreshes.
  for (const trial of result.trials) expect(trial).toMatchObject({ frames: 55, missed: 55 * 17 });
  expect(result.governorLevel).toBeGreaterThan(0);
  expect(Number(result.limits["Voxels cut"])).toBeGreaterThan(10_000);
  // At four frames a second, the time for filling runs out before the painting is full.
  expect(Number(result.limits["Cells painted"])).toBeGreaterThan(100_000);
  await visitor.page.evaluate(() => (window.frameMs = 100));
  await visitor.startCarving();
  expect(await venue.pieces()).toEqual([]);
  expect(visitor.page.faults).toEqual([]);
  await visitor.page.close();

  const booth = await openBooth(shared.browser, venue);
  await booth.getByRole("link", { name: "Headsets" }).click();
  await booth.getByText("too slow for comfort").click();
  const file = JSON.parse((await downloadBy(booth, "Save as a file")).bytes);
  expect(file).toMatchObject({ version: 1, verdict: { grade: "too slow" }, trials: result.trials });
});
