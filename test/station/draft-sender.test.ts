import { DraftSender } from "../../src/station/draft-sender";

afterEach(() => jest.useRealTimers());

test.each([
  ["a small draft, for as long as its bytes take", 90_000, 0, 2000],
  ["a large draft, until its work is seven seconds old", 900_000, 0, 7000],
  ["a large draft that was slow to pack, for less", 900_000, 4000, 3000],
  ["a large draft from before the clock was set back, no longer", 900_000, -60_000, 7000],
])("the sender rests after %s", async (_, length, ageMs, restMs) => {
  jest.useFakeTimers();
  const choice = { mode: "free", stone: "marble" };
  let draft = { id: "a", choice, secondsLeft: 9, savedAt: Date.now() - ageMs, bytes: new Uint8Array(length) };
  const times = [];
  const sender = new DraftSender(
    async () => [draft],
    async () => times.push(Date.now()),
  );
  await Promise.all([sender.sendAll(), jest.advanceTimersByTimeAsync(0)]);
  draft = { ...draft, savedAt: 1 };
  await Promise.all([sender.sendAll(), jest.advanceTimersByTimeAsync(20_000)]);
  expect(times[1] - times[0]).toBe(restMs);
});
