// Has the browser compile the tools' loops before a visitor needs them.
//
// Code that runs for the first time is many times slower, so the first cut on a page would take several frames' time. In
// kiosk mode, that is every visitor's first cut.
import { History } from "../volume/history";
import { ball, sampleShape } from "../volume/modelling/shapes";
import { Sculpture } from "../volume/sculpture";
import { keepToolsCompiled } from "./keep-compiled";
import { RotaryTool } from "./rotary-tool";
import { Hand, STEPS_PER_SECOND } from "./tool";

const SIZE = 32;
/** In cube sides. */
const RADIUS = 0.15;
const STEPS = 10;

/** Carves a pebble briefly with the tool that visitors are shown first. The others share most of its code. */
export function warmUpTools(): void {
  const field = sampleShape(ball([0.5, 0.2, 0.5], 0.35), SIZE);
  const sculpture = new Sculpture(field, { history: new History(field) });
  const tool = new RotaryTool(sculpture, RADIUS);
  const hand = new Hand();
  hand.pressure = 0.9;
  for (let step = 0; step < STEPS; step++) {
    hand.position.set(0.45 + 0.01 * step, 0.7 - 0.03 * step, 0.55);
    if (step === 0) tool.place(hand);
    tool.update(hand, 1 / STEPS_PER_SECOND);
    sculpture.stepUpkeep();
  }
  keepToolsCompiled();
}
