// The slowest frame that a visitor can meet with each tool, at its largest and mirrored.
import { readFileSync } from "node:fs";
import { TIP_SIZES } from "../src/scenes/workshop/bench-layout";
import { EditQueue } from "../src/tools/edit-queue";
import { HeldTool } from "../src/tools/held-tool";
import { keepToolsCompiled } from "../src/tools/keep-compiled";
import { Hand, STEPS_PER_SECOND } from "../src/tools/tool";
import { createTool, TOOL_KINDS } from "../src/tools/tool-kinds";
import { readGlypt } from "../src/volume/glypt-file";
import { History } from "../src/volume/history";
import { Sculpture } from "../src/volume/sculpture";
import { ReferenceClock, REPLAYS } from "./reference";
import { painted, sawAcross, sweepAt } from "./stones";

const FRAME_SECONDS = 1 / STEPS_PER_SECOND;
/** At this pace the hand sweeps at up to 0.8 m/s. */
const HASTE = 3;
const stones = new Map();

function stone(name) {
  if (!stones.has(name)) stones.set(name, painted(readGlypt(readFileSync(`assets/built/stones-128/${name}.glypt`))));
  return stones.get(name).clone();
}

/** One hand at one sculpture. A frame is all that the headset's frame asks of `src/tools` and `src/volume`. */
class Session {
  times = [];
  /** What was going on in each frame. */
  labels = [];
  mostFramesBehind = 0;
  mostRestoreFrames = 0;
  private readonly hand = new Hand();
  /** The hand's place along its sweep, and how many times faster than usual it moves. */
  seconds = 0;
  pace = 1;

  constructor(kind, field, figure?) {
    this.kind = kind;
    this.sculpture = new Sculpture(field, { figure, history: new History(field) });
    this.sculpture.mirrored = true;
    this.edits = new EditQueue(this.sculpture);
    this.held = new HeldTool(this.edits);
    keepToolsCompiled();
    // As between two visits, the last sculpture and its tools are collected.
    globalThis.gc();
  }

  /** The hand sweeps on with a turning wrist. `event` happens in the frame, and is timed with it. */
  frame(label, pressure, event?) {
    const { hand, sculpture, edits } = this;
    const seconds = (this.seconds += this.pace * FRAME_SECONDS);
    hand.position.set(...sweepAt(seconds));
    hand.forward.set(0.5 * Math.sin(1.3 * seconds), 0.4 * Math.sin(0.9 * seconds), -1).normalize();
    hand.up.set(0.5 * Math.sin(0.6 * seconds), 1, 0).normalize();
    hand.pressure = pressure;
    const start = performance.now();
    event?.();
    this.held.follow(hand, FRAME_SECONDS);
    edits.endFrame(FRAME_SECONDS);
    sculpture.rangeMaps.refreshCoarse();
    this.times.push(performance.now() - start);
    this.labels.push(label);
    for (const changes of [sculpture.changes, sculpture.coatChanges, sculpture.paintChanges]) changes.clear();
    sculpture.rubble.clear();
    // Most frames ask for one edit. Moves with the trigger up are merged while they wait, and count as one.
    this.mostFramesBehind = Math.max(this.mostFramesBehind, edits.length);
  }

  takeTool(pressure = 0) {
    this.frame("stroke", pressure, () => this.held.take(createTool(this.kind, this.sculpture, TIP_SIZES.at(-1))));
  }

  stroke(frames, framesAfter) {
    for (let n = 0; n < frames + framesAfter; n++) this.frame("stroke", n < frames ? 1 : 0);
  }

  restore(way, pressure = 0) {
    const stoneBefore = this.sculpture.solid.count();
    const framesBefore = this.times.length;
    this.frame("undo", pressure, () => {
      this.held.lift();
      this.edits.restore(way);
    });
    while (this.edits.isRestoring) this.frame("undo", pressure);
    this.mostRestoreFrames = Math.max(this.mostRestoreFrames, this.times.length - framesBefore);
    return this.sculpture.solid.count() - stoneBefore;
  }
}

