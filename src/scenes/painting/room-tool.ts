// Lets the artist draw a room as a box, and shows the rooms' outlines.
import { clamp } from "../../core/math";
import { type Point, type Triple, Vec3 } from "../../core/vec3";
import { CANVAS_METRES } from "../../paint/canvas";
import { MAX_ROOMS, type Room, type SketchLine } from "../../paint/marks";
import type { BrushSettings } from "./brush-settings";
import type { Easel } from "./easel";

/** In metres of the room: no side of a box is shorter, so that a mouse, which has no depth, can draw one too. */
const LEAST_SIDE = 0.3;
const EDGE_RADIUS = 0.003;
const EDGE_RGB: SketchLine["rgb"] = [1, 0.8, 0.1];

/** One pull of the trigger draws a box from corner to corner. */
export class RoomTool {
  holder: object | undefined;
  private readonly start = new Vec3();
  private readonly end = new Vec3();
  private shownRooms: readonly Room[] | undefined;

  constructor(
    private readonly easel: Easel,
    private readonly settings: BrushSettings,
  ) {}

  /** Call it in every frame while the trigger is down. `tip` is in the room. */
  hold(holder: object, tip: Point): void {
    const { pose, outlines } = this.easel;
    if (!this.holder) pose.toCanvas(tip, this.start);
    this.holder = holder;
    pose.toCanvas(tip, this.end);
    outlines.show([...this.easel.rooms, this.room()].flatMap(edgesOf));
  }

  release(): void {
    const rooms = [...this.easel.rooms, this.room()].slice(0, MAX_ROOMS);
    this.holder = undefined;
    this.easel.setRooms(rooms);
    this.easel.outlines.show([]);
    this.settings.change({ triggerAction: undefined });
  }

  /** Call it in every frame. */
  showRooms(areShown: boolean): void {
    const rooms = areShown ? this.easel.rooms : undefined;
    if (rooms === this.shownRooms || this.holder) return;
    this.shownRooms = rooms;
    this.easel.outlines.show((rooms ?? []).flatMap(edgesOf));
  }

  private room(): Room {
    const { start, end } = this;
    const halves = [end.x - start.x, end.y - start.y, end.z - start.z].map((side) => Math.abs(side) / 2);
    const centre: Triple = [(start.x + end.x) / 2, (start.y + end.y) / 2, (start.z + end.z) / 2];
    const least = (LEAST_SIDE / 2) * this.easel.pose.scale;
    return boxedRoom(
      { ...this.easel.pose.room, centre: [...centre] },
      halves.map((half) => Math.max(half, least)),
    );
  }
}

/** A room with a box of these half sides about its centre, as far as the canvas goes. */
export function boxedRoom(room: Room, halves: number[]): Room {
  const corner = (way: number) =>
    room.centre.map((metres, axis) =>
      clamp(metres + way * halves[axis], -CANVAS_METRES / 2, CANVAS_METRES / 2),
    ) as Room["centre"];
  return { ...room, centre: corner(0), box: { min: corner(-1), max: corner(1) } };
}

function edgesOf({ box, scale }: Room): SketchLine[] {
  if (!box) return [];
  const point = (corner: number) => [
    ...box.min.map((low, axis) => ((corner >> axis) & 1 ? box.max[axis] : low)),
    ...[EDGE_RADIUS * scale, 1, 0, 0],
  ];
  const edges: SketchLine[] = [];
  for (let corner = 0; corner < 8; corner++) {
    for (const bit of [1, 2, 4]) {
      if (!(corner & bit))
        edges.push({ shape: "tube", rgb: EDGE_RGB, points: [...point(corner), ...point(corner | bit)] });
    }
  }
  return edges;
}
