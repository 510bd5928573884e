precision highp float;

#include<glyptDaylight>

attribute vec3 position;
attribute vec3 normal;
// The paint, and in alpha the finish: 0 is plain, just under 0.5 is wood, and from there to 1 is ever more like metal.
attribute vec4 color;
// The place in the grain's texture.
attribute vec2 uv;
// Baked, in x: the share of the room's light that arrives.
attribute vec2 uv2;
uniform mat4 world;
uniform mat4 viewProjection;
uniform vec3 worldEye;
// Lights a thing up while a hand is near enough to take it.
uniform float glow;
// To the place where the sun's ray came through the window wall.
uniform mat4 worldToWindows;
varying mediump vec3 inShade;
varying mediump vec3 inSun;
varying mediump vec3 offHighlight;
varying mediump float facing;
varying mediump float metal;
varying mediump float wood;
varying vec2 grainPlace;
varying vec2 windowPlace;
varying vec3 shadowPlace;
#ifdef STONE_SHADOW
uniform mat4 worldToStoneShadow;
varying vec2 stonePlace;
#endif

// Shadows are looked up this many metres nearer to the sun, so that a thing's own blurred shape does not shade it.
const float SHADOW_LIFT = 0.008;
// With this scale, 2 to the minus square of a highlight's offset falls off like the 24th power of its cosine.
const float HIGHLIGHT_SCALE = 4.16;

void main() {
  vec4 place = world * vec4(position, 1.0);
  vec3 n = normalize(mat3(world) * normal);
  inShade = color.rgb * ambientLight(n) * uv2.x + glow * (color.rgb + vec3(0.35, 0.28, 0.1));
  inSun = color.rgb * sunColour;
  offHighlight = HIGHLIGHT_SCALE * (n - normalize(toSun + normalize(worldEye - place.xyz)));
  facing = dot(n, toSun);
  metal = 2.0 * max(2.0 * color.a - 1.0, 0.0);
  wood = color.a < 0.5 ? 2.0 * color.a : 0.0;
  grainPlace = uv;
  windowPlace = (worldToWindows * place).xy;
  shadowPlace = (worldToShadow * vec4(place.xyz + SHADOW_LIFT * toSun, 1.0)).xyz;
  #ifdef STONE_SHADOW
  stonePlace = (worldToStoneShadow * place).xy;
  #endif
  gl_Position = viewProjection * place;
}
