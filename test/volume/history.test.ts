import fc from "fast-check";
import { History } from "../../src/volume/history";
import { Sculpture } from "../../src/volume/sculpture";
import { applyEdit, block, capsule, differences, edits, seeded, solidOf } from "../support/shapes";

const SIZE = 40;

function undoable(budget?) {
  const field = block(SIZE);
  return new Sculpture(field, { history: new History(field, budget) });
}

function stroke(sculpture, work) {
  sculpture.history.beginStroke();
  work();
  sculpture.settle();
}

test("undo and redo give back every state byte for byte, fallen parts included", () => {
  let fallen = 0;
  const property = fc.property(edits(SIZE, 15), (list) => {
    const sculpture = undoable();
    const states = [sculpture.field.data.slice()];
    for (const edit of list) {
      const { revision } = sculpture;
      stroke(sculpture, () => applyEdit(sculpture, edit));
      if (sculpture.revision !== revision) states.push(sculpture.field.data.slice());
    }
    for (const state of states.slice(0, -1).reverse()) {
      sculpture.undo();
      expect(differences(sculpture.field.data, state)).toBe(0);
    }
    expect(sculpture.history.canUndo).toBe(false);
    expect(differences(sculpture.rangeMaps.fine, new Sculpture(sculpture.field).rangeMaps.fine)).toBe(0);
    for (const state of states.slice(1)) {
      sculpture.redo();
      expect(differences(sculpture.field.data, state)).toBe(0);
    }
    fallen += sculpture.tally.fallen;
  });
  fc.assert(property, seeded(20));
  expect(fallen).toBeGreaterThan(0);
});

function dents(sculpture, count) {
  for (let i = 0; i < count; i++) {
    const at = [9 + 3 * (i % 8), 27 - i / 25, 9 + 2 * (i >> 3)];
    stroke(sculpture, () => sculpture.cut(capsule(at, at, 2)));
  }
}

test("fifty strokes can be undone", () => {
  const sculpture = undoable();
  dents(sculpture, 50);
  for (let i = 0; i < 50; i++) sculpture.undo();
  expect(differences(sculpture.field.data, block(SIZE).data)).toBe(0);
});

test("at its budget the history forgets the oldest strokes and keeps the newest", () => {
  const sculpture = undoable(20_000);
  dents(sculpture, 60);
  expect(sculpture.history.bytes).toBeLessThanOrEqual(20_512);
  const before = sculpture.field.data.slice();
  stroke(sculpture, () => sculpture.cut(capsule([20, 10, 8], [20, 10, 8], 3)));
  sculpture.undo();
  expect(differences(sculpture.field.data, before)).toBe(0);
});

test("a new stroke ends redo, but one in the air does not", () => {
  const sculpture = undoable();
  dents(sculpture, 2);
  sculpture.undo();
  stroke(sculpture, () => sculpture.cut(capsule([20, 38, 20], [20, 38, 20], 1)));
  expect(sculpture.history.canRedo).toBe(true);
  stroke(sculpture, () => sculpture.cut(capsule([20, 10, 8], [20, 10, 8], 3)));
  expect(sculpture.history.canRedo).toBe(false);
});

test("undo and redo that are spread over frames give the same states, even while parts are still falling", () => {
  let interrupted = 0;
  const property = fc.property(edits(SIZE, 8), fc.integer({ min: 1, max: 200 }), (list, micros) => {
    const sculpture = undoable();
    const reference = undoable();
    for (const edit of list) {
      sculpture.settle();
      const before = sculpture.field.data.slice();
      const { revision } = sculpture;
      sculpture.history.beginStroke();
      applyEdit(sculpture, edit);
      stroke(reference, () => applyEdit(reference, edit));
      if (sculpture.revision === revision) continue;
      for (let frame = 0; frame < 3 * edit.frames; frame++) sculpture.stepUpkeep(micros);
      interrupted += Number(sculpture.isSeekingIslands);

      sculpture.restoreSoon("undo");
      while (sculpture.isRestoring) sculpture.stepUpkeep(micros);
      expect(differences(sculpture.field.data, before)).toBe(0);
      sculpture.restoreSoon("redo");
      while (!sculpture.isSettled) sculpture.stepUpkeep(micros);
      expect(differences(solidOf(sculpture.field), solidOf(reference.field))).toBe(0);
      expect(differences(sculpture.rangeMaps.fine, reference.rangeMaps.fine)).toBe(0);
    }
  });
  fc.assert(property, seeded(15));
  expect(interrupted).toBeGreaterThan(5);
});

test("an edit in the middle of a spread undo comes after all of it", () => {
  const spread = undoable();
  const whole = undoable();
  for (const sculpture of [spread, whole]) stroke(sculpture, () => sculpture.cut(capsule([8, 24, 8], [32, 24, 32], 6)));
  whole.undo();
  spread.restoreSoon("undo");
  spread.stepUpkeep(1);
  expect(spread.isRestoring).toBe(true);
  for (const sculpture of [spread, whole])
    stroke(sculpture, () => sculpture.cut(capsule([20, 27, 8], [20, 27, 32], 3)));
  expect(differences(spread.field.data, whole.field.data)).toBe(0);
});
