// The paper's soft shadow: samples in a cone that tapers towards the sun, each of which damps the light if it is in
// stone. Thin stone is therefore translucent. Whoever includes this defines `occupancy` first.

// A box around all stone, in grid coordinates.
uniform vec3 stoneMin;
uniform vec3 stoneMax;
uniform vec3 gridToSun;

// The paper's number of samples, and the share of the light that passes each. With fewer samples, each damps more.
const int SHADOW_SAMPLES = 10;
const float SHADOW_DAMPING = 0.7;
const float CONE_NEAR_VOXELS = 2.0;
const float CONE_FAR_VOXELS = 0.25;
const mat2 GOLDEN_TURN = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);

// The share of sunlight that the stone lets through to `p`.
float sunThroughStone(vec3 p, int samples) {
  vec2 span = crossBox(p, reciprocal(gridToSun), stoneMin, stoneMax);
  bool startsInside = span.x <= 0.0;
  span.x = max(span.x, 0.0);
  if (span.x >= span.y) return 1.0;
  vec3 across = normalize(vec3(gridToSun.z, 0.0, -gridToSun.x));
  vec3 upwards = cross(gridToSun, across);
  float occupied = 0.0;
  vec2 turn = vec2(1.0, 0.0);
  for (int i = 0; i < samples; i++) {
    float share = (float(i) + 0.5) / float(samples);
    // On the stone they crowd near the point, where the small forms that shade it are.
    float along = startsInside ? share * (0.25 + 0.75 * share) : share;
    vec3 aside = mix(CONE_NEAR_VOXELS, CONE_FAR_VOXELS, along) * (turn.x * across + turn.y * upwards);
    turn = GOLDEN_TURN * turn;
    float t = mix(span.x, span.y, along);
    occupied += occupancy(p + t * gridToSun + aside, min(0.5 + 0.15 * t, 3.9));
  }
  return pow(SHADOW_DAMPING, occupied * float(SHADOW_SAMPLES) / float(samples));
}
