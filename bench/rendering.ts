import { launchBrowser, openRig } from "../test/support/browser";
import { TestVenue } from "../test/support/venue";
import { recordDraws } from "./gpu/recording";
import { sum } from "./measure";

export async function rendering() {
  const browser = await launchBrowser();
  const context = await browser.newContext({ viewport: { width: 512, height: 512 } });
  await recordDraws(context);
  const page = await openRig(context, (await new TestVenue().start()).address, "bench/stone-rig.ts");
  const views = await page.evaluate("rig.measure()");
  await browser.close();
  if (page.faults.length > 0) throw new Error(page.faults.join("\n"));
  const cell = ({ fetches, ms }) => `${fetches.toFixed(1)} fetches, ${ms.toFixed(0)} ms`;
  console.table(
    Object.fromEntries(
      views.map(({ name, ...looks }) => [
        name,
        Object.fromEntries(Object.entries(looks).map(([look, figures]) => [look, cell(figures)])),
      ]),
    ),
  );
  const ratio = (a, b, key, some = views) =>
    sum(some.map((view) => view[a][key])) / sum(some.map((view) => view[b][key]));
  const figure = views.filter(({ name }) => name.startsWith("figure"));
  return {
    fetchesPerPixel: Math.max(...views.map(({ smooth }) => smooth.fetches)),
    fetchesP99: Math.max(...views.map(({ smooth }) => smooth.p99)),
    fetchRatio: ratio("classic", "smooth", "total"),
    rangeMapGain: ratio("noMaps", "smooth", "march", figure),
    renderRatio: ratio("classic", "smooth", "ms"),
    resolutionCost: Math.max(...views.map(({ smooth, smooth256 }) => smooth256.ms / smooth.ms)),
    allMapsFetchRatio: ratio("allMaps", "classic", "total"),
    allMapsRenderRatio: ratio("allMaps", "classic", "ms"),
  };
}
