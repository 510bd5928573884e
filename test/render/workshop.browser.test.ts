import { decode } from "fast-png";
import { ambientHarmonics, harmonics, toDisplay } from "../../src/render/room/sunlight";
import { Vec3 } from "../../src/core/vec3";
import { openRig, pairedHeadset, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();
const PIXELS = 100;

async function openDaylight() {
  const context = await shared.browser.newContext({ viewport: { width: PIXELS, height: 10 } });
  const page = await openRig(context, (await new TestVenue().start()).address, "test/support/rigs/daylight-rig.ts");
  return (formula, options = {}) =>
    page.evaluate(([formula, options]) => window.rig.evaluate(formula, options), [formula, options]);
}

test("a hand's shadow is soft, falls only behind it, and follows it without crawling", async () => {
  const evaluate = await openDaylight();
  const sun = async (point, options?) => (await evaluate(`sunPastScene(${point})`, options)).map(([share]) => share);
  // A millimetre to a pixel, with the edge in the middle.
  const overEdge = (behind) => `beside(0.1 * (x - 0.5), ${behind})`;
  const edge = await sun(overEdge(0.3));
  expect([edge[30], edge[70]]).toEqual([0, 1]);
  expect(edge.filter((share) => share > 0.1 && share < 0.9).length).toBeGreaterThanOrEqual(10);
  expect((await sun(overEdge(0.03)))[30]).toBe(0);
  expect(new Set(await sun(overEdge(-0.005)))).toEqual(new Set([1]));
  expect(new Set(await sun("beside(1.0 + 4.0 * x, 0.3)"))).toEqual(new Set([1]));
  expect(new Set(await sun(overEdge(0.3), { isOn: false }))).toEqual(new Set([1]));

  let last = edge;
  for (let millimetres = 1; millimetres <= 8; millimetres++) {
    const moved = await sun(overEdge(0.3), { shift: millimetres / 1000 });
    expect(Math.abs(moved.reduce((sum, share) => sum + 1 - share, 0) - 50 - millimetres)).toBeLessThan(2);
    expect(Math.max(...moved.map((share, i) => Math.abs(share - last[i])))).toBeLessThan(0.25);
    last = moved;
  }
});

test("the shaders' room light and tone curve agree with the baker's", async () => {
  const evaluate = await openDaylight();
  const ambient = ambientHarmonics();
  const lights = await evaluate("ambientLight(normalize(vec3(cos(20.0 * x), 4.0 * x - 2.0, sin(20.0 * x))))");
  const shown = await evaluate("toDisplay(vec3(3.0 * x * x))");
  for (let i = 0; i < PIXELS; i++) {
    const x = (i + 0.5) / PIXELS;
    const basis = harmonics(new Vec3(Math.cos(20 * x), 4 * x - 2, Math.sin(20 * x)).normalize());
    for (const k of [0, 1, 2]) {
      const exact = basis.reduce((sum, value, j) => sum + value * ambient[3 * j + k], 0);
      expect(Math.abs(lights[i][k] - exact)).toBeLessThan(0.025);
    }
    expect(shown[i][0]).toBeCloseTo(toDisplay(3 * x * x), 2);
  }
});

test("after a lost WebGL context the room's light, grain and shadows come back without the network", async () => {
  const visitor = await pairedHeadset(shared.browser, await TestVenue.open());
  const { page } = visitor;
  await visitor.enterVr();
  await page.evaluate(() => (window.frameMs = 0));
  await visitor.look([0.6, 1.6, 1.2], [0, 0, -0.6]);
  await page.evaluate(() => (window.draws = true));
  const floor = async () => {
    await visitor.frames(3);
    return page.screenshot({ clip: { x: 20, y: 50, width: 90, height: 50 } });
  };
  const before = await until(async () => {
    const picture = await floor();
    return picture.equals(await floor()) && picture;
  });
  expect(new Set(decode(before).data).size).toBeGreaterThan(100);
  await page.route("**/assets/**", (route) => route.abort());
  await page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const control = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    const event = (name) => new Promise((done) => canvas.addEventListener(name, () => setTimeout(done, 100)));
    control.loseContext();
    await event("webglcontextlost");
    control.restoreContext();
    await event("webglcontextrestored");
  });
  await until(async () => (await floor()).equals(before));
});
