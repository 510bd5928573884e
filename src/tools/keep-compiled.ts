// Keeps the tools' compiled code from one stroke, and one visit, to the next.
//
// When the last object of a class has been collected, V8 throws away all code that was optimised for it. The loops that
// all tools share would then run ten times slower for some frames, whenever a tool had been put down for a while.
import { BRICK } from "../volume/brick";
import { Field } from "../volume/field";
import { History } from "../volume/history";
import { Sculpture } from "../volume/sculpture";
import { EditQueue } from "./edit-queue";
import { HeldTool } from "./held-tool";
import { createTool, TOOL_KINDS } from "./tool-kinds";

const kept: HeldTool[] = [];

/**
 * Holds on to one of every tool, at a sculpture of a single brick. Call it for every visit: V8 changes a class's layout
 * when a field first holds a fraction, and only objects that are made after that keep the new one.
 */
export function keepToolsCompiled(): void {
  const field = new Field(BRICK);
  const sculpture = new Sculpture(field, { figure: new Field(BRICK), history: new History(field) });
  const edits = new EditQueue(sculpture);
  TOOL_KINDS.forEach((kind, index) => {
    kept[index] = new HeldTool(edits);
    kept[index].take(createTool(kind, sculpture, 0.1));
  });
}
