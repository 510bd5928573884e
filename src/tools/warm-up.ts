// Has the browser compile the tools' loops before a visitor needs them.
//
// Code that runs for the first time is many times slower, so the first cut on a page would take several frames' time. In
// kiosk mode, that is every visitor's first cut.
import { ChangedBricks, patchOf } from "../volume/brick-patch";
import { densityAt, Field, GROUND_LAYER } from "../volume/field";
import { History } from "../volume/history";
import { Islands } from "../volume/islands";
import { Sculpture } from "../volume/sculpture";
import { Chisel } from "./chisel";
import { EditQueue } from "./edit-queue";
import { HeldTool } from "./held-tool";
import { keepToolsCompiled } from "./keep-compiled";
import { RotaryTool } from "./rotary-tool";
import { Hand, STEPS_PER_SECOND, type Tool } from "./tool";

/** The least size whose rows of bits take more than one word, as a real stone's do. */
const SIZE = 40;
const SLAB_VOXELS = 20.3;
/** In cube sides. The tips are then large enough to save stamps, as real ones do. */
const RADIUS = 0.22;
const FRAMES = 14;
const FRAME_SECONDS = 1 / STEPS_PER_SECOND;

/** Carves a slab with the two cutting tools, whose code the others mostly share. It pauses after each frame's work. */
export function* warmUpTools(): Generator<void, void> {
  const field = slab();
  const sculpture = new Sculpture(field, { history: new History(field) });
  yield* carve(sculpture, new RotaryTool(sculpture, RADIUS), 0.3);
  yield* carve(sculpture, new Chisel(sculpture, RADIUS), 0.75);
  keepToolsCompiled();
}

function slab(): Field {
  const field = new Field(SIZE);
  for (let z = 1; z < SIZE - 1; z++) {
    for (let y = GROUND_LAYER; y < SIZE - 1; y++) {
      field.data.fill(densityAt(y - SLAB_VOXELS), field.index(1, y, z), field.index(SIZE - 1, y, z));
    }
  }
  return field;
}

/** Presses a tool down into the slab at `z`, and does all that a visitor's frame would, short of drawing. */
function* carve(sculpture: Sculpture, tool: Tool, z: number): Generator<void, void> {
  const { field, changes, rangeMaps, solid } = sculpture;
  const edits = new EditQueue(sculpture);
  const held = new HeldTool(edits);
  const unsent = new ChangedBricks(SIZE);
  // A visit's first cut starts a search of the whole stone, which has ten times the slab's rows.
  const islands = new Islands(solid, undefined, () => {});
  const hand = new Hand();
  hand.forward.set(0, -1, 0);
  hand.up.set(0, 0, -1);
  hand.pressure = 0.9;
  held.take(tool);
  for (let frame = 0; frame < FRAMES; frame++) {
    yield;
    hand.position.set(0.4 + 0.01 * frame, 0.76 - 0.02 * frame, z);
    held.follow(hand, FRAME_SECONDS);
    edits.endFrame(FRAME_SECONDS);
    for (let i = 0; i < changes.count; i++) unsent.add(changes.boxes[i]);
    changes.clear();
    patchOf(field, unsent.take(4));
    rangeMaps.refreshCoarse();
    islands.request();
    islands.step();
  }
  edits.finish();
}
