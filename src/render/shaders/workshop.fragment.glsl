precision highp float;
precision highp sampler3D;

#include<glyptDaylight>
#ifdef STONE_SHADOW
#include<glyptStoneShadow>
#endif

uniform sampler3D noise;
uniform vec3 worldEye;
// Lights a thing up while a hand is near enough to take it.
uniform float glow;
// The sunny wall's x, and its windows as (z, y) of their middles and half their sides.
uniform float windowWall;
uniform vec4 windows[2];
varying vec3 localPosition;
varying vec3 worldPosition;
varying vec3 worldNormal;
varying vec4 paint;
varying vec2 baked;

const float BAR_HALF_WIDTH = 0.022;

// Worked out per pixel, since baked corners would blur the window's pattern.
float sunThroughWindows(vec3 p) {
  float reach = (windowWall - p.x) / toSun.x;
  vec2 onWall = p.zy + reach * toSun.zy;
  float blur = 0.004 + 0.004 * reach;
  vec4 window = abs(onWall.x - windows[0].x) < windows[0].z + 0.1 ? windows[0] : windows[1];
  vec2 place = onWall - window.xy;
  vec2 toBar = abs(vec2(abs(place.x) - 0.6 * window.z, place.y + 0.45 * window.w)) - BAR_HALF_WIDTH;
  vec2 clear = min(window.zw - abs(place), toBar);
  return smoothstep(-blur, blur, min(clear.x, clear.y));
}

void main() {
  vec3 normal = normalize(worldNormal);
  float wood = paint.a <= 0.5 ? 2.0 * paint.a : 0.0;
  float metal = max(2.0 * paint.a - 1.0, 0.0);
  vec2 turbulence = texture(noise, localPosition * mix(vec3(0.7), vec3(0.35, 3.0, 3.0), step(0.01, wood))).rg - 0.5;
  float grain = wood * (0.09 * sin(70.0 * turbulence.x) + 0.5 * turbulence.y) + 0.18 * turbulence.x;
  vec3 colour = paint.rgb * (1.0 + grain);

  vec3 light = colour * ambientLight(normal) * baked.x;
  float facing = dot(normal, toSun);
  if (facing > 0.0 && baked.y > 0.0) {
    float sun = baked.y * sunThroughWindows(worldPosition) * sunPastScene(worldPosition + 0.004 * normal);
    #ifdef STONE_SHADOW
    sun *= sunPastStone((worldToStoneShadow * vec4(worldPosition, 1.0)).xy);
    #endif
    light += sunColour * sun * facing * (colour + 2.0 * metal * sheen(normal, normalize(worldEye - worldPosition), 24.0));
  }
  gl_FragColor = vec4(toDisplay(light + glow * (colour + vec3(0.35, 0.28, 0.1))), 1.0);
}
