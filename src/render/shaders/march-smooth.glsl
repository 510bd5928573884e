// The smooth look: sphere-trace the field, and jump through the coarse range maps wherever the ray is in open air.
uniform sampler2DArray coarseMaps;

// Far more than any ray needs. It only keeps a broken one from hanging the GPU.
const float MAX_STEPS = 1000.0;
// Steps go a little past the surface, so a ray never creeps towards it.
const float OVERSHOOT_VOXELS = 0.3;
const float LEAST_STEP_VOXELS = 0.5;
// The field is truncated here, so the maps may know more.
const float OPEN_AIR_VOXELS = 3.9;
const float NUDGE_VOXELS = 0.02;
// The share of the longest promising step that is dared.
const float BOLDNESS = 0.7;
// A step that lands in the stone may have left this much of its way unchecked.
const float LANDING_VOXELS = 1.2;
// How far a ray goes through the field before it asks the maps, which cost three fetches even when they know nothing.
// At 256³ a step through the field covers half as much stone, so they pay sooner.
const vec2 FIRST_ASK_VOXELS = vec2(24.0, 4.0);
const float NEXT_ASK_VOXELS = 100.0;
// A shorter jump gains less than a step through the field.
const float GOOD_JUMP_VOXELS = 6.0;

// How far the ray is clear by one map; zero if the map encloses `p`. The vectors are turned so that x is its axis.
float clearance(vec3 p, vec3 perDirection, int axis) {
  float lines = max(8.0, gridSize / 16.0);
  vec2 texel = floor((p.yz + 0.5) / lines);
  FETCHED
  vec2 range = texelFetch(coarseMaps, ivec3(texel, axis), 0).rg * 255.0;
  if (p.x >= range.x && p.x <= range.y) return 0.0;
  vec2 toSide = ((texel + step(0.0, perDirection.yz)) * lines - 0.5 - p.yz) * perDirection.yz;
  float toRange = ((perDirection.x > 0.0 ? range.x : range.y) - p.x) * perDirection.x;
  float clear = min(toSide.x, toSide.y);
  return (toRange >= 0.0 && range.x <= range.y ? min(clear, toRange) : clear) + NUDGE_VOXELS;
}

// Jumps from `t` while a map shows the way clear: a quick pass on the dominant axis, then the check on the others.
float jump(vec3 origin, vec3 direction, vec3 perDirection, float t, float end) {
  if (t >= end) return t;
  int axis = dominantAxis(direction);
  vec3 p = turnTo(axis, origin + t * direction);
  direction = turnTo(axis, direction);
  perDirection = turnTo(axis, perDirection);
  int asked = 0;
  do {
    float clear = clearance(p, perDirection, axis);
    t += clear;
    p += clear * direction;
    if (clear < GOOD_JUMP_VOXELS) {
      p = p.yzx;
      direction = direction.yzx;
      perDirection = perDirection.yzx;
      axis = axis == 2 ? 0 : axis + 1;
      asked++;
    }
  } while (asked < 3 && t < end);
  return t;
}

// The distance to the stone along the ray, or −1. The inner loop is most of a frame, so it selects and never branches.
float march(vec3 origin, vec3 direction, float nearest) {
  vec3 perDirection = reciprocal(direction);
  vec2 span = crossBox(origin, perDirection, stoneMin, stoneMax);
  vec3 from = (origin + 0.5) / gridSize;
  vec3 along = direction / gridSize;
  float t = max(span.x, nearest);
  float askAt = t + (gridSize > 128.0 ? FIRST_ASK_VOXELS.y : FIRST_ASK_VOXELS.x);
  float stepsLeft = MAX_STEPS;
  // Each sample is a sphere that no stone enters. `clear` is how far they cover the ray without a gap.
  float clear = t;
  while (min(span.y - clear, stepsLeft) > 0.0) {
    float lastT = clear;
    float lastAway = 0.0;
    float dares = 1.0;
    float closing;
    float beforeAsking;
    do {
      float away = distanceInTexture(from + t * along);
      closing = (lastAway - away) / max(t - lastT, 1e-6);
      float allowedGap = away < 0.0 ? LANDING_VOXELS + OVERSHOOT_VOXELS : LEAST_STEP_VOXELS;
      bool joins = t - max(away, 0.0) - clear <= allowedGap + NUDGE_VOXELS;
      // As far as the spheres would just meet if the surface were flat (Bálint and Valasek, "Accelerating Sphere Tracing").
      float rate = clamp(closing, 1e-3, 1.0);
      float spare = away - away * rate;
      bool lands = spare < LANDING_VOXELS * rate;
      float bold = dares * spare / mix((1.0 + rate) * (1.0 / BOLDNESS), rate, lands);
      dares = float(joins);
      lastT = joins ? t : lastT;
      lastAway = joins ? away : lastAway;
      clear = lastT + lastAway;
      t = lastT + max(lastAway + dares * bold + OVERSHOOT_VOXELS, LEAST_STEP_VOXELS);
      beforeAsking = max(OPEN_AIR_VOXELS - lastAway, askAt - lastT);
    } while (min(min(lastAway, span.y - clear), min(beforeAsking, --stepsLeft)) >= 0.0);
    // Only a change of sign counts as a hit, so the ghost of an old surface cannot speckle.
    if (lastAway < 0.0) return lastT + lastAway / max(closing, 1e-6);
    clear = jump(origin, direction, perDirection, clear, span.y);
    t = max(t, clear);
    askAt = clear + NEXT_ASK_VOXELS;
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
