// The smooth look's second half: a pixel's last few steps, from the stone's hull to its surface, through the field.

// The field again, with the four corners of a tetrahedron in each texel. See tetrahedra.ts.
uniform sampler3D tetrahedra;

// Steps go this far past what the field shows to be clear, so a ray never creeps towards the surface. Only a sliver
// that is thinner than this can be stepped over.
const float OVERSHOOT_VOXELS = 0.5;
const float FAR_MISS_VOXELS = 1e3;

struct Meeting {
  // How far along the ray, as a share of its length.
  float share;
  // By how many voxels the ray missed the stone there. Zero for a hit.
  float miss;
};

// Sphere-traces a ray from one share of its length to another. `perVoxel` is the share that is one voxel long.
Meeting findSurface(vec3 origin, vec3 ray, float perVoxel, float start, float end) {
  float share = start;
  Meeting nearest = Meeting(share, FAR_MISS_VOXELS);
  // The step that led here, and so the distance at the last sample. The first sample has none behind it.
  float stride = OVERSHOOT_VOXELS;
  float away;
  do {
    away = distanceAt(origin + share * ray);
    // Only a change of sign counts as a hit, so the ghost of an old surface cannot speckle.
    if (away < 0.0) break;
    if (away < nearest.miss) nearest = Meeting(share, away);
    stride = away + OVERSHOOT_VOXELS;
    share += stride * perVoxel;
  } while (share < end);
  if (away >= 0.0) return nearest;
  // The surface is where a straight line through the last two samples is zero. A ray that began in stone stays put.
  float back = stride * away / (away + OVERSHOOT_VOXELS - stride);
  return Meeting(max(share - back * perVoxel, start), 0.0);
}

// The way out of the stone: the field's gradient, from the corners of a tetrahedron that is one voxel wide.
vec3 stoneNormal(vec3 place, float voxel) {
  FETCHED
  vec4 corners = textureLod(tetrahedra, place - 0.5 * voxel, 0.0);
  float others = corners.x + corners.y + corners.z - corners.w;
  return normalize(others + 1e-7 - 2.0 * corners.xyz);
}
