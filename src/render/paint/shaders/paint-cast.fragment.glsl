// Casts rays from cell to cell, each in its own coordinates, so no depth of the tree costs precision (Kim, Kim, Kim and
// Kim, "CanvoX: High-resolution VR Painting in Large Volumetric Canvas"). Distances are in metres of the room.
precision highp float;
precision highp sampler2D;
precision highp sampler3D;

#include<glyptRays>
#include<glyptPaintTree>

uniform sampler3D bricks;
uniform vec3 perBrickTexel;
uniform sampler2D sceneDepth;
// The middle and the half width of this eye's strip in it.
uniform vec2 depthStrip;
uniform mat4 lens;
uniform mat4 eyeToCanvas;
uniform float metresPerUnit;
// A box around all paint, from the eye.
uniform vec3 paintMin;
uniform vec3 paintMax;
// The share of the view's pixels that this buffer has along a side, and the angle of one of those pixels.
uniform float foveation;
uniform float pixelRadians;
// Zero for no lighting.
uniform vec3 toLight;
varying vec2 texel;
flat varying int eyeCell;
flat varying vec4 eyePlace;

const int MAX_STEPS = 1500;
const float SPENT = 0.01;
// Paint fades in between these distances from the eye.
const vec2 FADE = vec2(0.05, 0.15);
// A cell that looks smaller than this is not opened.
const float LEAST_PIXELS = 1.5;
// The opacity at which a ray has met a surface worth lighting.
const float SURFACE = 0.55;

vec4 colourAt(vec3 corner, vec3 p) {
  FETCHED
  return textureLod(bricks, (corner + p) * perBrickTexel, 0.0);
}

// The mean of opticalDepth in src/paint/colour.ts, as the opacity runs evenly from a to b.
float meanDepth(float a, float b) {
  return 0.72 * (abs(b - a) < 0.004 ? a / (1.02 - a) : 1.02 * log((1.02 - a) / (1.02 - b)) / (b - a) - 1.0);
}

// How much of the way from the eye counts, once the fade is taken off.
float fadedLength(float t) {
  float fading = clamp(t, FADE.x, FADE.y) - FADE.x;
  return fading * fading / (2.0 * (FADE.y - FADE.x)) + max(t - FADE.y, 0.0);
}

// The slope is taken across the whole brick, which is smoother than within the one cell.
float shadeAt(vec3 brick, vec3 p) {
  const vec2 k = vec2(0.4, -0.4);
  vec3 slope = k.xyy * colourAt(brick, clamp(p + k.xyy, 0.0, 2.0)).a + k.yyx * colourAt(brick, clamp(p + k.yyx, 0.0, 2.0)).a +
    k.yxy * colourAt(brick, clamp(p + k.yxy, 0.0, 2.0)).a + k.xxx * colourAt(brick, clamp(p + k.xxx, 0.0, 2.0)).a;
  slope /= clamp(p + k.x, 0.0, 2.0) - clamp(p + k.y, 0.0, 2.0);
  return 0.78 - 0.3 * dot(normalize(slope + 1e-5), toLight);
}

