// Marches a beam of rays through the range maps, to find where they can meet the stone's hull: the space that all
// three maps enclose.
//
// The beam's rays run from the eye to the points of one cell on the far side of the stone's box. A place along them is
// a share of that way, from 0 to 1. At share s, each ray is within s × `spread` of the middle one on every axis. So
// where the maps, widened by that much, leave the middle ray outside the hull, they leave all of them outside.

struct Beam {
  vec3 origin;
  // From the eye to the middle of the cell.
  vec3 ray;
  // The cell's half sides.
  vec3 spread;
};

// The surface lies less than a voxel from the middle of a solid voxel. The rest is room for rounding.
const float SURFACE_VOXELS = 1.1;
// Carries the beam over the border of a texel.
const float NUDGE_VOXELS = 0.03;
// Inside the hull the beam is only looking for a way out, so it goes in strides, each longer than the last.
const float FIRST_STRIDE_TEXELS = 1.5;
const float STRIDE_GROWTH = 1.4;
// A beam that misses the hull leaves it before it enters.
const vec2 NO_HULL = vec2(2.0, -1.0);

// The share up to which one map shows the beam to be clear from `share` on. The beam is turned so that x is its axis.
float clearUntil(Beam beam, float share, int axis, int level) {
  vec3 middle = beam.origin + share * beam.ray;
  vec2 texel = coarseTexel(middle.yz);
  vec2 range = coarseRange(texel, axis, level) + vec2(-SURFACE_VOXELS, SURFACE_VOXELS);
  vec2 borders = (texel + step(0.0, beam.ray.yz)) * coarseShape.x - 0.5;
  vec2 atBorders = (borders - beam.origin.yz) * reciprocal(beam.ray).yz;
  float leavesTexel = max(min(atBorders.x, atBorders.y), share + 1e-6);
  if (range.x > range.y) return leavesTexel;
  // The beam's high side must not reach the range's start, or else its low side the range's end.
  bool isBefore = middle.x + share * beam.spread.x < range.x;
  bool isAfter = middle.x - share * beam.spread.x > range.y;
  if (!isBefore && !isAfter) return share;
  float speed = isBefore ? beam.ray.x + beam.spread.x : beam.spread.x - beam.ray.x;
  float way = isBefore ? range.x - beam.origin.x : beam.origin.x - range.y;
  return speed > 0.0 ? min(leavesTexel, way / speed) : leavesTexel;
}

Beam turnBeam(int axis, Beam beam) {
  return Beam(turnTo(axis, beam.origin), turnTo(axis, beam.ray), turnTo(axis, beam.spread));
}

// The shares at which the beam first enters the hull and leaves it for good, from `share` on.
vec2 findHull(Beam beam, float share) {
  int axis = dominantAxis(beam.ray);
  beam = turnBeam(axis, beam);
  float perVoxel = inversesqrt(dot(beam.ray, beam.ray));
  float widest = max(beam.spread.x, max(beam.spread.y, beam.spread.z));
  float firstStride = FIRST_STRIDE_TEXELS * coarseShape.x * perVoxel;
  float stride = firstStride;
  vec2 hull = NO_HULL;
  do {
    // The narrowest level that holds the beam, and the share at which the beam outgrows it.
    float level = floor((share * widest + SURFACE_VOXELS - 0.5) / coarseShape.x);
    float outgrown = ((level + 1.0) * coarseShape.x + 0.5 - SURFACE_VOXELS) / widest;
    // The quick pass: the dominant axis has the fewest texels to cross. Only where it fails are the others asked.
    float clear = clearUntil(beam, share, axis, int(level));
    if (clear <= share) {
      clear = max(
        clearUntil(turnBeam(1, beam), share, (axis + 1) % 3, int(level)),
        clearUntil(turnBeam(2, beam), share, (axis + 2) % 3, int(level)));
    }
    if (clear > share) {
      share = min(clear, outgrown) + NUDGE_VOXELS * perVoxel;
      stride = firstStride;
    } else {
      hull.x = min(hull.x, share);
      share += stride;
      stride *= STRIDE_GROWTH;
      hull.y = min(share, 1.0);
    }
  } while (share < 1.0);
  return hull;
}
