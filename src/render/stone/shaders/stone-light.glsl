// Reads the sunlight on the stone from its cache, which stone-light.ts lays out.
precision highp sampler2D;

uniform sampler2D stoneLight;

// The light is read this far above the surface, in cube sides, so that the stone does not shade its own skin.
const float LIGHT_LIFT = 1.5 / 128.0;

float sunOnStone(vec3 place, vec3 normal) {
  const float edge = 0.5 / float(LIGHT_TEXELS);
  const float lastLayer = float(LIGHT_TEXELS - 1) - 1e-3;
  place += LIGHT_LIFT * normal;
  float layer = clamp(place.y * float(LIGHT_TEXELS) - 0.5, 0.0, lastLayer);
  float tile = floor(layer / 3.0);
  FETCHED
  vec4 shade = textureLod(stoneLight, vec2(place.x, (tile + clamp(place.z, edge, 1.0 - edge)) / float(LIGHT_TILES)), 0.0);
  return 1.0 - shade.x - dot(shade.yzw - shade.xyz, clamp(layer - 3.0 * tile - vec3(0.0, 1.0, 2.0), 0.0, 1.0));
}
