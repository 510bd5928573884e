import { join } from "node:path";
import { Database } from "../../src/server/store/database";
import { VenueClock } from "../../src/server/store/venue-clock";
import { badgeWords } from "../../src/protocol/badge";
import { scratchFolder, until } from "../support/command";
import { closeVenues, DAY_MS, SAMPLE, TestVenue } from "../support/venue";

afterEach(async () => {
  jest.restoreAllMocks();
  await closeVenues();
});

test("the venue's clock counts nights and weekends, but no long jump in either direction", () => {
  const start = Date.now();
  const computer = jest.spyOn(Date, "now").mockReturnValue(start);
  const clock = new VenueClock(new Database(join(scratchFolder(), "glypt.db")));
  const onDay = (day) => {
    computer.mockReturnValue(start + day * DAY_MS);
    return { day: (clock.now() - start) / DAY_MS, jump: clock.jumpMs / DAY_MS };
  };
  expect(onDay(3)).toEqual({ day: 3, jump: 0 });
  expect(onDay(368)).toEqual({ day: 3, jump: 365 });
  expect(onDay(369)).toEqual({ day: 4, jump: 365 });
  expect(onDay(5)).toEqual({ day: 5, jump: 0 });
  expect(onDay(-5000)).toEqual({ day: 5, jump: -5005 });
  expect(onDay(6)).toEqual({ day: 6, jump: 0 });
  onDay(66);
  clock.settleJump(false);
  expect(onDay(66)).toEqual({ day: 6, jump: 0 });
});

test("a wrong year expires nothing; time that did pass moves pieces to the bin, and a week later erases them", async () => {
  const venue = await TestVenue.open();
  venue.clock.hurry = 200;
  const headset = await venue.headset();
  const upload = async () => (await headset.upload()).body;
  const resent = await upload();
  const brought = await upload();
  const left = await upload();
  const inBin = async () => (await venue.get("/api/bin")).pieces;

  await venue.restartOnDay(365);
  expect(await venue.pieces()).toHaveLength(3);
  expect((await venue.warnings())["clock-ahead"]).toMatch(/jump of 365 days/);
  await venue.restartOnDay(40);
  expect(await venue.pieces()).toHaveLength(3);
  await venue.staff("POST", "/api/clock", { hasPassed: true });
  await until(async () => (await inBin()).length === 3);
  expect(await inBin()).toMatchObject(Array(3).fill({ reason: "expired", daysLeft: 7 }));
  expect(await venue.pieces()).toEqual([]);

  expect((await headset.upload(resent)).body).toEqual(resent);
  await venue.staff("POST", `/api/bin/${brought.id}/bring-back`);
  await venue.restartOnDay(48);
  expect(await inBin()).toMatchObject([left]);
  await venue.staff("POST", "/api/clock", { hasPassed: true });
  await until(async () => (await inBin()).length === 0);
  expect(await venue.pieces()).toMatchObject([brought, resent]);
  // It was not deleted on purpose, so its receipt means that it is stored again.
  expect((await headset.upload(left)).body).toEqual(left);
  expect((await venue.staff("GET", `/api/pieces/${left.id}/file`)).bytes.equals(SAMPLE)).toBe(true);
});

test("a deleted piece is seen nowhere but the bin and comes back with its order; an erased one is gone at once", async () => {
  const venue = await TestVenue.open();
  const headset = await venue.headset();
  const piece = (await headset.upload()).body;
  const page = async () => (await venue.call("GET", `/api/public/pieces/${badgeWords(piece.badge)}`)).status;
  await venue.staff("POST", `/api/pieces/${piece.id}/orders`, {});
  await venue.staff("PUT", `/api/bin/${piece.id}`);
  expect((await headset.upload(piece)).body).toEqual(piece);
  expect([await venue.pieces(), await venue.get("/api/wall"), await venue.get("/api/orders")]).toEqual([[], [], []]);
  expect(await page()).toBe(404);
  await venue.staff("POST", "/api/bin/bring-back");
  expect((await venue.get(`/api/bin?words=${badgeWords(piece.badge)}`)).pieces).toMatchObject([piece]);

  await venue.staff("POST", `/api/bin/${piece.id}/bring-back`);
  expect(await page()).toBe(200);
  expect(await venue.get("/api/orders")).toMatchObject([{ pieceId: piece.id }]);

  const other = (await headset.upload()).body;
  const trace = SAMPLE.subarray(8000, 8032);
  await venue.staff("PUT", `/api/bin/${other.id}`);
  await venue.staff("DELETE", `/api/pieces/${piece.id}`);
  expect((await venue.staff("POST", `/api/bin/${piece.id}/bring-back`)).status).toBe(404);
  expect(venue.holds(trace)).toBe(true);
  await venue.staff("DELETE", "/api/bin");
  await until(() => !venue.holds(trace));
});
