import fc from "fast-check";
import { BADGE_COUNT, badgeOf, badgePictures, badgeWords } from "../../src/protocol/badge";
import { readPictures } from "../../src/protocol/badge-text";
import { LANGUAGES } from "../../src/protocol/languages";
import { PICTURES } from "../../src/protocol/pictures";
import { seeded } from "../support/shapes";

const badges = fc.nat(BADGE_COUNT - 1);

test("one wrong picture, or two neighbours swapped, is never someone else's badge", () => {
  const property = fc.property(badges, (badge) => {
    const pictures = badgePictures(badge);
    const slips = [0, 1, 2, 3].flatMap((place) => PICTURES.map((_, other) => pictures.with(place, other)));
    const swaps = [0, 1, 2].map((i) => pictures.with(i, pictures[i + 1]).with(i + 1, pictures[i]));
    const found = new Set([...slips, ...swaps].map(badgeOf));
    expect(found).toEqual(new Set([badge, undefined]));
  });
  fc.assert(property, seeded(300));
});

test.each(LANGUAGES)("there are 64 pictures, and each word in %s names just its own", (language) => {
  expect(PICTURES.map((picture) => readPictures(picture[language]).pictures)).toEqual(
    Array.from({ length: 64 }, (_, i) => [i]),
  );
});

test("typed words are read in any case, language and separator", () => {
  const property = fc.property(
    badges,
    fc.constantFrom(...LANGUAGES),
    fc.constantFrom(" ", ", ", "_", "/"),
    (badge, language, gap) => {
      const text = badgeWords(badge, language).replaceAll("-", gap).toUpperCase();
      expect(readPictures(text)).toEqual({ pictures: badgePictures(badge), unknown: [] });
    },
  );
  fc.assert(property, seeded(200));
});

test("slips and run-together words are forgiven, and other words are handed back", () => {
  expect(readPictures("OwlAnchor lemno xylophone")).toEqual({ pictures: [0, 1, 2], unknown: ["xylophone"] });
});

test("a badge's number always spells the same words", () => {
  expect([0, 66, 123_456, BADGE_COUNT - 1].map((badge) => badgeWords(badge))).toEqual([
    "owl-owl-owl-owl",
    "owl-anchor-lemon-owl",
    "fire-boat-owl-carrot",
    "whale-whale-whale-rocket",
  ]);
});
