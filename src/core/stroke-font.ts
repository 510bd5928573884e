// A font of capitals and digits made of straight strokes, for cutting into stone.
import { clamp } from "./math";

/** Spaces part a letter's polylines, and each point is a digit for x (0 to 4) and one for y (0 to 6). */
const LETTERS: Record<string, string> = {
  A: "0004264440 0242", B: "000636453303 3342413000", C: "461605011040", D: "00062644422000", E: "46060040 0333",
  F: "460600 0333", G: "46160501104043 4323", H: "0006 4046 0343", I: "2026 1636 1030", J: "4641301001",
  K: "0006 460340", L: "060040", M: "0006214640", N: "00064046", O: "100105163645413010", P: "00063645443303",
  Q: "100105163645413010 2240", R: "00063645443303 2340", S: "46160504133342413000", T: "0646 2620", U: "060110304146",
  V: "062046", W: "0600254046", X: "0046 0640", Y: "062346 2320", Z: "06460040", 0: "100105163645413010 1234",
  1: "152620 1030", 2: "05163645440040", 3: "06364533 133342413000", 4: "30360242", 5: "4606043443413000",
  6: "361605011030414233 3303", 7: "064610", 8: "1304051636454433130201103041 414233", 9: "103041453616050413 1343",
  Γ: "000646", Δ: "00264000", Θ: "100105163645413010 1333", Λ: "002640", Ξ: "0646 1333 0040", Π: "00064640",
  Σ: "4606230040", Φ: "2026 1102041535444231 1131", Ψ: "2026 060413334446", Ω: "0010110205163645423130 3040",
}; // prettier-ignore

/** A straight stroke from (x0, y0) to (x1, y1), with y up. */
export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

/** A letter's strokes about its middle: it is 4 wide and 6 tall. An unknown letter has none. */
export function segmentsOf(letter: string): Segment[] {
  const polylines = Object.hasOwn(LETTERS, letter) ? LETTERS[letter].split(" ") : [];
  return polylines.flatMap((polyline) => {
    const digits = [...polyline].map(Number);
    return Array.from({ length: digits.length / 2 - 1 }, (_, i): Segment => {
      const [x0, y0, x1, y1] = digits.slice(2 * i);
      return [x0 - 2, y0 - 3, x1 - 2, y1 - 3];
    });
  });
}

/** From a point to the nearest of the segments, or Infinity without any. */
export function distanceToSegments(segments: readonly Segment[], x: number, y: number): number {
  let nearestSquared = Infinity;
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    const alongX = segment[2] - segment[0];
    const alongY = segment[3] - segment[1];
    const fromX = x - segment[0];
    const fromY = y - segment[1];
    const share = clamp((fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY), 0, 1);
    const offX = fromX - share * alongX;
    const offY = fromY - share * alongY;
    const squared = offX * offX + offY * offY;
    if (squared < nearestSquared) nearestSquared = squared;
  }
  return Math.sqrt(nearestSquared);
}
