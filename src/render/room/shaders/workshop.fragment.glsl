precision highp float;

#include<glyptDaylight>
#include<glyptGrain>
#ifdef STONE_SHADOW
#include<glyptStoneShadow>
varying vec2 stonePlace;
#endif

uniform sampler2D windowLight;
// Light and shares of it, all below 10, in half precision. The highlight's offset is below 9, so its square fits too.
varying mediump vec3 inShade;
varying mediump vec3 inSun;
varying mediump vec3 offHighlight;
varying mediump float facing;
varying mediump float metal;
varying mediump float wood;
varying vec2 grainPlace;
varying vec2 windowPlace;
varying vec3 shadowPlace;

// 12 cm. The bench lies in its own layer, so with a quicker onset the turntable's shadow would lose its soft edge.
const float BENCH_SHADOW_ONSET = 0.12 / 3.0;

mediump float sunlight() {
  vec4 layers = texture(shadowMap, shadowPlace.xy);
  mediump float sun = texture(windowLight, windowPlace).r * clamp(facing, 0.0, 1.0);
  sun *= sunPastLayer(layers.rg, shadowPlace.z, HAND_SHADOW_ONSET);
  sun *= sunPastLayer(layers.ba, shadowPlace.z, BENCH_SHADOW_ONSET);
  #ifdef STONE_SHADOW
  mediump float pastStone = sunPastStone(stonePlace);
  sun *= pastStone;
  #endif
  return sun;
}

void main() {
  mediump vec3 highlightColour = sunColour;
  mediump float highlight = metal * exp2(-dot(offHighlight, offHighlight));
  mediump vec3 light = inShade + sunlight() * (inSun + highlight * highlightColour);
  gl_FragColor = vec4(toDisplay(light) * grainAt(grainPlace, wood), 1.0);
}
