// A badge as a number, as four pictures and as words.
import type { Language } from "./languages";
import { PICTURES } from "./pictures";

/** A badge is a number below this: its first three pictures, six bits each. The fourth follows from them. */
export const BADGE_COUNT = 64 ** 3;

export function badgePictures(badge: number): number[] {
  const pictures = [badge >> 12, (badge >> 6) & 63, badge & 63];
  // The fourth picture is a checksum in GF(64): a picture's six bits are a polynomial, and adding is XOR. Each place
  // gets a different non-zero weight (x³, x², x, 1), so any one wrong picture, and any two swapped, break the check.
  return [...pictures, pictures.reduce((sum, picture) => timesX(sum ^ picture), 0)];
}

/** The badge that four pictures spell, if they pass the check. */
export function badgeOf(pictures: readonly number[]): number | undefined {
  if (pictures.length !== 4) return undefined;
  const badge = (pictures[0] << 12) | (pictures[1] << 6) | pictures[2];
  return badgePictures(badge)[3] === pictures[3] ? badge : undefined;
}

/** For example `owl-anchor-lemon-moon`. The English form names files and addresses. */
export function badgeWords(badge: number, language: Language = "en"): string {
  return badgePictures(badge)
    .map((picture) => PICTURES[picture][language])
    .join("-");
}

/** Multiplies by x modulo x⁶ + x + 1. */
function timesX(element: number): number {
  return element & 32 ? (element << 1) ^ 0b1000011 : element << 1;
}
