// What the stone is made of at a point.

// Two kinds of Perlin turbulence, which tile.
uniform sampler3D noise;
uniform vec3 stoneColour;
uniform vec3 veinColour;
// How many veins cross the cube, how thin they are, how much they wander, and how glossy a fresh cut is.
uniform vec4 veins;

#ifdef FIGURE
uniform sampler3D figure;
const vec3 GOLD = vec3(0.95, 0.56, 0.12);
#endif

struct Surface {
  vec3 colour;
  float gloss;
};

vec3 veinedStone(vec3 unit) {
  FETCHED
  vec2 turbulence = textureLod(noise, unit, 0.0).rg - 0.5;
  float broad = abs(sin(veins.x * dot(unit, vec3(1.7, 2.3, 1.1)) + veins.z * turbulence.x));
  float fine = abs(sin(veins.x * dot(unit, vec3(-3.1, 1.9, 2.3)) + 1.4 * veins.z * turbulence.y));
  float vein = (0.6 * pow(1.0 - broad, veins.y) + 0.22 * pow(1.0 - broad, 2.0)) * (1.0 + 2.0 * turbulence.y) +
    0.4 * pow(1.0 - fine, 2.0 * veins.y) * (1.0 - 3.0 * turbulence.x);
  return mix(stoneColour, veinColour, clamp(vein, 0.0, 1.0));
}

Surface surfaceAt(vec3 p) {
  Surface surface = Surface(veinedStone((p - 0.5) / (gridSize - 2.0)), veins.w);
  #ifdef FIGURE
  FETCHED
  float bare = 1.0 - smoothstep(0.3, 0.7, distanceFromDensity(textureLod(figure, (p + 0.5) / gridSize, 0.0).r));
  surface = Surface(mix(surface.colour, GOLD, bare), mix(surface.gloss, 1.4, bare));
  #endif
  return surface;
}
