import { WINDOW_WALL_X, WINDOWS } from "../../src/render/room/sunlight";
import { seededRandom } from "../../src/core/noise";
import { Model, paint, WOOD } from "./model";
import { furnish } from "./props";

const LEFT = WINDOW_WALL_X;
const RIGHT = 2.2;
const BACK = -2.8;
const FRONT = 2.4;
const TOP = 3.6;
const THICK = 0.25;
const PLASTER = paint(0xeadfc9);
/** Dark and cool, so that pale stone stands out against it. */
const BACK_WALL = paint(0x3f6f78);
const TRIM = paint(0xf4efe4);
const BEAM = paint(0x7a5537, WOOD);

export function buildRoom(): Model {
  const room = new Model();
  addFloor(room);
  room.box([LEFT, TOP, BACK], [RIGHT, TOP + THICK, FRONT], PLASTER, { faces: "-y" });
  room.box([LEFT, 0, BACK - THICK], [RIGHT, TOP, BACK], BACK_WALL, { faces: "+z" });
  room.box([LEFT, 0, FRONT], [RIGHT, TOP, FRONT + THICK], PLASTER, { faces: "-z" });
  room.box([RIGHT, 0, BACK], [RIGHT + THICK, TOP, FRONT], PLASTER, { faces: "-x" });
  addWindowWall(room);
  for (let z = BACK + 0.6; z < FRONT; z += 1) room.box([LEFT, TOP - 0.18, z - 0.08], [RIGHT, TOP, z + 0.08], BEAM);
  room.box([LEFT, 0, BACK], [RIGHT, 0.13, BACK + 0.025], TRIM);
  room.box([LEFT, 0, FRONT - 0.025], [RIGHT, 0.13, FRONT], TRIM);
  room.box([LEFT, 0, BACK], [LEFT + 0.025, 0.13, FRONT], TRIM);
  room.box([RIGHT - 0.025, 0, BACK], [RIGHT, 0.13, FRONT], TRIM);
  room.box([0.2, 0, FRONT - 0.04], [1.4, 2.3, FRONT], TRIM);
  for (let x = 0.3; x < 1.25; x += 0.2) room.box([x, 0, FRONT - 0.06], [x + 0.195, 2.2, FRONT], paint(0x3f6f78, WOOD));
  room.ball([0.4, 1.05, FRONT - 0.09], [0.035, 0.035, 0.035], paint(0xd9a441, 1));

  furnish(room, BACK, RIGHT);
  room.isOutdoors = true;
  addGarden(room);
  return room;
}

function addFloor(room: Model): void {
  const random = seededRandom(3);
  room.box([LEFT, -0.2, BACK], [RIGHT, -0.004, FRONT], paint(0x22170e), { faces: "+y" });
  for (let z = BACK; z < FRONT - 0.01; z += 0.2) {
    for (let x = LEFT, end = x + 0.4 + 1.4 * random(); x < RIGHT; x = end, end += 1.6) {
      const plank = paint(0xb98d5f, WOOD, 0.8 + 0.35 * random());
      room.box([x, -0.02, z], [Math.min(end, RIGHT) - 0.005, 0, z + 0.195], plank, { faces: "+y" });
    }
  }
}

function addWindowWall(room: Model): void {
  // Only the faces that can be seen: the edges of hidden ones would glint through the plaster.
  const wall = (z0: number, z1: number, y0: number, y1: number, faces = "+x") =>
    room.box([LEFT - THICK, y0, z0], [LEFT, y1, z1], PLASTER, { faces });
  // Cut where its neighbours are, so that they share corners and no crack opens between them.
  const pier = (z0: number, z1: number, sill: number, lintel: number, reveals: string) => {
    wall(z0, z1, 0, sill);
    wall(z0, z1, sill, lintel, `+x${reveals}`);
    wall(z0, z1, lintel, TOP);
  };
  const bar = (z0: number, z1: number, y0: number, y1: number) =>
    room.box([LEFT - 0.04, y0, z0], [LEFT + 0.01, y1, z1], TRIM);
  let from = BACK;
  for (const [z, y, width, height] of [...WINDOWS].reverse()) {
    pier(from, z - width, y - height, y + height, from === BACK ? "+z" : "+z-z");
    wall(z - width, z + width, 0, y - height, "+x+y");
    wall(z - width, z + width, y + height, TOP, "+x-y");
    for (const share of [-1, -0.6, 0.6, 1])
      bar(z + share * width - 0.022, z + share * width + 0.022, y - height, y + height);
    for (const share of [-0.45, 1]) bar(z - width, z + width, y + share * height - 0.022, y + share * height + 0.022);
    room.box(
      [LEFT - 0.1, y - height - 0.04, z - width - 0.06],
      [LEFT + 0.14, y - height + 0.005, z + width + 0.06],
      TRIM,
    );
    from = z + width;
  }
  const [, y, , height] = WINDOWS[0];
  pier(from, FRONT, y - height, y + height, "-z");
}

function addGarden(room: Model): void {
  const random = seededRandom(8);
  room.box([-70, -0.5, -70], [LEFT - 1, -0.3, 70], paint(0x9db55f), { faces: "+y" });
  for (let z = -60; z < 60; z += 14) {
    room.ball([-45 - 10 * random(), -1, z], [14, 5 + 5 * random(), 18], paint(0x86a98a, 0, 0.9 + 0.3 * random()), 14);
  }
  for (let z = -17; z < 14; z += 2.3) {
    const x = -8 - 9 * random();
    const height = 1.6 + 1.3 * random();
    const leaves = paint(0x4f7f45, 0, 0.7 + 0.6 * random());
    room.rod([x, -0.3, z], [x, 1.2, z], 0.12, BEAM, 0.1, 5);
    room.ball([x, 0.6 + height, z], random() < 0.5 ? [0.55, height, 0.55] : [1.3, 0.75 * height, 1.3], leaves);
  }
}