vec4 castRay(vec3 direction, float end, float pixel) {
  vec3 perDirection = reciprocal(direction);
  vec3 ahead = step(0.0, direction);
  int cell = eyeCell;
  float side = eyePlace.w * metresPerUnit;
  float t = max(crossBox(eyePlace.xyz, perDirection, vec3(0.0), vec3(1.0)).x, 0.0) * side;
  vec3 p = clamp(eyePlace.xyz + direction * t / side, 0.0, 1.0);
  vec3 sum = vec3(0.0);
  float light = 1.0;
  float shade = 1.0;
  bool isLit = false;
  vec4 last = vec4(-1.0);
  int held = -1;
  uvec4 words;
  for (int i = 0; i < MAX_STEPS && t < end && light > SPENT; i++) {
    if (cell >> 2 != held) {
      FETCHED
      held = cell >> 2;
      words = texelOf(cell >> 3, held & 1);
    }
    uint word = words[cell & 3];
    if (hasDetail(word) && side > LEAST_PIXELS * pixel * t) {
      vec3 upper = step(0.5, p);
      cell = childAt(word, ivec3(upper));
      p = 2.0 * p - upper;
      side *= 0.5;
      continue;
    }
    vec3 toWall = (ahead - p) * perDirection;
    int axis = toWall.x <= min(toWall.y, toWall.z) ? 0 : toWall.y <= toWall.z ? 1 : 2;
    float way = min(toWall[axis] * side, end - t);
    vec3 exit = clamp(p + direction * way / side, 0.0, 1.0);
    if ((word & 255u) == 0u) {
      last = vec4(-1.0);
    } else {
      vec3 brick = vec3(3 * placeOf(cell >> 3)) + 0.5;
      vec3 octant = vec3(octantOf(cell));
      if (last.a < 0.0) last = colourAt(brick, octant + p);
      vec4 next = colourAt(brick, octant + exit);
      if (last.a < 0.5 * SURFACE) {
        isLit = false;
        shade = 1.0;
      }
      if (!isLit && next.a > SURFACE && last.a < next.a && toLight != vec3(0.0)) {
        isLit = true;
        shade = shadeAt(brick, octant + mix(p, exit, clamp((SURFACE - last.a) / (next.a - last.a), 0.0, 1.0)));
      }
      float widths = (fadedLength(t + way) - fadedLength(t)) / (metresPerUnit * exp2(float(word & 255u) / 8.0));
      float stopped = light * (1.0 - exp(-meanDepth(last.a, next.a) * widths));
      sum += stopped * shade * (last.a * last.rgb + next.a * next.rgb) / (last.a + next.a + 1e-6);
      light -= stopped;
      last = next;
    }
    t += way;
    p = exit;
    p[axis] = 1.0 - ahead[axis];
    int bit = 1 << axis;
    bool goesUp = ahead[axis] > 0.0;
    if (((cell & bit) != 0) != goesUp) {
      cell ^= bit;
    } else {
      // Out of the block, to its parent's sibling or stored neighbour.
      FETCHED
      ivec4 around = ivec4(texelOf(cell >> 3, 2));
      p = 0.5 * (p + vec3(octantOf(cell ^ bit)));
      side *= 2.0;
      cell = ((around.x & bit) != 0) != goesUp ? around.x ^ bit : around[1 + axis];
    }
    if (cell < 8) break;
  }
  return light > SPENT ? vec4(sum, 1.0 - light) : vec4(sum / (1.0 - light), 1.0);
}

void main() {
  // As many rays as pixels in the middle of the view, and ever fewer towards its edges.
  vec2 squeeze = 1.0 / (1.0 - (1.0 - foveation) * abs(texel));
  vec2 view = foveation * texel * squeeze;
  vec3 ray = vec3((view + lens[2].xy) / vec2(lens[0].x, lens[1].y), -1.0);
  vec3 direction = normalize(mat3(eyeToCanvas) * ray);
  vec2 span = crossBox(vec3(0.0), reciprocal(direction), paintMin, paintMax);
  gl_FragColor = vec4(0.0);
  if (max(span.x, 0.0) < span.y) {
    FETCHED
    float depth = textureLod(sceneDepth, vec2(depthStrip.x + depthStrip.y * view.x, 0.5 + 0.5 * view.y), 0.0).r;
    float end = depth == 1.0 ? span.y : min(span.y, length(ray) * lens[3].z / (2.0 * depth - 1.0 + lens[2].z));
    gl_FragColor = castRay(direction, end, pixelRadians * squeeze.x * squeeze.y);
  }
#ifdef COUNT_FETCHES
  gl_FragColor = vec4(float(fetches % 256), float(fetches / 256), 255.0, 255.0) / 255.0;
#endif
}
