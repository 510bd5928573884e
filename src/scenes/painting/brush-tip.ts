import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import {
  type Dab,
  distanceBetween,
  isOneOf,
  MAX_SKETCH_POINTS,
  SKETCH_BRUSHES,
  type SketchLine,
} from "../../paint/marks";
import { SteadyLine } from "../../paint/brushes/steady-line";
import { sketchPoint } from "../../paint/io/stroke-file";
import { type Point, Vec3 } from "../../core/vec3";
import type { Easel } from "./easel";
import type { Kit } from "./kit";

/** A new dab is due once the hand has moved or swelled by this share of the radius. */
const STEP = 0.3;
/** The share of the radius at the lightest touch. */
const LIGHTEST = 0.35;
/** A longer sketch line goes on as a new one, since the wet one is rebuilt at every point. */
const WET_POINTS = 120;

/** Turns the path of a hand or the mouse into a stroke. There is one at a time. */
export class BrushTip {
  /** Whoever is drawing. */
  holder: object | undefined;
  dabs = 0;
  private last: Dab | undefined;
  private steady: SteadyLine | undefined;
  private line: SketchLine | undefined;
  private readonly place = new Vec3();
  private readonly turn = new Quaternion();

  constructor(
    private readonly easel: Easel,
    private readonly kit: Kit,
  ) {}

  /** `tip` and `eye` are in the room. With `eye`, the stroke lands on the paint behind the tip. */
  press(holder: object, tip: Point, rotation: Quaternion, pressure: number, eye?: Point): void {
    const { easel, kit, last } = this;
    const radius = kit.radius * easel.pose.scale * (LIGHTEST + (1 - LIGHTEST) * pressure);
    const at = this.onCanvas(tip);
    if (!this.steady && last && distanceBetween(last.at, at) + Math.max(0, radius - last.radius) * 3 < STEP * radius)
      return;
    const turn = Quaternion.RotationAxisToRef(Vector3.UpReadOnly, easel.pose.yaw, this.turn)
      .multiplyInPlace(rotation)
      .asArray();
    const dab = (this.last = { at, radius, rgba: [...kit.rgb, kit.opacity], turn });
    if (!this.holder) this.begin(holder);
    this.dabs++;
    if (this.line) return this.sketch(this.line, dab);
    const set = this.steady ? this.steady.add(dab) : dab;
    if (set) easel.send({ do: "dab", dab: set, eye: eye && this.onCanvas(eye) });
    if (this.steady) easel.wet.show([this.newLine("tube", this.steady.dabs.flatMap(sketchPoint))]);
  }

  lift(): void {
    const { easel, line } = this;
    if (!this.holder) return;
    for (const dab of this.steady?.finish() ?? []) easel.send({ do: "dab", dab });
    easel.send(line ? { do: "sketch", line } : { do: "end" });
    easel.wet.show([]);
    this.holder = this.last = this.steady = this.line = undefined;
  }

  get isSketchFull(): boolean {
    return (
      isOneOf(SKETCH_BRUSHES, this.kit.brush.name) &&
      (this.easel.status?.sketchPoints ?? 0) > MAX_SKETCH_POINTS - 2 * WET_POINTS
    );
  }

  /** Takes the colour at the tip, if there is paint. */
  async sample(tip: Point, eye?: Point): Promise<void> {
    const rgba = await this.easel.worker.colourAt(this.onCanvas(tip), eye && this.onCanvas(eye));
    if (rgba) this.kit.change({ rgb: rgba.slice(0, 3), errand: undefined });
  }

  private begin(holder: object): void {
    const { brush } = this.kit;
    this.holder = holder;
    if (isOneOf(SKETCH_BRUSHES, brush.name)) this.line = this.newLine(brush.name, []);
    if (brush.name === "smooth") this.steady = new SteadyLine();
    this.easel.send(this.line ? { do: "set", sketchIsHidden: false } : { do: "begin", brush });
  }

  private sketch(line: SketchLine, dab: Dab): void {
    const point = sketchPoint(dab);
    if (line.points.push(...point) >= WET_POINTS * point.length) {
      this.easel.send({ do: "sketch", line });
      this.line = line = this.newLine(line.shape, point);
    }
    this.easel.wet.show([line]);
  }

  private newLine(shape: SketchLine["shape"], points: number[]): SketchLine {
    const [r, g, b] = this.kit.rgb;
    return { shape, rgb: [r, g, b], points };
  }

  private onCanvas(inRoom: Point): number[] {
    const { x, y, z } = this.easel.pose.toCanvas(inRoom, this.place);
    return [x, y, z];
  }
}
