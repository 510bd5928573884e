import { readPainting } from "../../src/paint/io/painting-file";
import { badgeWords } from "../../src/protocol/badge";
import { downloadBy, openBooth, pairedHeadset, screenshot, stallWorkers, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { rgbaAt } from "../support/paintings";
import { expectPrintable, inspectStl } from "../support/stl";
import {
  awaitDraft,
  countColours,
  draw,
  EASEL,
  idle,
  isPainted,
  moveBrush,
  picture,
  sweep,
  watchDraftWorker,
  watchHint,
} from "../support/studio";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

test("a visitor paints, mixes orange, erases, zooms and saves, and after a reload sees the same picture", async () => {
  const venue = await TestVenue.open();
  await venue.staff("PUT", "/api/settings", { studio: "full" });
  const visitor = await pairedHeadset(shared.browser, venue);
  const { page } = visitor;
  const press = async (...labels) => {
    for (const label of labels) await visitor.press(label);
  };
  const isStudioLoaded = () =>
    page.evaluate(() =>
      [...document.scripts, ...performance.getEntriesByType("resource")].some(({ name }) => /studio/.test(name)),
    );
  await visitor.enterVr();
  expect(await isStudioLoaded()).toBe(false);
  await press("Paint in the air", "Colours", "Red");
  expect(await isStudioLoaded()).toBe(true);
  await draw(visitor, [-0.2, 0, 0], [0, 0, 0], [0.2, 0, 0]);
  await press("Colours", "Yellow", "Brushes", "Mix");
  await draw(visitor, [0, -0.15, 0], [0, 0, 0], [0, 0.15, 0]);
  await press("Brushes", "Erase");
  await draw(visitor, [0.15, 0, 0]);

  // The free hand picks another colour in the middle of a stroke.
  await press("Brushes", "Paint");
  await moveBrush(visitor, [-0.1, 0.3, 0]);
  await visitor.button("trigger", 1);
  visitor.side = "left";
  await moveBrush(visitor, [-0.2, 0, 0.3]);
  await visitor.button("trigger", 1);
  await moveBrush(visitor, [-0.3, 0, 0.127]);
  await visitor.button("trigger", 0);
  visitor.side = "right";
  await moveBrush(visitor, [0.1, 0.3, 0]);
  await visitor.button("trigger", 0);

  // The colour cube turns with the wrist. Half a turn later, the way to the left is the way to more red.
  await press("Colours", "Colour cube");
  await moveBrush(visitor, [0, -0.3, 0]);
  await visitor.button("trigger", 1);
  const [red] = (await visitor.frames()).studio.rgb;
  await visitor.withHand((hand) => hand.quaternion.set(0, 0, 1, 0));
  const turned = (await visitor.frames()).studio.rgb;
  await visitor.withHand((hand) => (hand.position.x -= 0.1));
  expect((await visitor.frames()).studio.rgb[0] - Math.max(red, turned[0])).toBeGreaterThan(0.3);
  await visitor.button("trigger", 0);

  // Both hands take the canvas, and pull it to twice its size.
  for (const [reach, grip] of [
    [0.1, 1],
    [0.2, undefined],
    [0.2, 0],
  ]) {
    for (visitor.side of ["left", "right"]) {
      await visitor.reach([visitor.side === "left" ? -reach : reach, EASEL[1], EASEL[2]]);
      if (grip !== undefined) await visitor.button("squeeze", grip);
    }
  }
  const zoomed = await idle(visitor);
  expect(zoomed.scale).toBeCloseTo(0.5, 3);
  visitor.side = "left";
  await visitor.reach([-0.3, 0.8, 0.4]);
  visitor.side = "right";
  // Both rooms are made while the worker is behind, as it is after a large stroke.
  await stallWorkers(page);
  await press("Brushes", "Rooms", "Make a room here", "Draw a room");
  await sweep(visitor, [-0.2, -0.2, 0], [0, 0, 0], [0.2, 0.2, 0.1]);
  await page.evaluate("release()");
  const { rooms } = await idle(visitor);
  expect(rooms).toHaveLength(2);
  const { box } = rooms[1];
  expect(box.max.map((high, axis) => Number((high - box.min[axis]).toFixed(2)))).toEqual([0.2, 0.2, 0.15]);
  await press("Brushes", "Files", "Save by name", "S", "U", "N", "Save");
  await visitor.until(({ buttons }) => buttons.some(({ label }) => label === "SUN"));
  await press("Close");
  const before = await picture(visitor);
  for (const eye of before)
    expect(eye.filter(([r, g, b]) => r > 150 && g > 0.3 * r && g < 0.75 * r && b < 60).length).toBeGreaterThan(20);

  await page.evaluate(async () => {
    const control = document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context");
    control.loseContext();
    await new Promise((done) => setTimeout(done, 300));
    control.restoreContext();
  });
  await until(async () => JSON.stringify(await picture(visitor)) === JSON.stringify(before));

  await page.reload();
  await visitor.enterVr();
  await press("Start a new one", "Paint in the air", "Brushes", "Files", "SUN");
  await visitor.until(({ studio }) => studio.cells === zoomed.cells);
  // The menu closes when the painting is open, which may be just after its first cells are drawn.
  await visitor.until(({ buttons }) => buttons.every(({ label }) => label !== "SUN"));
  await press("Brushes", "Rooms", "Drop the last room", "Close");
  expect((await draw(visitor, [0.9, 0.9, 0.9])).rooms).toEqual([rooms[0]]);
  // The same bricks lie elsewhere in their texture now, so the filter may round the other way.
  const after = (await picture(visitor)).flat(2);
  expect(before.flat(2).filter((value, at) => Math.abs(value - after[at]) > 1)).toEqual([]);

  const badge = await visitor.finish();
  const { id } = await until(async () => (await venue.pieces()).find((piece) => badgeWords(piece.badge) === badge));
  const painting = readPainting((await venue.staff("GET", `/api/pieces/${id}/file`)).bytes);
  const rough = (...point) => rgbaAt(painting, ...point).map((value) => Math.round(2 * value) / 2);
  expect([rough(-0.15, 0, 0), rough(0, 0, 0), rough(0.15, 0, 0)]).toEqual([
    [1, 0, 0, 1],
    [1, 0.5, 0, 1],
    [0, 0, 0, 0],
  ]);
  expect([rough(-0.1, 0.3, 0), rough(0.1, 0.3, 0)]).toEqual([
    [1, 1, 0, 1],
    [0, 0, 1, 1],
  ]);
  expect(page.faults.filter((fault) => !/^TypeError.*\n +at onDeviceFrame/.test(fault))).toEqual([]);
  await page.close();

  const booth = await openBooth(shared.browser, venue);
  await booth.goto(`${venue.address}/booth#piece/${id}`);
  await booth.locator(".view[aria-busy=false]").waitFor();
  await booth.getByText("each now held by a strut").waitFor();
  await booth.getByRole("button", { name: "See it as printed first" }).click();
  await booth.getByRole("button", { name: "Order and show the slip" }).waitFor();
  await booth.getByRole("button", { name: "As printed", pressed: true }).waitFor();
  await booth.locator(".view[aria-busy=false]").waitFor();
  await screenshot(booth, "booth-painting");
  await booth.getByLabel("Leave out floating parts").check();
  await booth.getByText("that are left out").waitFor();
  expectPrintable(inspectStl((await downloadBy(booth, "Download STL")).bytes));
  expect(booth.faults).toEqual([]);
});

test("a new venue's studio has a palette, which works by touch and by pointing, with two hands, one, and bare ones", async () => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue);
  const { page } = visitor;
  const draftWorker = await watchDraftWorker(page, (route) => route.continue());

  // A first-timer does nothing that has not been shown. The clock stands while the test acts and the studio loads.
  const clock = () => page.evaluate(() => performance.now() / 1000);
  await page.evaluate(() => (window.frameMs = 0));
  const start = await clock();
  await visitor.enterVr();
  await watchHint(visitor, "point");
  expect(draftWorker.requests).toBe(0);
  await visitor.press("Paint in the air");
  await idle(visitor);
  await watchHint(visitor, "paint");
  const waited = (await clock()) - start;
  const placeOf = async (label) => (await visitor.frames(6)).buttons.find((button) => button.label === label).at;
  const withLeft = async (act) => {
    visitor.side = "left";
    await act();
    visitor.side = "right";
  };

  // The first pull of the trigger paints, even with the grip squeezed, and nothing leads to rooms, memory or files.
  await visitor.button("squeeze", 1);
  expect(await draw(visitor, [0.1, 0, 0], [0.2, 0, 0])).toMatchObject({ canUndo: true, centre: [0, 0, 0] });
  // Of the 20 s to the first stroke, 7 are left for loading and for the two pulls of the trigger.
  expect(waited).toBeLessThan(13);
  await page.evaluate(() => (window.frameMs = 100));
  expect([await awaitDraft(visitor, 0.15), draftWorker.requests]).toEqual([false, 1]);
  await visitor.press("More");
  await page.keyboard.press("m");
  expect((await visitor.frames()).buttons.filter(({ label }) => /Brushes|Files|Rooms|Memory/.test(label))).toEqual([]);
  await visitor.press("Close");

  // The palette rides on the free hand, and the brush is dipped in it.
  await withLeft(() => visitor.reach([-0.25, 1.1, -0.35]));
  const blue = await placeOf("Blue");
  expect(Math.hypot(blue[0] + 0.25, blue[1] - 1.1, blue[2] + 0.35)).toBeLessThan(0.3);
  await visitor.reach([blue[0], blue[1], blue[2] + 0.1]);
  expect((await visitor.frames()).studio).toMatchObject({ rgb: [0.14, 0.42, 0.98], paletteHand: "left" });
  await visitor.reach([0.2, 1.3, -0.3]);
  for (const label of ["Mirror", "Thick", "Change the sky"]) await visitor.press(label);
  expect(await draw(visitor, [0.15, 0.2, 0])).toMatchObject({ radius: 0.048, sky: "dusk" });
  await draw(visitor, [0.15, 0.35, 0]);
  await visitor.press("Undo");

  // Whether the free hand is raised goes by the visitor's own height.
  const holderAt = async (eyes) => {
    await visitor.look([0, eyes, 0], EASEL);
    return (await visitor.frames()).studio.paletteHand;
  };
  await withLeft(() => visitor.reach([-0.25, 0.75, -0.35]));
  expect([await holderAt(1.1), await holderAt(1.6)]).toEqual(["left", undefined]);

  // Painting with the other hand makes them change roles.
  await withLeft(() => draw(visitor, [-0.3, 0.3, 0]));
  expect((await visitor.frames()).studio.paletteHand).toBe("right");

  // With one bare hand the palette waits beside the easel.
  await page.evaluate(() => {
    quest.primaryInputMode = "hand";
    quest.hands.left.connected = false;
  });
  visitor.isBare = true;
  await placeOf("Green");
  for (const label of ["Green", "Glow"]) await visitor.press(label);
  const before = await idle(visitor);
  const after = await draw(visitor, [0.3, -0.25, 0], [0.35, -0.25, 0]);
  expect(after).toMatchObject({ rgb: [0.2, 0.74, 0.24], paletteHand: undefined, triangles: before.triangles });
  expect(after.cellsWritten).toBeGreaterThan(before.cellsWritten);

  // A stroke before the waiting palette does not hide it. The worker has not even begun it when the visit ends.
  for (const label of ["Red", "Paint"]) await visitor.press(label);
  await stallWorkers(page);
  await sweep(visitor, ...[0, -0.2, -0.4, -0.6].map((x) => [x, -0.06, 0.3]));
  const atPalette = await countColours(visitor, [-0.42, 1.28, 0], [-0.42, 1.28, -0.48]);
  const besideIt = await countColours(visitor, [-0.1, 1.28, 0], [-0.1, 1.28, -0.48]);
  expect(besideIt.red).toBeGreaterThan(900);
  expect(atPalette.paper).toBeGreaterThan(250);
  await visitor.look([0, 1.6, 0], EASEL);
  for (const label of ["Finish", "Yes"]) await visitor.press(label);
  await page.evaluate("release()");
  await visitor.readBadge();
  const { id } = await until(async () => (await venue.pieces())[0]);
  const painting = readPainting((await venue.staff("GET", `/api/pieces/${id}/file`)).bytes);
  const hueAt = (...point) => rgbaAt(painting, ...point).map(Math.round);
  expect([hueAt(0.15, 0, 0), hueAt(-0.15, 0, 0), hueAt(0.15, 0.35, 0)]).toEqual([
    [1, 0, 0, 1],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
  expect([hueAt(0.15, 0.2, 0), hueAt(-0.15, 0.2, 0), hueAt(-0.55, -0.06, 0.3)]).toEqual([
    [0, 0, 1, 1],
    [0, 0, 1, 1],
    [1, 0, 0, 1],
  ]);

  // The next visitor finds nothing of it.
  const countsAfterVisit = async () => {
    await visitor.until(({ phase }) => phase === "choosing");
    // Babylon ends a disposal with observers that run after the next frame, and are then removed by timers.
    await visitor.frames(5);
    await page.evaluate(() => new Promise((done) => setTimeout(done)));
    return (await visitor.sees()).counts;
  };
  await visitor.press("Got it!");
  const counts = await countsAfterVisit();
  await visitor.press("Paint in the air");
  expect(await idle(visitor)).toMatchObject({ cells: 64, triangles: 0, sky: "day" });
  await draw(visitor, [0.1, 0, 0]);
  for (const label of ["More", "Start over", "Yes"]) await visitor.press(label);
  expect(await countsAfterVisit()).toEqual(counts);
  expect(page.faults).toEqual([]);
});

test("a hand hides the haze behind it from both eyes, in the very frame that it moves there, no paint hides the clock or Finish, and the eraser does not wait for the worker", async () => {
  const venue = await TestVenue.open();
  await venue.staff("PUT", "/api/settings", { studio: "full" });
  const visitor = await pairedHeadset(shared.browser, venue);
  await visitor.enterVr();
  for (const label of ["Paint in the air", "Brushes", "75%", "Lighting", "Close"]) await visitor.press(label);
  await idle(visitor);
  expect((await draw(visitor, [-0.1, 0, 0], [0.1, 0, 0])).cellsWritten).toBeGreaterThan(0);
  // This keeps the brush's ghost out of the pictures.
  for (const label of ["Smaller", "Smaller"]) await visitor.press(label);
  await picture(visitor);
  const [before, first, second] = await visitor.page.evaluate(async () => {
    const gl = document.querySelector("canvas").getContext("webgl2");
    const nextPicture = async () => {
      await nextFrame();
      return [44, 172].map((x) => {
        const pixels = new Uint8Array(4 * 40 * 28);
        gl.readPixels(x, 58, 40, 28, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        return [...pixels];
      });
    };
    window.draws = true;
    window.frameMs = 0;
    const before = await nextPicture();
    // Turned sideways, so that it lies along the stroke.
    quest.controllers.left.quaternion.set(0, -Math.SQRT1_2, 0, Math.SQRT1_2);
    quest.controllers.left.position.set(0.03, 1.36, -0.36);
    return [before, await nextPicture(), await nextPicture()];
  });
  const reds = (pixels) => pixels.filter((red, at) => at % 4 === 0 && red > 150 && pixels[at + 1] < 100).length;
  for (const eye of [0, 1]) expect(reds(first[eye])).toBeLessThan(0.56 * reds(before[eye]));
  expect(first).toEqual(second);

  // Paint between the eyes and the clock leaves the clock's paper in sight.
  await visitor.page.evaluate(() => Object.assign(window, { draws: false, frameMs: 100 }));
  for (const label of ["Brushes", "100%", "Close", ...Array(5).fill("Larger")]) await visitor.press(label);
  await draw(visitor, [-0.1, 0.42, 0], [0.1, 0.42, 0]);
  const atClock = await countColours(visitor, [0, 1.7, -0.2], (await visitor.sees()).clock);
  expect(atClock.paper).toBeGreaterThan(20);
  expect(atClock.red).toBeGreaterThan(700);

  // So does paint before Finish. The eraser takes it away at once, and an undo brings it back at once.
  const { at } = (await visitor.sees()).buttons.find(({ label }) => label === "Finish");
  const path = [-0.4, -0.2, 0].map((x) => [x, 0, 0.5].map((metres, axis) => metres + at[axis] - EASEL[axis]));
  const eye = [at[0], at[1], at[2] + 1.1];
  await draw(visitor, ...path);
  for (const label of ["Brushes", "Erase"]) await visitor.press(label);
  await visitor.reach([0.3, 0.8, 0.4]);
  const covered = await countColours(visitor, eye, at);
  await stallWorkers(visitor.page);
  await sweep(visitor, ...path);
  await visitor.reach([0.3, 0.8, 0.4]);
  const erased = await countColours(visitor, eye, at);
  await visitor.press("Undo");
  await visitor.reach([0.3, 0.8, 0.4]);
  expect([covered.paper > 80, covered.red > 500]).toEqual([true, true]);
  expect(erased.red).toBeLessThan(0.2 * covered.red);
  expect((await countColours(visitor, eye, at)).red).toBeGreaterThan(0.9 * covered.red);
});

test.each([
  ["fails to load", (route) => route.abort()],
  ["never arrives", () => {}],
])("a painting's draft and its file are saved when the draft worker %s", async (_, answer) => {
  const venue = await TestVenue.open();
  const visitor = await pairedHeadset(shared.browser, venue);
  const draftWorker = await watchDraftWorker(visitor.page, answer);
  await visitor.enterVr();
  expect(draftWorker.requests).toBe(0);
  await visitor.press("Paint in the air");
  await idle(visitor);
  await draw(visitor, [-0.1, 0, 0], [0.1, 0, 0]);
  expect(draftWorker.requests).toBe(1);

  expect(await awaitDraft(visitor, 0)).toBe(true);
  await visitor.finish();
  const { id } = await until(async () => (await venue.pieces())[0]);
  expect(isPainted((await venue.staff("GET", `/api/pieces/${id}/file`)).bytes)).toBe(true);
});