/** Long and short strokes, slow and quick, with the tool changed and undo pressed in the middle of one. */
function strokes(kind) {
  const session = new Session(kind, stone("rock"));
  session.takeTool();
  session.stroke(500, 20);
  session.stroke(100, 0);
  session.takeTool(1);
  session.stroke(60, 0);
  session.restore("undo", 1);
  session.pace = HASTE;
  for (let n = 0; n < 5; n++) session.stroke(23 + 6 * n, 4);
  session.pace = 1;
  // The stone closes over the tip, which has to find its way out.
  for (let n = 0; n < 6; n++) session.restore("undo");
  session.restore("redo");
  session.restore("undo");
  session.stroke(40, 10);
  // The punch strikes once in a stroke.
  if (session.sculpture.revision < (kind === "punch" ? 10 : 100)) throw new Error(`The ${kind} hardly met the stone.`);
  return session;
}

/** Half the rock falls while the tool works on, and comes back and goes again by undo and redo. */
function fall(kind) {
  const session = new Session(kind, stone("rock"));
  const { sculpture } = session;
  session.seconds = 4.5;
  session.takeTool();
  session.stroke(20, 0);
  session.edits.finish();
  sawAcross(sculpture, 60);
  sculpture.rangeMaps.refreshCoarse();
  // The sawing is not a tool's work, so no frame is charged with it.
  session.edits.endFrame(FRAME_SECONDS);
  for (let n = 0; n < 150; n++) session.frame("fall", 1);
  // A busy tool leaves the fall little of each frame.
  while (sculpture.isSeekingIslands) session.frame("fall", 0);
  if (session.restore("undo") < 100_000) throw new Error("Undo did not bring the fallen half back.");
  session.restore("redo");
  return session;
}

/** The tool works down to a protected figure, and on while the rock is shed. */
function reveal(kind) {
  const session = new Session(kind, stone("bear-rock"), stone("bear"));
  const { sculpture } = session;
  session.seconds = 8;
  session.takeTool();
  session.stroke(250, 0);
  session.frame("shed", 1, () => sculpture.shed());
  while (sculpture.isShedding) session.frame("shed", session.times.length < 320 ? 1 : 0);
  session.stroke(0, 20);
  return session;
}

/** A headset has one sculpture at a time. Ninety would fill gigabytes, whose first touch takes a virtual machine milliseconds. */
function resultsOf({ kind, times, labels, mostFramesBehind, mostRestoreFrames }) {
  return { kind, times, labels, mostFramesBehind, mostRestoreFrames };
}

export function toolFrames() {
  const clock = new ReferenceClock();
  const cases = TOOL_KINDS.flatMap((kind) => [strokes, fall, reveal].map((play) => () => play(kind)));
  const rounds = Array.from({ length: REPLAYS }, () => {
    clock.sample();
    return cases.map((play) => resultsOf(play()));
  });
  const sessions = rounds[0];
  const frames = sessions.flatMap(({ kind, labels }, i) =>
    clock
      .perFrame(rounds.map((round) => round[i].times))
      .map((ms, frame) => ({ kind, label: labels[frame], frame, ms })),
  );
  console.table(frames.toSorted((a, b) => b.ms - a.ms).slice(0, 3));
  const worst = (counts) => Math.max(...frames.filter(counts).map(({ ms }) => ms));
  const byTool = TOOL_KINDS.map((kind) => [`${kind}FrameRefMs`, worst((frame) => frame.kind === kind)]);
  const byEvent = ["fall", "undo", "shed"].map((label) => [
    `${label}FrameRefMs`,
    worst((frame) => frame.label === label),
  ]);
  return {
    worstToolFrameRefMs: worst(() => true),
    ...Object.fromEntries([...byTool, ...byEvent]),
    tipFramesBehind: Math.max(...sessions.map(({ mostFramesBehind }) => mostFramesBehind)),
    undoFrames: Math.max(...sessions.map(({ mostRestoreFrames }) => mostRestoreFrames)),
    shedFrames: Math.max(...sessions.map(({ labels }) => labels.filter((label) => label === "shed").length)),
    referenceMeshingMs: clock.leastMeshingMs,
  };
}
