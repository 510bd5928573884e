// The workshop's light, in world space. Light lies between 0.001 and 10, and a display shows 8 bits of it, so the 11
// bits of half precision are enough for it and for the normals that it comes from.
uniform vec3 toSun;
uniform vec3 sunColour;
// The room's light as nine spherical harmonics, already convolved with the cosine lobe.
uniform vec3 ambient[9];

#ifdef SHADOW_MAP
// Blurred, as the sun sees them: how much of a texel hands and tools cover, and that times their nearness to the sun.
// Then the same for the bench and what stands on it. Its border is clear, so all that lies beyond the map is lit.
uniform sampler2D shadowMap;
// To a place on the map, and a nearness from 0 to 1.
uniform mat4 worldToShadow;
// In nearness, whose unit is 3 m: a shadow reaches its full strength 2 cm behind a hand or tool.
const float HAND_SHADOW_ONSET = 0.02 / 3.0;

// The share of sunlight that passes one layer of the map. Blurring keeps its form, so one fetch gives a soft edge.
// The difference of two nearnesses is magnified, and needs full precision.
mediump float sunPastLayer(highp vec2 layer, highp float nearness, highp float onset) {
  return 1.0 - min(clamp((layer.y - layer.x * nearness) / onset, 0.0, 1.0), layer.x);
}
#endif

// The five harmonics of the second band are all but grey in this room, so green stands for all three colours. For a
// normal of length one, 3z² − 1 is 2 − 3x² − 3y².
mediump vec3 ambientLight(mediump vec3 n) {
  mediump vec3 level = ambient[0] + 2.0 * ambient[8];
  mediump mat3 slope = mat3(ambient[1], ambient[2], ambient[3]);
  mediump vec3 withX = vec3(ambient[7].g - 3.0 * ambient[8].g, ambient[4].g, ambient[6].g);
  mediump vec2 withY = vec2(-ambient[7].g - 3.0 * ambient[8].g, ambient[5].g);
  mediump float curve = n.x * dot(withX, n) + n.y * dot(withY, n.yz);
  return level + curve + slope[0] * n.x + slope[1] * n.y + slope[2] * n.z;
}

// The share of sunlight that passes the hands and tools.
mediump float sunPastScene(highp vec3 world) {
  #ifdef SHADOW_MAP
  highp vec3 p = worldToShadow[3].xyz + worldToShadow[0].xyz * world.x + worldToShadow[1].xyz * world.y +
    worldToShadow[2].xyz * world.z;
  return sunPastLayer(textureLod(shadowMap, p.xy, 0.0).rg, p.z, HAND_SHADOW_ONSET);
  #else
  return 1.0;
  #endif
}

// Rolls bright light off softly and encodes it for the display. There is no post-processing pass to do it. Black is
// lifted a little, which lets a square root stand for the display's gamma, and keeps what is under it above 0.006:
// there half precision's steps of 0.0005 come to less than one of the display's. sunlight.ts has the same curve.
mediump vec3 toDisplay(mediump vec3 light) {
  return sqrt(1.0 - 0.994 * exp2(-2.0 * abs(light)));
}
