import {
  BENCH_TOP,
  HANDLE_AT,
  PEDESTAL_HEIGHT,
  RIM_RADIUS,
  TURNTABLE_RADIUS,
} from "../../src/scenes/workshop/bench-layout";
import { METAL, Model, paint, WOOD } from "./model";

const BRASS = paint(0xe0ab48, METAL);
const DARK = paint(0x6e4a2d, WOOD);

/** Its origin is the middle of the stand's top. The legs go on below the floor, since the bench can be raised. */
export function buildBench(): Model {
  const bench = new Model();
  const top = BENCH_TOP;
  const under = BENCH_TOP - 0.06;
  for (let i = 0; i < 5; i++) {
    const z = -0.43 + 0.162 * i;
    bench.box([-0.68, under, z], [0.68, top, z + 0.16], paint(0xc4935c, WOOD, 0.85 + 0.1 * ((3 * i) % 4)), {
      cell: 0.06,
      faces: "+y+x-x+z-z",
    });
  }
  for (const side of [-1, 1]) {
    const [from, to] = side < 0 ? [-0.68, -0.27] : [0.27, 0.68];
    bench.box([from, under, 0.38], [to, top, 0.55], paint(0xc4935c, WOOD), { cell: 0.1 });
    for (const z of [-0.38, 0.42])
      bench.box([0.6 * side - 0.04, -1.7, z], [0.6 * side + 0.04, under, z + 0.08], DARK, { cell: 0.3 });
    bench.box([0.6 * side - 0.02, under - 0.1, -0.35], [0.6 * side + 0.02, under, 0.45], DARK, { cell: 0.3 });
    const [, y, z] = HANDLE_AT;
    bench.rod([0.11 * side, y, 0.37], [0.11 * side, y, z], 0.008, BRASS);
    bench.ball([0.11 * side, y, z], [0.017, 0.017, 0.017], BRASS);
  }
  bench.rod([-0.11, HANDLE_AT[1], HANDLE_AT[2]], [0.11, HANDLE_AT[1], HANDLE_AT[2]], 0.012, BRASS);
  bench.box([-0.66, under - 0.01, -0.42], [0.66, under + 0.01, 0.37], DARK, { faces: "-y" });
  return bench;
}

/** The knobs say that it turns, and show that it is turning. */
export function buildTurntable(): Model {
  const radius = TURNTABLE_RADIUS;
  const table = new Model();
  table.lathe(
    [0, 0, 0],
    [0, 1, 0],
    [
      [0.2, BENCH_TOP],
      [0.14, -0.045],
    ],
    paint(0x2f3338, METAL),
    20,
  );
  table.lathe(
    [0, 0, 0],
    [0, 1, 0],
    [
      [0, -0.045],
      [radius, -0.045],
      [radius + 0.006, -0.025],
      [radius, -0.004],
    ],
    DARK,
    48,
  );
  table.lathe(
    [0, 0, 0],
    [0, 1, 0],
    [
      [radius, -0.004],
      [radius - 0.004, 0],
      [radius - 0.016, 0],
    ],
    BRASS,
    48,
  );
  table.lathe(
    [0, 0, 0],
    [0, 1, 0],
    [
      [radius - 0.016, 0],
      [0, 0],
    ],
    paint(0x8f9aa0),
    48,
  );
  for (let i = 0; i < 8; i++) {
    const x = Math.sin((Math.PI * (i + 0.5)) / 4);
    const z = Math.cos((Math.PI * (i + 0.5)) / 4);
    table.rod([radius * x, -0.024, radius * z], [RIM_RADIUS * x, -0.024, RIM_RADIUS * z], 0.007, BRASS, 0.007, 6);
    table.ball([RIM_RADIUS * x, -0.024, RIM_RADIUS * z], [0.018, 0.018, 0.018], paint(0xc8452f, 0.7));
  }
  return table;
}

/** Its origin is the middle of its top. */
export function buildPedestal(): Model {
  const foot = -PEDESTAL_HEIGHT;
  const outline: [number, number][] = [
    [0.24, foot],
    [0.24, foot + 0.03],
    [0.19, foot + 0.05],
    [0.17, foot + 0.07],
    [0.17, -0.07],
    [0.22, -0.045],
    [0.27, -0.035],
    [0.27, -0.012],
  ];
  return new Model()
    .lathe([0, 0, 0], [0, 1, 0], outline, paint(0xf1ece2, 0.6), 36)
    .lathe(
      [0, 0, 0],
      [0, 1, 0],
      [
        [0.275, -0.012],
        [0.275, -0.004],
        [0.26, 0],
      ],
      BRASS,
      36,
    )
    .lathe(
      [0, 0, 0],
      [0, 1, 0],
      [
        [0.26, 0],
        [0, 0],
      ],
      paint(0xa32638),
      36,
    );
}
