// Writes the sample painting's stroke file:
//   node docs/examples/valley.mjs > valley.json && npx glypt paint valley.json --out valley.glyptp
const strokes = [];
let seed = 5;
/** A seeded generator, so that the painting is the same every time. */
function random(low = 0, high = 1) {
  seed = (seed * 16807) % 2147483647;
  return low + ((high - low) * seed) / 2147483647;
}
const hex = (code, opacity = 1) => [...[16, 8, 0].map((shift) => ((code >> shift) & 255) / 255), opacity];
const add = (brush, radius, rgba, path, more = {}) => strokes.push({ brush, radius, rgba, path, ...more });
const UPRIGHT = [1, 0, 0, 1];

// The land: a plain, hills, and mountains 12 km away, with snow and an evening sun.
for (const x of [-15, -5, 5, 15])
  for (const z of [-15, -5, 5, 15]) add("paint", 5400, hex(0x8fb565), [[1000 * x, -7100, 1000 * z]], { stamp: "box" });
for (let i = 0; i < 9; i++) {
  const x = 3300 * (i - 4) + random(-600, 600);
  const z = random(-14000, -11000);
  const size = random(2600, 3800);
  add("paint", size, hex(i % 2 ? 0x7b88b0 : 0x8e94b8), [[x, 0.55 * size - 1200, z]], { stamp: "cone", turn: UPRIGHT });
  add("recolor", 0.4 * size, hex(0xffffff), [[x, 1.45 * size - 1200, z]], { stamp: "noise" });
}
for (let i = 0; i < 8; i++)
  add(
    "paint",
    random(1300, 1900),
    hex(i % 2 ? 0x4f8a55 : 0x659c52),
    [[1500 * (i - 3.5), -1600, random(-6500, -4000)]],
    {
      stamp: "ellipsoid",
    },
  );
add("paint", 2400, hex(0xfff0b0, 0.45), [[6500, 6000, -17000]], { hardness: 0 });
add("paint", 900, hex(0xffe070), [[6500, 6000, -17000]]);

// Clouds that the mountains show through.
for (const [x, y, z, size] of [
  [-2200, 1250, -5500, 520],
  [1900, 1000, -6500, 450],
  [-300, 3300, -8000, 620],
]) {
  for (let i = -2; i <= 2; i++)
    add("paint", size * (1 - 0.17 * Math.abs(i)), hex(0xffffff, 0.3), [[x + 0.8 * i * size, y + random(-60, 60), z]], {
      stamp: "noise",
      hardness: 0.6,
    });
}

// A floating island within reach, with a tree and flowers.
for (let i = 0; i < 16; i++) {
  const turn = 2.4 * i;
  const out = 0.075 * Math.sqrt(i);
  const x = 1.2 * out * Math.cos(turn);
  const z = out * Math.sin(turn);
  add(
    "paint",
    0.13,
    hex(i % 2 ? 0x8a6448 : 0x9b7555),
    [
      [x, -0.38, z],
      [0.5 * x, -0.75 + out, 0.5 * z],
    ],
    { stamp: "noise", endRadius: 0.07 },
  );
  add(
    "paint",
    0.15,
    hex(i % 3 ? 0x4ea23c : 0x62b546),
    [
      [x, -0.26, z],
      [x, -0.26, z + 0.02],
    ],
    { stamp: "ellipsoid" },
  );
}
add(
  "paint",
  0.05,
  hex(0x6b452c),
  [
    [-0.15, -0.2, -0.1],
    [-0.17, 0, -0.1],
    [-0.12, 0.2, -0.1],
  ],
  { endRadius: 0.028 },
);
for (let i = 0; i < 14; i++) {
  const turn = 2.4 * i;
  const out = 0.07 * Math.sqrt(i);
  add(
    "paint",
    0.1,
    hex([0xf7a8c4, 0xf28fb4, 0xfcc6d8][i % 3]),
    [[-0.12 + out * Math.cos(turn), 0.42 - 0.75 * out, -0.1 + out * Math.sin(turn)]],
    { stamp: "noise" },
  );
}
for (const [x, z, colour] of [
  [0.12, 0.22, 0xffd23c],
  [0.27, 0.1, 0xffffff],
  [-0.25, 0.2, 0xe8483c],
]) {
  add("paint", 0.007, hex(0x2f7d32), [
    [x, -0.22, z],
    [x, -0.08, z],
  ]);
  for (let i = 0; i < 6; i++)
    add("paint", 0.015, hex(colour), [[x + 0.022 * Math.cos(1.047 * i), -0.07 + 0.022 * Math.sin(1.047 * i), z]]);
  add("paint", 0.013, hex(0xf08422), [[x, -0.07, z + 0.008]]);
}

// The tiny detail: a ladybird of one centimetre on the yellow flower, with spots of a millimetre.
const bug = (x, y, z) => [[0.131 + x / 1000, -0.05 + y / 1000, 0.234 + z / 1000]];
add("paint", 0.005, hex(0xe01818), bug(0, 0, 0));
add("paint", 0.0026, hex(0x181414), bug(-4.6, 1.4, 1.5));
for (const spot of [
  [0, 2.6, 4],
  [2.8, 0, 3.8],
  [-1.2, -1.2, 4.5],
  [3, 3, 2.2],
  [1, -3.2, 3.4],
])
  add("recolor", 0.0012, hex(0x181414), bug(...spot));

const rooms = [
  { centre: [0, 0, 0], scale: 0.8 },
  { centre: bug(0, 0, 0)[0], scale: 0.02 },
];
// With --mosaic it writes instead the filters that thin the painting out, region by region.
const mosaic = (cellSize, min, max) => ({ filter: "mosaic", cellSize, region: { min, max } });
const thinning = [
  mosaic(200, [-20000, -20000, -20000], [20000, 20000, -2000]),
  mosaic(0.016, [-1, -1, -1], [1, -0.2, 1]),
  mosaic(0.016, [-1, 0.05, -1], [1, 1, 1]),
  mosaic(0.004, [-1, -1, -1], [0.08, 1, 1]),
  mosaic(0.002, [0.17, -1, -1], [1, 1, 1]),
  mosaic(0.002, [-1, -1, -1], [1, -0.11, 1]),
];
console.log(JSON.stringify(process.argv.includes("--mosaic") ? { strokes: thinning } : { rooms, strokes }));
