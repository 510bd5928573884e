// What the stone is made of at a point.

// Two kinds of Perlin turbulence, which tile.
uniform sampler3D noise;
uniform vec3 stoneColour;
uniform vec3 veinColour;
// How many veins cross the cube, how thin they are, how much they wander, and how glossy a fresh cut is.
uniform vec4 veins;

#ifdef ORIGINS
// The field as the visit began, and the protected figure's.
uniform sampler3D origins;
// Whether the first surface was rough rock, from 0 to 1.
uniform float weathering;
const vec3 GOLD = vec3(0.95, 0.56, 0.12);
const vec3 PASTE = vec3(0.9, 0.6, 0.48);
const vec3 WEATHER = vec3(0.56, 0.53, 0.47);
#endif

const float SHEEN_SHARPNESS = 40.0;

struct Surface {
  vec3 colour;
  float gloss;
};

vec3 veinedStone(vec3 unit, vec2 turbulence) {
  float broad = 1.0 - abs(sin(veins.x * dot(unit, vec3(1.7, 2.3, 1.1)) + veins.z * turbulence.x));
  float fine = 1.0 - abs(sin(veins.x * dot(unit, vec3(-3.1, 1.9, 2.3)) + 1.4 * veins.z * turbulence.y));
  float vein = (0.6 * pow(broad, veins.y) + 0.22 * broad * broad) * (1.0 + 2.0 * turbulence.y) +
    0.4 * pow(fine, 2.0 * veins.y) * (1.0 - 3.0 * turbulence.x);
  return mix(stoneColour, veinColour, clamp(vein, 0.0, 1.0));
}

// The pattern is laid out in the field's texture coordinates, which differ from the cube's by a voxel at most.
Surface surfaceAt(vec3 place) {
  FETCHED
  vec2 turbulence = textureLod(noise, place, 0.0).rg - 0.5;
  Surface surface = Surface(veinedStone(place, turbulence), veins.w);
  #ifdef ORIGINS
  FETCHED
  vec2 densities = textureLod(origins, place, 0.0).rg;
  float fromFirst = distanceFromDensity(densities.r);
  float old = weathering * smoothstep(-0.9, -0.4, fromFirst);
  surface = Surface(surface.colour * mix(vec3(1.0), WEATHER * (1.0 + turbulence.y), old), surface.gloss * (1.0 - old));
  float paste = smoothstep(0.6, 1.0, fromFirst);
  float bare = 1.0 - smoothstep(0.3, 0.7, distanceFromDensity(densities.g));
  surface = Surface(mix(mix(surface.colour, PASTE, paste), GOLD, bare), mix(mix(surface.gloss, 0.5, paste), 1.4, bare));
  #endif
  return surface;
}
