import { roughRock } from "../../src/volume/modelling/rock";
import type { Triple } from "../../src/core/vec3";
import { buildFigure } from "../figures/figures";
import { METAL, type Model, type Paint, paint, WOOD } from "./model";

const OAK = paint(0xb58550, WOOD);
const STEEL = paint(0xaab2ba, METAL);
const [MARBLE, CLAY, JADE, SAND] = [0xf1ece2, 0xc56f4a, 0x7fbf9b, 0xe0bd85].map((hex) => paint(hex));

/** Shelves, earlier works and clutter, along the back and the right wall. */
export function furnish(room: Model, back: number, right: number): void {
  const figure = (name: Parameters<typeof buildFigure>[0], foot: Triple, size: number, turn: number, colour: Paint) => {
    room.carving(buildFigure(name, 64), foot, size, turn, colour);
  };
  for (const [from, to] of [
    [-1.95, -0.95],
    [0.95, 1.95],
  ]) {
    for (const y of [1.15, 1.85]) {
      room.box([from, y - 0.04, back], [to, y, back + 0.34], OAK);
      for (const x of [from + 0.15, to - 0.15])
        room.rod([x, y - 0.26, back], [x, y - 0.04, back + 0.26], 0.016, OAK, 0.016, 4);
    }
  }
  const z = back + 0.18;
  figure("owl", [-1.25, 1.85, z], 0.42, 0.3, MARBLE);
  figure("cat", [-1.68, 1.15, z], 0.4, 0.4, SAND);
  figure("elephant", [1.25, 1.15, z], 0.38, -0.4, JADE);
  figure("rocket", [1.65, 1.85, z], 0.48, -0.3, MARBLE);
  vase(room, [-1.7, 1.85, z], 0.3, CLAY);
  vase(room, [-1.2, 1.15, z], 0.24, paint(0xe9c46a));
  vase(room, [1.72, 1.15, z], 0.34, CLAY);
  [0xb5493c, 0xe9c46a, 0x35597a, 0xe8e0d0, 0x5d8a55].forEach((hex, i) =>
    room.box([1.02 + 0.05 * i, 1.85, back + 0.05], [1.065 + 0.05 * i, 2.1 + 0.03 * (i % 3), back + 0.25], paint(hex)),
  );

  room.box([1.35, 0, -2.05], [1.85, 0.7, -1.55], paint(0xd9d2c4));
  figure("bear", [1.6, 0.7, -1.8], 0.62, -0.7, CLAY);
  const rock = roughRock(40);
  room.carving(rock, [-1.55, 0, -2.2], 0.75, 0.4, MARBLE, 400);
  room.carving(rock, [-0.95, 0, -2.45], 0.38, 2, SAND, 300);
  plant(room, [-1.85, 0, -0.6]);
  plant(room, [-1.7, 0, 2]);

  room.box([right - 0.6, 0.8, -0.9], [right, 0.86, 0.9], OAK);
  for (const x of [right - 0.56, right - 0.1])
    for (const at of [-0.85, 0.79]) room.box([x, 0, at], [x + 0.06, 0.8, at + 0.06], OAK);
  figure("dinosaur", [right - 0.3, 0.86, 0.45], 0.45, -1.4, JADE);
  vase(room, [right - 0.25, 0.86, -0.55], 0.2, paint(0x35597a));
  room.box([right - 0.03, 1.3, -0.8], [right, 2, 0.8], paint(0x8d6540, WOOD));
  for (let i = 0; i < 9; i++) {
    const x = right - 0.06;
    const at = -0.66 + 0.165 * i;
    room.rod([x, 1.9, at], [x, 1.72, at], 0.018, OAK, 0.013, 6);
    if (i % 4 === 0) room.rod([x - 0.02, 1.74, at], [x - 0.02, 1.58, at], 0.04, paint(0x5f3d24, WOOD), 0.055);
    else
      room.box(
        [x - 0.003, 1.56 - 0.04 * (i % 4), at - 0.005 * (1 + (i % 4))],
        [x + 0.003, 1.72, at + 0.005 * (1 + (i % 4))],
        STEEL,
      );
  }
}

function vase(room: Model, [x, y, z]: Triple, height: number, colour: Paint): void {
  const outline = [
    [0.2, 0],
    [0.34, 0.25],
    [0.38, 0.5],
    [0.3, 0.7],
    [0.17, 0.82],
    [0.16, 0.9],
    [0.23, 1],
    [0, 0.9],
  ];
  room.lathe(
    [x, y, z],
    [0, 1, 0],
    outline.map(([radius, up]) => [radius * height, up * height]),
    colour,
  );
}

function plant(room: Model, [x, y, z]: Triple): void {
  room.lathe(
    [x, y, z],
    [0, 1, 0],
    [
      [0.14, 0],
      [0.2, 0.33],
      [0.22, 0.33],
      [0.22, 0.39],
      [0.18, 0.39],
      [0, 0.34],
    ],
    CLAY,
  );
  room.rod([x, 0.3, z], [x, 1, z], 0.02, paint(0x6b4a2f, WOOD), 0.015, 6);
  for (let i = 0; i < 9; i++) {
    const dx = 0.13 * Math.cos(2.4 * i);
    const dy = 0.95 + 0.04 * i;
    const dz = 0.13 * Math.sin(2.4 * i);
    room.ball([x + dx, dy, z + dz], [0.14, 0.12, 0.14], paint(0x5d8f4a, 0, 0.7 + 0.07 * i), 8);
    room.ball([x + 2.05 * dx, dy - 0.02, z + 2.05 * dz], [0.028, 0.035, 0.028], paint(0xf7d33c), 6);
  }
}
