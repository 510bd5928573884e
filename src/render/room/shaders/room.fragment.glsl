precision highp float;

#include<glyptGrain>

// Baked: the room's colours in the shade, and how much of the sun it sees.
uniform sampler2D shadeColours;
uniform sampler2D sunShares;
uniform sampler2D shadowMap;
// Display colours and shares fit half precision. Places in textures do not.
varying mediump vec3 tint;
varying mediump vec3 sunGain;
varying mediump float wood;
varying mediump float behindBench;
varying vec2 grainPlace;
varying vec2 lightPlace;
varying vec2 shadowPlace;

void main() {
  // The room lies well behind all that moves, or well before it, so no nearness needs comparing.
  mediump vec2 cover = texture(shadowMap, shadowPlace).rb;
  mediump float sun = texture(sunShares, lightPlace).r;
  sun -= sun * max(cover.x, cover.y) * clamp(behindBench, 0.0, 1.0);
  mediump vec3 colour = texture(shadeColours, lightPlace).rgb * tint + sun * sunGain;
  gl_FragColor = vec4(colour * grainAt(grainPlace, wood), 1.0);
}
