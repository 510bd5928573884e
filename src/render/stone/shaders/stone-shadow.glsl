// Reads the stone's shadow on its stand from the cache, which stone-light.ts lays out.
uniform sampler2D stoneLight;
// Follows the sun's ray to the plane of the stand's top, and gives that point's place in the cache.
uniform mat4 worldToStoneShadow;
// The lowest and the highest place of the shadow's part of the cache. Its border is lit.
uniform vec4 stoneShadowArea;

float sunPastStone(vec2 place) {
  return 1.0 - textureLod(stoneLight, clamp(place, stoneShadowArea.xy, stoneShadowArea.zw), 0.0).r;
}
