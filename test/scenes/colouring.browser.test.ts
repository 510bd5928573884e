import { readFileSync } from "node:fs";
import { WebIO } from "@gltf-transform/core";
import { decode } from "fast-png";
import { strFromU8, unzipSync } from "fflate";
import { isPainting } from "../../src/paint/io/painting-file";
import { readGlypt } from "../../src/volume/glypt-file";
import { pairedHeadset, screenshot, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

test("in VR a visitor paints in the mirror, signs with the punch, sees the making replayed, and can skip that", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue);
  await visitor.enterVr();
  await visitor.press("Carve freely");
  const block = await visitor.until(({ phase }) => phase === "ready");
  expect(block.buttons.map(({ label }) => label)).toEqual(["Undo", "Finish", "More"]);
  await visitor.page.evaluate(() => {
    const gl = WebGL2RenderingContext.prototype;
    const { linkProgram } = gl;
    window.lateShaders = 0;
    gl.linkProgram = function (program) {
      window.lateShaders++;
      linkProgram.call(this, program);
    };
  });
  const press = async (x, y) => {
    await visitor.moveTip([x, y, 1.05]);
    await visitor.button("trigger", 1);
    await visitor.moveTip([x, y, 0.7]);
    await visitor.frames(4);
    await visitor.button("trigger", 0);
    await visitor.moveTip([x, y, 1.1]);
  };

  await visitor.use("mirror");
  await visitor.use("green");
  expect((await visitor.sees()).tools.find(({ isHeld }) => isHeld)).toMatchObject({
    name: "paintbrush",
    with: "green",
  });
  await press(0.35, 0.55);
  await visitor.use("mirror");
  await visitor.use("black");
  await press(0.35, 0.55);
  await visitor.press("Undo");
  await visitor.take("punch");
  await visitor.press("T");
  await press(0.5, 0.3);
  const signed = await visitor.until(({ isSettled, litter }) => isSettled && litter > 0);
  expect(signed.voxels).toBeLessThan(block.voxels - 50);
  expect(signed.drawCalls).toBeLessThanOrEqual(40);
  expect(await visitor.page.evaluate(() => lateShaders)).toBe(0);

  await visitor.page.evaluate(() => {
    window.voxelsShown = [];
    const watch = () => {
      voxelsShown.push(glypt.inspect().voxels);
      if (glypt.inspect().phase !== "badge") requestAnimationFrame(watch);
    };
    watch();
  });
  await visitor.finish();
  const shown = await visitor.page.evaluate(() => voxelsShown);
  expect(shown).toContain(block.voxels);
  expect(shown.at(-1)).toBe(signed.voxels);

  const { id } = await until(async () => (await venue.pieces())[0]);
  const field = readGlypt((await venue.staff("GET", `/api/pieces/${id}/look`)).bytes);
  expect(field.countSolid()).toBe(signed.voxels);
  const paintInFront = (unitX, unitY) => {
    const x = field.toGrid(unitX);
    const y = field.toGrid(unitY);
    let z = field.size - 1;
    while (field.distance(x, y, z) > 0) z -= 0.1;
    const { rgb, opacity } = field.coat.paintAt(x, y, z);
    return opacity > 0 && rgb.map(Math.round);
  };
  const green = [46, 143, 64];
  expect([0.35, 0.5, 0.65].map((x) => paintInFront(x, 0.55))).toEqual([green, false, green]);

  await visitor.press("Colour it");
  await visitor.use("red");
  await press(0.5, 0.7);
  await visitor.press("Finish");
  // At this pace even the shortest replay takes 380 frames.
  await visitor.page.evaluate(() => (window.frameMs = 5));
  await visitor.press("Yes");
  await visitor.press("Skip");
  const skipped = await visitor.sees();
  expect((await visitor.until(({ phase }) => phase === "badge")).frames - skipped.frames).toBeLessThan(150);
  expect(visitor.page.faults).toEqual([]);
});

