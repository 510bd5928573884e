// Keeps every stroke at the hand when the worker falls behind, as a few capsules that the GPU draws or cuts out.
import { partsStrokes, type StudioCommand } from "./backlog";
import type { BrushChoice } from "./brushes/brushes";
import { type Dab, dabBetween, distanceBetween, mirrored } from "./marks";
import { type StandInLook, standInLook, UNCHANGED } from "./stand-in-look";

/** The most capsules of new paint, and of changes to paint. The shaders' arrays have these sizes. */
export const MOST_TUBES = 32;
export const MOST_EDITS = 16;
/** A tint is at half strength at this share of its capsule's radius. */
const TINTED_WIDTH = 0.85;

export interface StandIn {
  from: Dab;
  to: Dab;
  look: StandInLook;
}

/** A stretch of a stroke that has not been painted. */
interface Stretch extends StandIn {
  /** Each stroke has a copy of its own. */
  brush: BrushChoice;
  image: StandIn | undefined;
  /** The number of its last dab, counted from 1, and the frame in which its first was sent. */
  lastDab: number;
  frame: number;
  /** In radii: how far it has strayed from the dabs that it stands for. */
  error: number;
}

/** Follows the commands that go to the worker. A backlog of any length becomes no more capsules than the shaders hold. */
export class StandIns {
  private waiting: Stretch[] = [];
  /** The last stretch that was painted. */
  private painted: Stretch | undefined;
  private readonly shown: StandIn[] = [];
  private brush: BrushChoice | undefined;
  private last: Dab | undefined;
  /** The strokes that the next undos would take back. */
  private strokes: BrushChoice[] = [];
  private sent = 0;
  private frames = 0;

  note(command: StudioCommand): void {
    if (command.do === "resend") return;
    if (command.do === "dab") {
      this.sent++;
      // Only the worker knows where a mouse's dab lands.
      if (this.brush && !command.eye) this.add(this.brush, command.dab);
      return;
    }
    this.last = undefined;
    this.brush = command.do === "begin" ? { ...command.brush } : undefined;
    if (partsStrokes(command) || this.waiting.length === 0) this.strokes = [];
    if (this.brush) this.strokes.push(this.brush);
    const undone = command.do === "undo" && this.strokes.pop();
    if (undone) this.waiting = this.waiting.filter(({ brush }) => brush !== undone);
  }

  /** Call it once a frame, with the worker's count. Nothing is shown while each dab is painted by the next frame. */
  frame(dabsPainted: number): readonly StandIn[] {
    const { waiting, shown } = this;
    while (waiting.length > 0 && waiting[0].lastDab <= dabsPainted) this.painted = waiting.shift();
    shown.length = 0;
    if (waiting.length > 0 && waiting[0].frame < this.frames) this.list();
    this.frames++;
    return shown;
  }

  private list(): void {
    const { waiting, shown, painted } = this;
    for (const stretch of waiting) {
      shown.push(stretch);
      if (stretch.image) shown.push(stretch.image);
    }
    // The stroke's last ball has its tint already, and must not get it twice.
    if (painted?.look.kind !== "tint" || painted.brush !== waiting[0].brush) return;
    const look = { ...UNCHANGED, width: TINTED_WIDTH * painted.look.width };
    for (const side of [painted, painted.image]) if (side) shown.push({ from: side.to, to: side.to, look });
  }

  private add(brush: BrushChoice, to: Dab): void {
    const from = this.last ?? to;
    const look = standInLook(brush, to);
    const image = brush.mirror && { from: mirrored(from, brush.mirror), to: mirrored(to, brush.mirror), look };
    this.waiting.push({ from, to, look, brush, image, lastDab: this.sent, frame: this.frames, error: 0 });
    this.last = to;
    // Two places are kept for the last ball.
    while (this.countLike(look) > (look.kind === "tube" ? MOST_TUBES : MOST_EDITS - 2)) this.shorten(look);
  }

  private countLike(look: StandInLook): number {
    return this.waiting.reduce((sum, stretch) => sum + (sharesList(stretch, look) ? (stretch.image ? 2 : 1) : 0), 0);
  }

  /** Joins the two stretches that bend least. If each is a stroke of its own, the oldest goes unshown. */
  private shorten(look: StandInLook): void {
    const { waiting } = this;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i + 1 < waiting.length; i++) {
      if (!sharesList(waiting[i], look) || waiting[i].brush !== waiting[i + 1].brush) continue;
      const error = errorOfJoining(waiting[i], waiting[i + 1]);
      if (error >= least) continue;
      best = i;
      least = error;
    }
    if (best < 0) {
      waiting.splice(
        waiting.findIndex((stretch) => sharesList(stretch, look)),
        1,
      );
      return;
    }
    const [{ from, image, frame }] = waiting.splice(best, 1);
    const joined = Object.assign(waiting[best], { from, frame, error: least });
    if (joined.image && image) joined.image.from = image.from;
  }
}

function sharesList(stretch: Stretch, look: StandInLook): boolean {
  return (stretch.look.kind === "tube") === (look.kind === "tube");
}

/** Length counts a little too, which keeps a straight stroke's capsules even. */
function errorOfJoining(first: Stretch, second: Stretch): number {
  const joint = first.to;
  const before = distanceBetween(first.from.at, joint.at);
  const length = before + distanceBetween(joint.at, second.to.at);
  const instead = dabBetween(first.from, second.to, before / length || 0);
  const strayed = distanceBetween(instead.at, joint.at) + Math.abs(instead.radius - joint.radius);
  return Math.max(first.error, second.error) + (strayed + 0.001 * length) / joint.radius;
}
