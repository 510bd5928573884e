// The workshop's light, in world space.
uniform vec3 toSun;
uniform vec3 sunColour;
// The room's light as nine spherical harmonics, already convolved with the cosine lobe.
uniform vec3 ambient[9];

#ifdef SHADOW_MAP
precision highp sampler2DShadow;
uniform sampler2DShadow shadowMap;
uniform mat4 worldToShadow;
const float SHADOW_BIAS = 0.0015;
#endif

vec3 ambientLight(vec3 n) {
  return ambient[0] + ambient[1] * n.x + ambient[2] * n.y + ambient[3] * n.z +
    ambient[4] * (n.x * n.y) + ambient[5] * (n.y * n.z) + ambient[6] * (n.z * n.x) +
    ambient[7] * (n.x * n.x - n.y * n.y) + ambient[8] * (3.0 * n.z * n.z - 1.0);
}

// The share of sunlight that passes the tools and the stand.
float sunPastScene(vec3 world) {
  #ifdef SHADOW_MAP
  vec3 p = 0.5 + 0.5 * (worldToShadow * vec4(world, 1.0)).xyz;
  if (any(lessThan(p, vec3(0.0))) || any(greaterThan(p, vec3(1.0)))) return 1.0;
  return textureLod(shadowMap, vec3(p.xy, p.z - SHADOW_BIAS), 0.0);
  #else
  return 1.0;
  #endif
}

float sheen(vec3 normal, vec3 toEye, float sharpness) {
  return pow(max(dot(normal, normalize(toSun + toEye)), 0.0), sharpness);
}

// Rolls bright light off softly and encodes it for the display. There is no post-processing pass to do it.
vec3 toDisplay(vec3 light) {
  return pow(1.0 - exp(-1.25 * max(light, 0.0)), vec3(1.0 / 2.2));
}
