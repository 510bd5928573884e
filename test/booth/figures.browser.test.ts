import { readGlypt } from "../../src/volume/glypt-file";
import { accessibilityFaults } from "../support/accessibility";
import { downloadBy, openBooth, pairedHeadset, screenshot, useBrowser } from "../support/browser";
import { until } from "../support/command";
import { box, gltf, obj, together } from "../support/models";
import { onTable, turned } from "../support/scans";
import { expectPrintable, inspectStl } from "../support/stl";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

test("a curator's model is stood upright, freed from its rock by a visitor, and printed thickened and engraved", async () => {
  const venue = await TestVenue.open();
  const booth = await openBooth(shared.browser, venue);
  const press = (name) => booth.getByRole("button", { name }).click();
  const handIn = (name, text) =>
    booth.getByLabel("Drop a 3D model").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await booth.getByRole("link", { name: "Figures" }).click();
  await handIn("dust.obj", "v 0 0 0");
  await booth.getByText("point cloud").waitFor();
  // The editor asks for the model's contents and for its pose, and the browser logs both refusals.
  await until(() => booth.faults.length >= 2);
  expect(booth.faults.splice(0)).toEqual(Array(2).fill(expect.stringContaining("status of 422")));

  // A signpost that lies on its back, with a cloud above it.
  const parts = [
    box([-2, -2, -2], [2, 2, 0]),
    box([-0.15, -0.15, -6], [0.15, 0.15, -1]),
    box([-2, -0.5, -7], [2, 0.5, -5]),
    box([0, -0.5, -10], [1, 0.5, -9]),
  ];
  await handIn("Sign.OBJ", obj(together(...parts)));
  await press("Tip forward");
  await booth.getByText("Floating parts: 1.").waitFor();
  await booth.getByLabel("Name").fill("<Signpost>");
  await booth.getByLabel("A sentence of history").fill("It stood at <b>the gate</b>.");
  await press("Save the figure");
  await booth.getByText("<Signpost> is saved").waitFor();

  const visitor = await pairedHeadset(shared.browser, venue);
  await visitor.enterVr();
  for (const label of ["Find a figure", "<Signpost>"]) await visitor.press(label);
  const rock = await visitor.until(({ phase }) => phase === "ready");
  await visitor.finish();
  expect(await visitor.page.locator("#label").textContent()).toBe("<Signpost>It stood at <b>the gate</b>.");
  const { id } = await until(async () => (await venue.pieces())[0]);
  const stored = async () => (await venue.staff("GET", `/api/pieces/${id}/file`)).bytes;
  const original = await stored();
  expect(readGlypt(original).countSolid()).toBeLessThan(rock.voxels / 2);
  await visitor.page.close();

  await booth.goto(`${venue.address}/booth#piece/${id}`);
  await booth.getByLabel("Longest side").fill("25");
  await booth.getByText("Places thinner than 1 mm").waitFor();
  await booth.locator(".view[aria-busy=false]").waitFor();
  await screenshot(booth, "booth-print-check");
  await booth.getByLabel("Thicken weak places").check();
  await booth.getByLabel("Plinth with the badge's words").check();
  await booth.getByText("It is on a plinth").waitFor();
  await booth.getByText("No wall or neck is thinner").waitFor();
  await booth.locator(".view[aria-busy=false]").waitFor();
  for (let i = 0; i < 6; i++) await booth.locator("canvas").press("ArrowUp");
  await screenshot(booth, "booth-engraving");
  expect(expectPrintable(inspectStl((await downloadBy(booth, "Download STL")).bytes)).max[2]).toBeCloseTo(25, 3);
  expect((await stored()).equals(original)).toBe(true);
  expect(booth.faults).toEqual([]);
});

test("a scan is stood on its table, cut off it and cropped, and a glTF comes with its buffer", async () => {
  const venue = await TestVenue.open();
  const booth = await openBooth(shared.browser, venue, { width: 900, height: 700 });
  const press = (name) => booth.getByRole("button", { name }).click();
  const handIn = (files) =>
    booth
      .getByLabel("Drop a 3D model")
      .setInputFiles(Object.entries(files).map(([name, file]) => ({ name, mimeType: "", buffer: Buffer.from(file) })));
  const fieldOf = (name) => booth.getByRole("spinbutton", { name });
  await booth.getByRole("link", { name: "Figures" }).click();

  const scan = gltf(turned(together(onTable(), box([900, 0, 0], [901, 1, 1])), [30, 0, 0]), undefined, "scan.bin");
  await handIn({ "scan.gltf": scan.text, "scan.bin": scan.buffer });
  await booth.getByText("not part of the figure: 1 speck").waitFor();
  expect(await booth.getByLabel("Part 2").isChecked()).toBe(false);
  await press("Stand on this face");
  const original = booth.locator(".picking[aria-busy=false] canvas");
  const { width, height } = await original.boundingBox();
  await original.click({ position: { x: 0.3 * width, y: 0.55 * height } });
  await until(async () => (await fieldOf("Tip").inputValue()) === "-30");

  await booth.getByText("Cutting plane").click();
  await booth.getByText("Crop box").click();
  await press("Cut off its table");
  await fieldOf("Top").fill("50");
  await until(async () => (await fieldOf("Height").inputValue()) === "0.2");
  // The server's answer came while the number was being typed.
  expect(await fieldOf("Top").inputValue()).toBe("50");
  const [posed] = await Promise.all([booth.waitForResponse(/pose/), fieldOf("Top").blur()]);
  const cube = readGlypt((await venue.staff("GET", new URL(posed.url()).pathname.replace("pose", "file"))).bytes);
  expect(cube.countSolid() / (0.9 * 126) ** 3).toBeCloseTo(1, 1);
  expect(await accessibilityFaults(booth)).toEqual([]);
  expect(booth.faults).toEqual([]);

  await booth.getByLabel("Part 1").uncheck();
  await booth.getByText("Every part of the model is switched off").waitFor();
  expect(await booth.getByRole("button", { name: "Save the figure" }).isDisabled()).toBe(true);
});
