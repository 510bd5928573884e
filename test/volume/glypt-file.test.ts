import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { makePatch } from "../../src/core/byte-patch";
import { crc32 } from "../../src/core/crc32";
import { readGlypt, writeGlypt, writeGlyptDraft } from "../../src/volume/glypt-file";
import { Refusal } from "../../src/core/refusal";
import { block, differences, noiseField, seeded } from "../support/shapes";

const sample = new Uint8Array(readFileSync(`${__dirname}/../samples/v1.glypt`));
const draftSample = new Uint8Array(readFileSync(`${__dirname}/../samples/v3.glypt`));

/** Makes the length and checksum fit, so that the damage reaches the code behind them. */
function sealed(bytes) {
  const view = new DataView(bytes.buffer);
  view.setUint32(12, bytes.length - 20, true);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true);
  return bytes;
}

test.each([block(128), block(256), noiseField(128, 1, 0.5)])("a field comes back from its file unchanged", (field) => {
  expect(differences(readGlypt(writeGlypt(field)).data, field.data)).toBe(0);
  expect(differences(readGlypt(writeGlyptDraft(field)).data, field.data)).toBe(0);
});

test("a change of one voxel changes little of a draft, and is not left out", () => {
  const field = readGlypt(readFileSync("assets/built/stones-128/rock.glypt"));
  const before = writeGlyptDraft(field);
  field.data[field.data.findIndex((density) => density > 127)]++;
  const after = writeGlyptDraft(field);
  expect(differences(readGlypt(after).data, field.data)).toBe(0);
  expect(makePatch(before, after).length).toBeLessThan(after.length / 50);
});

test("a version 3 file opens whole, with its coat", () => {
  const field = readGlypt(draftSample);
  const plain = readGlypt(readFileSync(`${__dirname}/../samples/v2.glypt`));
  expect(draftSample[8]).toBe(3);
  expect(differences(field.data, plain.data) + differences(field.coat.words, plain.coat.words)).toBe(0);
});

test("a version 1 file opens whole", () => {
  expect(createHash("sha256").update(readGlypt(sample).data).digest("hex")).toBe(
    "a2acaf9b4667d1be827398f9d2defaf940ffa7cf1b1b58780dfdcc1d6f1c43e7",
  );
});

test.each([
  ["empty", new Uint8Array(0), /empty/],
  ["foreign", new TextEncoder().encode("solid cube, as text"), /not a \.glypt/],
  ["truncated", sample.slice(0, 1000), /truncated/],
  ["newer", sample.with(8, 4), /version 4, newer/],
  ["damaged", sample.with(500, sample[500] ^ 1), /checksum/],
  ["oversized", Buffer.concat([sample], 18 * 2 ** 20), /too large/],
  [
    "bomb",
    sealed(Uint8Array.of(...sample.slice(0, 16), ...deflateRawSync(new Uint8Array(2 ** 25)), 0, 0, 0, 0)),
    /more than/,
  ],
])("a file that is %s is refused with its cause", (_kind, bytes, cause) => {
  expect(() => readGlypt(bytes)).toThrow(cause);
});

test("any change or cut is refused", () => {
  const place = fc.nat(sample.length - 1);
  const property = fc.property(place, fc.integer({ min: 1, max: 255 }), (at, flip) => {
    expect(() => readGlypt(sample.with(at, sample[at] ^ flip))).toThrow(Refusal);
    expect(() => readGlypt(sample.slice(0, at))).toThrow(Refusal);
  });
  fc.assert(property, seeded(300));
});

test.each([
  [1, sample, 100],
  [3, draftSample, 15],
])("damage to version %i behind a matching checksum is refused or gives a valid field", (_, sample, runs) => {
  const change = fc.tuple(fc.integer({ min: 8, max: sample.length - 5 }), fc.nat(255));
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), (changes) => {
    const bytes = sealed(changes.reduce((changed, [at, value]) => changed.with(at, value), sample));
    let outcome;
    try {
      outcome = readGlypt(bytes).outerLayerIsEmpty();
    } catch (error) {
      outcome = error instanceof Refusal;
    }
    expect(outcome).toBe(true);
  });
  fc.assert(property, seeded(runs));
});
