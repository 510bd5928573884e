// Sculpting in a headset.
import type { EditQueue } from "../../tools/edit-queue";
import type { WorkInput } from "../input/edit-controls";
import type { Place } from "../workshop/place";
import type { Carver } from "./carver";
import { Coach } from "./coach";
import type { Stand } from "./stand";
import { VrCarver } from "./vr-carver";

/** Both hands as one input, with the hints that teach a visitor to use them. */
export class VrHands implements WorkInput {
  readonly carvers: Carver[];
  private readonly hands: VrCarver[];
  private readonly coach: Coach;

  constructor(
    private readonly place: Place,
    private readonly stand: Stand,
    edits: EditQueue,
  ) {
    this.hands = place.pointers.map((pointer, i) => new VrCarver(place, stand, edits, pointer, i));
    this.carvers = this.hands.map(({ carver }) => carver);
    this.coach = new Coach(place);
  }

  frame(seconds: number): void {
    const { stand, carvers } = this;
    const { sculpture, turns } = stand;
    const { revision } = sculpture;
    for (const hand of this.hands) hand.frame(seconds);
    const holds = carvers[0].held !== undefined || carvers[1].held !== undefined;
    this.coach.frame(seconds, holds, sculpture.revision !== revision, stand.turns !== turns);
  }

  rest(): void {
    for (const carver of this.carvers) if (carver.held) carver.take(undefined);
    this.place.hint.hide();
  }
}
