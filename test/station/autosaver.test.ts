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
