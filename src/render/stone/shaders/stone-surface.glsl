// What the stone is made of at a point. Colours and shares lie between 0 and 2 and end up as 8 bits, so half precision
// holds them. A vein's phase reaches 30 and is needed to a thousandth, so it stays in full precision.

// Two kinds of Perlin turbulence, which tile.
uniform sampler3D noise;
uniform mediump vec3 stoneColour;
uniform mediump vec3 veinColour;
// How many veins cross the cube, how thin they are, how much they wander, and how glossy a fresh cut is.
uniform vec4 veins;

// The ways across the broad veins and across the fine ones. A phase of one leads from a vein to the next.
const vec3 ACROSS_BROAD = vec3(1.7, 2.3, 1.1) / 3.1416;
const vec3 ACROSS_FINE = vec3(-3.1, 1.9, 2.3) / 3.1416;
const vec2 WANDER = vec2(1.0, 1.4) / 3.1416;
const vec2 THINNESS = vec2(1.6, 3.2);

#ifdef ORIGINS
// The field as the visit began, and the protected figure's.
uniform sampler3D origins;
// Whether the first surface was rough rock, from 0 to 1.
uniform mediump float weathering;
const mediump vec3 GOLD = vec3(0.95, 0.56, 0.12);
const mediump vec3 PASTE = vec3(0.9, 0.6, 0.48);
const mediump vec3 WEATHER = vec3(0.56, 0.53, 0.47);
#endif

struct Surface {
  mediump vec3 colour;
  mediump float gloss;
};

mediump vec3 veinedStone(vec3 place, vec2 turbulence) {
  vec2 phase = veins.x * vec2(dot(place, ACROSS_BROAD), dot(place, ACROSS_FINE)) + veins.z * WANDER * turbulence;
  // One on a vein, and zero halfway to the next.
  mediump vec2 nearness = abs(2.0 * fract(phase) - 1.0);
  mediump vec2 thinness = veins.y * THINNESS;
  mediump vec2 core = pow(nearness, thinness);
  mediump float halo = nearness.x * nearness.x * nearness.x;
  mediump vec2 strength = vec2(1.0 + 2.0 * turbulence.y, 0.4 - 1.2 * turbulence.x);
  mediump float vein = (0.6 * core.x + 0.2 * halo) * strength.x + core.y * strength.y;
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
  mediump float fromFirst = distanceFromDensity(densities.r);
  mediump float fromFigure = distanceFromDensity(densities.g);
  mediump float old = weathering * smoothstep(-0.9, -0.4, fromFirst);
  mediump float paste = smoothstep(0.6, 1.0, fromFirst);
  mediump float bare = 1.0 - smoothstep(0.3, 0.7, fromFigure);
  mediump vec3 weathered = WEATHER * (1.0 + turbulence.y);
  surface = Surface(surface.colour * mix(vec3(1.0), weathered, old), surface.gloss * (1.0 - old));
  surface = Surface(mix(mix(surface.colour, PASTE, paste), GOLD, bare), mix(mix(surface.gloss, 0.5, paste), 1.4, bare));
  #endif
  return surface;
}

// The highlight's strength, from the cosine between the normal and the way halfway to the eye and the sun. Its 40th
// power would turn the steps of half precision into rings.
float highlight(float cosine) {
  float second = max(cosine, 0.0) * cosine;
  float eighth = (second * second) * (second * second);
  return (eighth * eighth) * (eighth * eighth) * eighth;
}
