import { Autosaver } from "../../src/station/autosaver";

const FREE = { mode: "free", stone: "marble" };

afterEach(() => jest.useRealTimers());

test("with a worker that hangs, the last draft is recovered within the visit's limit, and stored", async () => {
  jest.useFakeTimers();
  const bytes = Uint8Array.of(1, 2, 3);
  const store = { draft: async () => ({ bytes }), finish: async (piece) => piece };
  const autosaver = new Autosaver({ store, visits: {}, drafts: { send() {} }, syncNow() {} }, () => {});
  const work = { revision: 1, saveDraft: () => new Promise(() => {}) };
  autosaver.begin();
  autosaver.autosave(work, FREE, 100, Infinity);
  let stored;
  autosaver.recoverDraft(work, FREE, 0).then(async (file) => (stored = await autosaver.storePiece(file, FREE)));
  await jest.advanceTimersByTimeAsync(20_000);
  expect(autosaver.problem).toMatch(/takes too long/);
  await jest.advanceTimersByTimeAsync(20_000);
  expect(stored.bytes).toBe(bytes);
});

test("when the headset is taken off during an autosave, a last one follows it", async () => {
  jest.useFakeTimers();
  const autosaver = new Autosaver({ visits: {}, drafts: { send() {} }, syncNow() {} }, () => {});
  const saveDraft = jest.fn((_draft, _isLast) => new Promise((resolve) => setTimeout(resolve, 1000)));
  const work = { revision: 1, saveDraft };
  autosaver.begin();
  for (const seconds of [4, 4, Infinity]) autosaver.autosave(work, FREE, 100, seconds);
  await jest.advanceTimersByTimeAsync(2000);
  expect(saveDraft.mock.calls.map(([, isLast]) => isLast)).toEqual([false, true]);
});

test("the first draft follows the first cut closely, but not in its frame", () => {
  jest.useFakeTimers();
  const autosaver = new Autosaver({ visits: {}, drafts: { send() {} }, syncNow() {} }, () => {});
  const work = { revision: 0, saveDraft: jest.fn(() => new Promise(() => {})) };
  autosaver.begin();
  autosaver.autosave(work, FREE, 100, 20);
  work.revision = 1;
  autosaver.autosave(work, FREE, 100, 1 / 72);
  expect(work.saveDraft).not.toHaveBeenCalled();
  autosaver.autosave(work, FREE, 100, 0.5);
  expect(work.saveDraft).toHaveBeenCalledTimes(1);
});
