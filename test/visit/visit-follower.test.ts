import { initialState, transition } from "../../src/visit/transition";
import { VisitFollower } from "../../src/visit/visit-follower";

const choose = (mode = "free") => [
  { type: "choose", choice: { mode, stone: "marble" } },
  { type: "opened", visitSeconds: 300 },
];
const STROKE = { type: "stroke" };
const NEXT = { type: "nextVisitor" };
const FINISH = { type: "finish" };
const STORED = [
  { type: "packed", attempt: 99 },
  { type: "stored", piece: { id: "piece", badge: 1, mode: "free" } },
];
const FINISHED = [FINISH, ...STORED, { type: "replayed" }];
const START_OVER = [
  { type: "ask", question: "askStartOver" },
  { type: "confirm", secondsLeft: 100 },
];

/** The visits that come of some events, which the real state machine takes. A number is a wait in seconds. */
function visitsOf(events, { drafts = [], beforeReload = undefined } = {}) {
  const visits = new Map();
  const follower = new VisitFollower(() => `visit ${visits.size}`, beforeReload);
  let state = initialState(drafts);
  let now = 0;
  for (const event of events.flat()) {
    if (typeof event === "number") {
      now += 1000 * event;
      continue;
    }
    state = transition(state, event).state;
    const news = follower.follow(state, now);
    if (news) visits.set(news.id, news);
  }
  return [...visits.values()];
}

test("only a visitor who stays for the badge has finished", () => {
  const events = [
    [...choose(), 7.9, STROKE, 60, ...FINISHED, NEXT],
    [...choose("paint"), 3, STROKE, NEXT, ...STORED],
    [...choose(), 30, NEXT],
  ];
  expect(visitsOf(events)).toMatchObject([
    { mode: "free", startedAt: 0, firstStrokeSeconds: 7, isFinished: true },
    { mode: "paint", startedAt: 67_900, firstStrokeSeconds: 3, isFinished: false },
    { firstStrokeSeconds: null, isFinished: false },
  ]);
});

test("starting over and colouring belong to the same visit, and the self-test is none", () => {
  const opened = choose()[1];
  const events = [
    [{ type: "startSelfTest" }, opened, { type: "selfTestEnded" }],
    [...choose(), 4, STROKE, ...START_OVER, ...choose("reveal"), 9, STROKE, ...FINISHED],
    [{ type: "colour" }, opened, STROKE, NEXT, ...STORED],
  ];
  expect(visitsOf(events)).toMatchObject([{ mode: "reveal", firstStrokeSeconds: 4, isFinished: true }]);
});

test("a piece that is carried on after a reload finishes the visit that began it", () => {
  const [beforeReload] = visitsOf([choose(), 5, STROKE]);
  const reloaded = {
    beforeReload: { ...beforeReload, id: "earlier" },
    drafts: [{ choice: { mode: "free" }, secondsLeft: 9 }],
  };
  expect(visitsOf([{ type: "resume" }, choose()[1], 20, STROKE, FINISHED], reloaded)).toMatchObject([
    { id: "earlier", firstStrokeSeconds: 5, isFinished: true },
  ]);
  expect(visitsOf([{ type: "decline" }, choose()], reloaded)).toMatchObject([{ id: "visit 0" }]);
});

test("after a wipe, a piece that is carried on finishes the visit that its draft names, and the next is new", () => {
  const drafts = [{ choice: { mode: "free" }, secondsLeft: 9, visitId: "earlier" }];
  expect(visitsOf([{ type: "resume" }, choose()[1], FINISHED, NEXT, choose()], { drafts })).toMatchObject([
    { id: "earlier", isFinished: true },
    { id: "visit 1" },
  ]);
});
