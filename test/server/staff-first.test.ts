import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { databasePath } from "../../src/server/store/data-folder";
import { Database } from "../../src/server/store/database";
import { Orders } from "../../src/server/store/orders";
import { badgeWords } from "../../src/protocol/badge";
import { storedPrintSchema } from "../../src/protocol/booth-wire";
import { glypt, scratchFolder, until } from "../support/command";
import { closeVenues, TestVenue } from "../support/venue";

let venue, headset;

beforeAll(async () => {
  venue = await TestVenue.open();
  headset = await venue.headset();
});
afterAll(closeVenues);

test("a print check goes before thumbnails and visitors' files, of which only a few may wait", async () => {
  const rock = readFileSync("assets/built/stones-128/rock.glypt");
  const pieces = await Promise.all(Array.from({ length: 12 }, async () => (await headset.upload()).body));
  const { badge } = (await headset.upload({ bytes: rock })).body;
  const leaving = new AbortController();
  const ask = (path) => fetch(venue.address + path, { headers: { cookie: venue.cookie }, signal: leaving.signal });
  const dear = [1, 2, 3].map(() => ask(`/api/public/pieces/${badgeWords(badge)}/print?thicken=true&minWallMm=10`));
  expect((await Promise.race(dear)).status).toBe(429);
  const thumbnails = pieces.map(({ id }) => ask(`/api/pieces/${id}/thumbnail`));
  const check = venue.staff("GET", `/api/pieces/${pieces[0].id}/check`);
  const others = [thumbnails, dear].map((requests) => Promise.allSettled(requests));
  expect(await Promise.race([check, ...others])).toMatchObject({ status: 200 });

  // Work for a visitor who has left is dropped, which frees the piece's places in the queue.
  leaving.abort();
  await until(async () => (await venue.call("GET", `/api/public/pieces/${badgeWords(badge)}/print`)).status === 200);
});

test("an order that cannot be printed is refused, and a ZIP names any that got in before", async () => {
  const [strokes, misty] = ["strokes.json", "misty.glyptp"].map((name) => `${scratchFolder()}/${name}`);
  const dab = { brush: "paint", radius: 0.1, rgba: [1, 0, 0, 0.3], path: [[0, 0, 0]] };
  writeFileSync(strokes, JSON.stringify({ strokes: [dab] }));
  glypt("paint", strokes, "--out", misty);
  const path = `/api/station/paintings/${randomUUID()}?mode=paint&finishedAt=0`;
  const painting = (await headset.call("PUT", path, readFileSync(misty))).body;
  const sculpture = (await headset.upload()).body;
  const order = ({ id }, choices = {}) => venue.staff("POST", `/api/pieces/${id}/orders`, choices);
  expect(await order(painting)).toMatchObject({ status: 422, body: { error: expect.stringMatching(/opacity/) } });
  expect((await order(sculpture, { thicken: true, sizeMm: 20, minWallMm: 10 })).body.error).toMatch(/at least 80 mm/);
  expect(await venue.get("/api/orders")).toEqual([]);

  const print = storedPrintSchema.parse({ format: "stl", sizeMm: 80 });
  new Orders(new Database(databasePath(venue.data))).add(painting.id, print, "");
  await order(sculpture);
  const files = unzipSync((await venue.staff("GET", "/api/orders/zip?numbers=1,2,9")).bytes);
  expect(Object.keys(files)).toEqual([`order-2-glypt-${badgeWords(sculpture.badge)}.stl`, "NOT-PRINTED.txt"]);
  expect(strFromU8(files["NOT-PRINTED.txt"]).trim().split("\r\n")).toEqual([
    `Order 1, ${badgeWords(painting.badge)}: There is nothing to print: no paint has an opacity of 0.5 or more.`,
    "Order 9: There is no such order.",
  ]);
});