test("with the mouse a sculpture is coloured: it keeps its badge and shape, and GLB and 3MF carry the colour", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue, { viewport: { width: 900, height: 640 }, isQuest: false });
  const { page } = visitor;
  const press = async (...names) => {
    for (const name of names) await page.getByRole("button", { name, exact: true }).click();
  };
  await press("Change a figure", "Bear", "Finish", "Yes");
  const badge = await visitor.readBadge();
  const { id } = await until(async () => (await venue.pieces())[0]);
  const print = async (format) => (await venue.staff("GET", `/api/pieces/${id}/print?format=${format}`)).bytes;
  const shape = await print("stl");

  await press("Colour it", "Blue");
  const { tools, voxels } = await visitor.sees();
  expect(tools.map(({ name }) => name)).toEqual(["paintbrush"]);
  await page.mouse.move(420, 330);
  await page.mouse.down();
  await page.mouse.move(480, 330, { steps: 8 });
  await visitor.frames(5);
  await page.mouse.up();
  expect((await visitor.frames()).voxels).toBe(voxels);
  await press("Finish", "Yes");
  expect(await visitor.readBadge()).toBe(badge);
  await until(async () => (await venue.pieces())[0].isColoured);
  expect(await venue.pieces()).toHaveLength(1);
  expect(page.faults).toEqual([]);

  expect((await print("stl")).equals(shape)).toBe(true);
  expect(strFromU8(unzipSync(await print("3mf"))["3D/3dmodel.model"])).toContain('<m:color color="#1C45B8"/>');
  const model = (await new WebIO().readBinary(new Uint8Array(await print("glb"))))
    .getRoot()
    .listMeshes()[0]
    .listPrimitives()[0];
  const [colours, places] = ["COLOR_0", "POSITION"].map((name) => model.getAttribute(name).getArray());
  const blueDepths = places.filter((_, at) => at % 3 === 2 && colours[at - 2] < 0.1);
  expect(blueDepths.length).toBeGreaterThan(200);
  expect(blueDepths.every((z) => z > 0)).toBe(true);

  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${venue.address}/b/${badge}`);
  await page.evaluate(() => (window.draws = true));
  await page.locator(".view[aria-busy=false]").waitFor();
  await until(async () => {
    // Left to turn by itself, it can show its unpainted back to every one of a slow machine's screenshots.
    await page.locator("canvas").press("ArrowRight");
    const { data, channels } = decode(await page.locator("canvas").screenshot());
    return data.some((value, at) => at % channels === 2 && value > 130 && data[at - 2] < 60);
  });
  await screenshot(page, "visitor-coloured");
});

test("on a flat display the menu, the toolbar and the entry buttons never cover each other", async () => {
  const { page } = await pairedHeadset(shared.browser, await TestVenue.open(), {
    viewport: { width: 900, height: 640 },
  });
  for (const name of ["Carve freely", "Punch", "More"]) await page.getByRole("button", { name, exact: true }).click();
  for (const viewport of [
    { width: 1400, height: 700 },
    { width: 740, height: 420 },
    { width: 360, height: 640 },
  ]) {
    await page.setViewportSize(viewport);
    const boxes = await Promise.all(["#menu", "#tools", "#entry"].map((id) => page.locator(id).boundingBox()));
    const overlap = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes.map((box, i) => overlap(box, boxes[(i + 1) % 3]))).toEqual([false, false, false]);
  }
});

test("colouring that the first release left as a draft in the studio is carried on, and joins its piece", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue, { viewport: { width: 900, height: 640 }, isQuest: false });
  const { page } = visitor;
  const press = async (...names) => {
    for (const name of names) await page.getByRole("button", { name, exact: true }).click();
  };
  await press("Carve freely", "Finish", "Yes");
  const badge = await visitor.readBadge();
  const piece = await until(async () => (await venue.pieces())[0]);
  const choice = { mode: "paint", stone: "marble", colours: { id: piece.id, badge: piece.badge } };
  await page.evaluate(
    async ([choice, bytes]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const [{ name }] = await indexedDB.databases();
      const drafts = (await done(indexedDB.open(name))).transaction("drafts", "readwrite").objectStore("drafts");
      const draft = { id: crypto.randomUUID(), choice, secondsLeft: 100, savedAt: Date.now() };
      await done(drafts.put({ ...draft, bytes: Uint8Array.from(bytes) }));
    },
    [choice, [...readFileSync("test/samples/v1.glyptp")]],
  );
  await page.reload();
  await press("Carry on");
  await visitor.until(({ studio }) => studio?.isWhole);
  await press("Finish", "Yes");
  expect(await visitor.readBadge()).toBe(badge);
  await until(async () => (await venue.pieces())[0].isColoured);
  expect(isPainting((await venue.staff("GET", `/api/pieces/${piece.id}/look`)).bytes)).toBe(true);
  expect(await venue.pieces()).toHaveLength(1);
});
