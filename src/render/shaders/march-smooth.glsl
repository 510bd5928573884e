// The smooth look: jump through the coarse range maps, and sphere-trace the field where all three enclose the ray.
uniform sampler2DArray coarseMaps;

const float COARSE_LINES = 8.0;
const int MAX_STEPS = 400;
// Steps go a little past the surface, as only a change of sign counts as a hit. Nothing else can speckle.
const float OVERSHOOT_VOXELS = 0.12;
const float LEAST_STEP_VOXELS = 0.4;
// The field is truncated here, so the maps may know more.
const float OPEN_AIR_VOXELS = 3.9;
const float NUDGE_VOXELS = 0.02;

// How far the ray is clear by one map; zero if the map encloses `p`. The vectors are turned so that x is its axis.
float clearance(vec3 p, vec3 perDirection, int axis) {
  vec2 texel = floor((p.yz + 0.5) / COARSE_LINES);
  FETCHED
  vec2 range = texelFetch(coarseMaps, ivec3(texel, axis), 0).rg * 255.0;
  if (p.x >= range.x && p.x <= range.y) return 0.0;
  vec2 toSide = ((texel + step(0.0, perDirection.yz)) * COARSE_LINES - 0.5 - p.yz) * perDirection.yz;
  float toRange = ((perDirection.x > 0.0 ? range.x : range.y) - p.x) * perDirection.x;
  float clear = min(toSide.x, toSide.y);
  return (toRange >= 0.0 && range.x <= range.y ? min(clear, toRange) : clear) + NUDGE_VOXELS;
}

// The distance to the stone along the ray, or −1.
float march(vec3 origin, vec3 direction, float nearest) {
  vec3 perDirection = reciprocal(direction);
  vec2 span = crossBox(origin, perDirection, stoneMin, stoneMax);
  int axis = dominantAxis(direction);
  vec3 turnedOrigin = turnTo(axis, origin);
  vec3 turnedDirection = turnTo(axis, direction);
  vec3 perTurned = turnTo(axis, perDirection);

  float t = max(span.x, nearest);
  float lastT = t;
  float lastDistance = 0.0;
  bool askMaps = true;
  for (int i = 0; i < MAX_STEPS && t < span.y; i++) {
    if (askMaps) {
      vec3 p = turnedOrigin + t * turnedDirection;
      float clear = clearance(p, perTurned, axis);
      if (clear == 0.0) clear = clearance(p.yzx, perTurned.yzx, (axis + 1) % 3);
      if (clear == 0.0) clear = clearance(p.zxy, perTurned.zxy, (axis + 2) % 3);
      if (clear > 0.0) {
        lastT = t += clear;
        lastDistance = 0.0;
        continue;
      }
    }
    float away = stoneDistance(origin + t * direction);
    if (away < 0.0) return mix(lastT, t, lastDistance / (lastDistance - away));
    lastT = t;
    lastDistance = away;
    askMaps = away > OPEN_AIR_VOXELS;
    t += max(away + OVERSHOOT_VOXELS, LEAST_STEP_VOXELS);
  }
  return -1.0;
}

// The field's gradient, from the corners of a tetrahedron.
vec3 stoneNormal(vec3 p) {
  const vec2 k = vec2(0.5, -0.5);
  vec3 gradient = k.xyy * stoneDistance(p + k.xyy) + k.yyx * stoneDistance(p + k.yyx) +
    k.yxy * stoneDistance(p + k.yxy) + k.xxx * stoneDistance(p + k.xxx);
  return normalize(gradient + vec3(0.0, 1e-6, 0.0));
}

float findSurface(vec3 origin, vec3 direction, float nearest, out vec3 normal) {
  float t = march(origin, direction, nearest);
  // With the eye inside the stone there is no surface to face, only the cut that the near plane makes.
  if (t >= 0.0) normal = t > nearest ? stoneNormal(origin + t * direction) : -direction;
  return t;
}

// How open the surface is to the sky: a fold has stone nearer than a flat face has.
float openness(vec3 p, vec3 normal) {
  return clamp(stoneDistance(p + 3.5 * normal) / 3.5, 0.0, 1.0);
}
