// The coarse range maps, as coarse-maps.ts lays them out.
precision highp sampler2DArray;

uniform sampler2DArray coarseMaps;
// The lines along one side of a texel, and the number of the last texel.
uniform vec2 coarseShape;

// The texel that holds a point, whose coordinates are the two that follow the map's axis.
vec2 coarseTexel(vec2 across) {
  return floor((across + 0.5) / coarseShape.x);
}

// The first and the last solid voxel near a texel. Without any, the first is after the last.
vec2 coarseRange(vec2 texel, int axis, int level) {
  return 255.0 * texelFetch(coarseMaps, ivec3(clamp(texel, 0.0, coarseShape.y), axis * COARSE_LEVELS + level), 0).rg;
}
