// What lies between a hand and the edit queue.
import type { EditQueue } from "./edit-queue";
import { Hand, type Tool } from "./tool";

/** A tip that the stone has held this far from the hand, in cube sides, rejoins it once the hand is in the open. */
const REJOIN_DISTANCE = 0.06;

/** The tool in one hand. It turns the hand's frames into strokes, and says what the tool did in each. */
export class HeldTool {
  tool: Tool | undefined;
  isWorking = false;
  /** How many voxels the tool cut away or added in a frame: the mean of two, since a large ball works in every second one. */
  load = 0;
  /** Whether a bite began in the last frame. A chisel's blow is one bite, however many frames it takes. */
  hasBitten = false;
  private isPlaced = false;
  private lastVoxels = 0;
  private readonly hand = new Hand();
  private readonly lastTotals = { voxels: 0, bites: 0 };

  constructor(private readonly edits: EditQueue) {}

  take(tool: Tool | undefined): void {
    this.lift();
    this.tool = tool;
    this.lastTotals.voxels = tool?.totals.voxels ?? 0;
    this.lastTotals.bites = tool?.totals.bites ?? 0;
  }

  /** Ends the stroke. The tip comes to the next position without touching what lies between. */
  lift(): void {
    if (this.tool && this.isWorking) this.edits.enqueue("release", this.tool, this.hand);
    this.isPlaced = false;
    this.isWorking = false;
  }

  /** Like `lift`, but the stroke goes on. */
  hop(): void {
    this.isPlaced = false;
  }

  /** Call once a frame. */
  follow(asked: Hand, seconds: number): void {
    const { tool, edits, hand, lastTotals } = this;
    if (!tool) return;
    hand.copy(asked);
    // Stone that is half put back is not for cutting.
    if (edits.isRestoring) hand.pressure = 0;
    if (!this.isPlaced || this.mayRejoin(tool)) edits.enqueue("place", tool, hand);
    if (hand.pressure > 0 && !this.isWorking) edits.beginStroke();
    this.isPlaced = true;
    this.isWorking = hand.pressure > 0;
    edits.enqueue("update", tool, hand, seconds);

    const voxels = tool.totals.voxels - lastTotals.voxels;
    this.load = (voxels + this.lastVoxels) / 2;
    this.lastVoxels = voxels;
    this.hasBitten = tool.totals.bites > lastTotals.bites;
    lastTotals.voxels = tool.totals.voxels;
    lastTotals.bites = tool.totals.bites;
  }

  /** While edits wait, it is they and not the stone that hold the tip back. */
  private mayRejoin(tool: Tool): boolean {
    const { hand, edits } = this;
    return (
      hand.pressure === 0 &&
      edits.length === 0 &&
      tool.position.distanceTo(hand.position) > REJOIN_DISTANCE &&
      tool.fitsAt(hand)
    );
  }
}
