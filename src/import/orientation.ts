// Decides which side of each triangle is the outside, since real models have flipped faces and inside-out parts.
//
// The triangles of a patch already agree with each other (patches.ts), so what is left is one choice for each patch.
// A ray from outside the model must enter at its first hit and leave at its last, whatever lies in between. So each
// grid line casts two votes: for the patch that it hits first and for the one that it hits last, on whether that patch
// faces outwards as it is. A patch with no clear majority, such as a hidden one or a sheet that is seen from both
// sides, follows the majority of the whole model.
import { forEachLineHit } from "./grid-lines";
import type { Patches } from "./patches";

/** A majority is clear if it has more than this many times the other side's votes. */
const CLEAR_MAJORITY = 2;

/** For each triangle: 1 if it faces outwards as it is wound, −1 if it faces inwards, and 0 if it is no boundary. */
export function orientTriangles(patches: Patches, size: number): Int8Array {
  const { patch, sign, isDoubleSided } = patches;
  const { outward, inward } = countVotes(patches, size);
  const balance = outward.reduce((sum, votes, i) => sum + votes - inward[i], 0);
  const modelSign = balance >= 0 ? 1 : -1;
  return sign.map((signInPatch, triangle) => {
    const votesOut = outward[patch[triangle]];
    const votesIn = inward[patch[triangle]];
    // A hidden face in both windings is where two bodies touch.
    if (votesOut + votesIn === 0 && isDoubleSided[triangle]) return 0;
    if (votesOut > CLEAR_MAJORITY * votesIn) return signInPatch;
    if (votesIn > CLEAR_MAJORITY * votesOut) return -signInPatch;
    return signInPatch * modelSign;
  });
}

/** For each patch, how many ends of grid lines see it facing outwards, and how many inwards. */
function countVotes({ mesh, patch, sign }: Patches, size: number): { outward: Int32Array; inward: Int32Array } {
  const outward = new Int32Array(patch.length);
  const inward = new Int32Array(patch.length);
  for (let axis = 0; axis < 3; axis++) {
    // Both arrays have two entries for each line: its low end, then its high end. `outermost` is a depth buffer.
    const outermost = new Float32Array(2 * size * size).fill(-Infinity);
    // The outermost patch's index plus one, negated if it faces inwards. It is zero if the line hits nothing.
    const votes = new Int32Array(outermost.length);
    forEachLineHit(mesh, axis, (triangle, u, v, along, side) => {
      for (let end = 0; end < 2; end++) {
        const direction = 2 * end - 1;
        const at = end + 2 * (u + size * v);
        if (direction * along <= outermost[at]) continue;
        outermost[at] = direction * along;
        votes[at] = -direction * side * sign[triangle] * (patch[triangle] + 1);
      }
    });
    for (const vote of votes) {
      if (vote > 0) outward[vote - 1]++;
      if (vote < 0) inward[-vote - 1]++;
    }
  }
  return { outward, inward };
}
