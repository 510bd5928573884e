import { readFileSync } from "node:fs";
import fc from "fast-check";
import { makePatch } from "../../src/core/byte-patch";
import { crc32 } from "../../src/core/crc32";
import { Refusal } from "../../src/core/refusal";
import { flatten, packPainting, packPaintingDraft, readPainting } from "../../src/paint/io/painting-file";
import { anyStrokes, BLUE, paint, RED, stroke } from "../support/paintings";
import { differences, seeded } from "../support/shapes";

const sample = new Uint8Array(readFileSync("test/samples/v3.glyptp"));
const contentOf = (file) => flatten(readPainting(file));

test("a draft opens as the same painting as its plain file", () => {
  const property = fc.property(anyStrokes(3), (strokes) => {
    const flat = flatten(paint(strokes));
    const plain = contentOf(packPainting(flat));
    expect(differences(contentOf(packPaintingDraft(flat)), plain)).toBe(0);
  });
  fc.assert(property, seeded(5));
});

test("a dab changes little of a draft, and none of it is left out", () => {
  const line = [-1, 1].map((x) => [x, 0, 0]);
  const painting = paint([stroke("paint", 0.1, line, { rgba: RED })]);
  const before = packPaintingDraft(flatten(painting));
  const flat = flatten(paint([stroke("paint", 0.1, [[0.9, 0.1, 0]], { rgba: BLUE })], painting));
  const after = packPaintingDraft(flat);
  expect(differences(contentOf(after), contentOf(packPainting(flat)))).toBe(0);
  expect(after.length).toBeLessThan(packPainting(flat).length);
  expect(makePatch(before, after).length).toBeLessThan(after.length / 2);
});

test("a file of version 3 opens whole", () => {
  expect(sample[8]).toBe(3);
  expect(differences(contentOf(sample), contentOf(readFileSync("test/samples/v2.glyptp")))).toBe(0);
});

test("a draft with damage behind a matching checksum is refused, or opens as a painting that can be saved", () => {
  const property = fc.property(fc.integer({ min: 16, max: sample.length - 5 }), fc.nat(255), (at, value) => {
    const bytes = sample.with(at, value);
    new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true);
    let flat;
    try {
      flat = contentOf(bytes);
    } catch (error) {
      return error instanceof Refusal;
    }
    return differences(contentOf(packPainting(flat)), flat) === 0;
  });
  fc.assert(property, seeded(40));
});
