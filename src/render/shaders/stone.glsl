// The field, the range maps and the light through them. Positions are grid coordinates: voxel centres are whole.
precision highp sampler3D;
precision highp sampler2DArray;

uniform sampler3D field;
uniform float gridSize;
// A box around all stone.
uniform vec3 stoneMin;
uniform vec3 stoneMax;
uniform vec3 gridToSun;

const int SHADOW_SAMPLES = 10;
#ifdef CLASSIC
const int shadowSamples = SHADOW_SAMPLES;
#else
// With fewer, each damps more.
uniform int shadowSamples;
#endif
const float SHADOW_DAMPING = 0.7;
const float CONE_NEAR_VOXELS = 2.0;
const float CONE_FAR_VOXELS = 0.25;
const mat2 GOLDEN_TURN = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);

float distanceFromDensity(float density) {
  return 127.5 / 32.0 - 255.0 / 32.0 * density;
}

// For a loop, which does better to work in texture coordinates throughout.
float distanceInTexture(vec3 place) {
  FETCHED
  return distanceFromDensity(textureLod(field, place, 0.0).r);
}

float stoneDistance(vec3 p) {
  return distanceInTexture((p + 0.5) / gridSize);
}

#ifdef CLASSIC
uniform sampler2DArray fineMaps;

// The first and last solid voxel of a line. `voxel` is turned so that x runs along the line.
vec2 lineRange(vec3 voxel, int axis) {
  FETCHED
  return floor(texelFetch(fineMaps, ivec3(clamp(voxel.yz, 0.0, gridSize - 1.0), axis), 0).rg * 255.0 + 0.5);
}

bool lineEncloses(vec3 voxel, int axis) {
  vec2 range = lineRange(voxel, axis);
  return voxel.x >= range.x && voxel.x <= range.y;
}

bool isOccupied(vec3 voxel) {
  return lineEncloses(voxel, 0) && lineEncloses(voxel.yzx, 1) && lineEncloses(voxel.zxy, 2);
}

float occupancy(vec3 p, float softness) {
  return isOccupied(floor(p + 0.5)) ? 1.0 : 0.0;
}
#else
// A sample at the surface counts as half occupied, or each of the ten would draw its own hard shadow.
float occupancy(vec3 p, float softness) {
  return 1.0 - smoothstep(-softness, softness, stoneDistance(p));
}
#endif

// The share of sunlight that the stone lets through to `p`: samples in a cone that tapers towards the sun.
float sunThroughStone(vec3 p) {
  vec2 span = crossBox(p, reciprocal(gridToSun), stoneMin, stoneMax);
  bool startsInside = span.x <= 0.0;
  span.x = max(span.x, 0.0);
  if (span.x >= span.y) return 1.0;
  vec3 across = normalize(vec3(gridToSun.z, 0.0, -gridToSun.x));
  vec3 upwards = cross(gridToSun, across);
  float occupied = 0.0;
  vec2 turn = vec2(1.0, 0.0);
  for (int i = 0; i < shadowSamples; i++) {
    float share = (float(i) + 0.5) / float(shadowSamples);
    // On the stone they crowd near the point, where the small forms that shade it are.
    float along = startsInside ? share * (0.25 + 0.75 * share) : share;
    vec3 aside = mix(CONE_NEAR_VOXELS, CONE_FAR_VOXELS, along) * (turn.x * across + turn.y * upwards);
    turn = GOLDEN_TURN * turn;
    float t = mix(span.x, span.y, along);
    occupied += occupancy(p + t * gridToSun + aside, min(0.5 + 0.15 * t, 3.9));
  }
  return pow(SHADOW_DAMPING, occupied * float(SHADOW_SAMPLES) / float(shadowSamples));
}
