// Casts rays through the haze from cell to cell, each in its own coordinates, so no depth of the tree costs precision
// (Kim, Kim, Kim and Kim, "CanvoX: High-resolution VR Painting in Large Volumetric Canvas"). Distances are in metres
// of the room.
precision highp float;
precision highp sampler2D;
precision highp sampler3D;

#include<glyptRays>
#include<glyptPaintTree>
#include<glyptStandIns>

uniform sampler3D bricks;
uniform vec3 perBrickTexel;
uniform sampler2D sceneDepth;
// The middle and the half width of this eye's strip in it.
uniform vec2 depthStrip;
uniform mat4 lens;
uniform mat4 eyeToCanvas;
uniform mat4 eyeToRoom;
uniform float metresPerUnit;
// A box around all haze, from the eye.
uniform vec3 paintMin;
uniform vec3 paintMax;
// The share of the view's pixels that this buffer has along a side, and the angle of one of those pixels.
uniform float foveation;
uniform float pixelRadians;
// From 0, for paint that only hides what is behind it, to 1, for paint that shines.
uniform float glow;
varying vec2 texel;
flat varying int eyeCell;
flat varying vec4 eyePlace;

const int MAX_STEPS = 1000;
const float SPENT = 0.01;
// Paint fades in between these distances from the eye.
const vec2 FADE = vec2(0.05, 0.15);
// A cell that looks smaller than this is not opened.
const float LEAST_PIXELS = 1.5;

#ifdef MEASURE_DRIFT
// Where the ray left the last cell in which haze shows: the cell, and the place in it.
vec4 lastExit = vec4(0.0);
#endif

vec4 castRay(vec3 direction, float end, float pixel, EditsOnRay edits) {
  vec3 perDirection = reciprocal(direction);
  vec3 ahead = step(0.0, direction);
  // The octant that the ray heads for.
  int aheadBits = int(dot(ahead, vec3(1.0, 2.0, 4.0)));
  int cell = eyeCell;
  float side = eyePlace.w * metresPerUnit;
  float entry = max(crossBox(eyePlace.xyz, perDirection, vec3(0.0), vec3(1.0)).x, 0.0);
  float t = entry * side;
  vec3 p = clamp(eyePlace.xyz + direction * entry, 0.0, 1.0);
  // The colour so far, and how much of it came from thick haze.
  vec4 sum = vec4(0.0);
  float light = 1.0;
  float depthSum = 0.0;
  for (int i = 0; i < MAX_STEPS && t < end && light > SPENT && cell >= 8 * min(i, 1); i++) {
    FETCHED
    uint word = wordOf(cell);
    while (hasDetail(word) && side > pixel * t) {
      vec3 upper = step(0.5, p);
      cell = 8 * int(word >> 8) + int(dot(upper, vec3(1.0, 2.0, 4.0)));
      p = 2.0 * p - upper;
      side *= 0.5;
      FETCHED
      word = wordOf(cell);
    }
    vec3 toWall = (ahead - p) * perDirection;
    float across = min(toWall.x, min(toWall.y, toWall.z));
    int bit = across == toWall.x ? 1 : across == toWall.y ? 2 : 4;
    float way = min(across * side, end - t);
    ivec3 block = placeOf(cell >> 3);
    vec3 octant = vec3(octantOf(cell));
    if ((word & 255u) != 0u) {
      FETCHED
      vec3 middle = vec3(block) * 3.0 + 0.5 + octant + p + direction * (0.5 * across);
      vec4 paint = textureLod(bricks, middle * perBrickTexel, 0.0);
      float fade = clamp((t + 0.5 * way - FADE.x) / (FADE.y - FADE.x), 0.0, 1.0);
      float erased = max(min(t + way, edits.erased.y) - max(t, edits.erased.x), 0.0);
      float widths = fade * (way - erased) * exp2(float(word & 255u) / -8.0) / metresPerUnit;
      // This is opticalDepth of src/paint/colour.ts.
      float stopped = light - light * exp(-0.72 * paint.a / (1.02 - paint.a) * widths);
      sum += stopped * vec4(paint.rgb, paint.a * paint.a);
      depthSum += stopped * t;
      light -= stopped;
#ifdef MEASURE_DRIFT
      lastExit = vec4(p + direction * across, float(cell));
#endif
    }
    t += way;
    // Into the next cell's own coordinates.
    vec3 crossed = vec3(bit == 1, bit == 2, bit == 4);
    p = mix(clamp(p + direction * across, 0.0, 1.0), 1.0 - ahead, crossed);
    if (((cell ^ aheadBits) & bit) != 0) {
      cell ^= bit;
    } else {
      // Out of the block, to its parent's sibling or stored neighbour.
      FETCHED
      ivec4 around = ivec4(texelOf(cell >> 3, 2));
      p = 0.5 * (p + abs(octant - crossed));
      side *= 2.0;
      cell = ((around.x ^ aheadBits) & bit) != 0 ? around.x ^ bit : bit == 1 ? around.y : bit == 2 ? around.z : around.w;
    }
  }
  float depth = depthSum / max(1.0 - light, 1e-6);
  if (depth > edits.tinted.x && depth < edits.tinted.y) sum.rgb = edits.tint.a * sum.rgb + (1.0 - light) * edits.tint.rgb;
  float opacity = light > SPENT ? 1.0 - light : 1.0;
  sum *= opacity / max(1.0 - light, 1e-6);
  // Shining paint is brighter than what it hides, and whitens where it is thick.
  return vec4(sum.rgb * (1.0 + 0.7 * glow * light) + 0.9 * glow * sum.a * opacity, opacity);
}

// The distance along the view's axis at a depth. This undoes withFarDepth of far-depth.glsl.
float distanceAt(float depth) {
  float knee = 0.1 * lens[3].z / (lens[2].z + 1.0);
  float pressed = lens[3].z / (2.0 * depth - 1.0 + lens[2].z);
  return pressed > knee ? knee * exp2(4.0 * (pressed / knee - 1.0)) : pressed;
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
    float end = min(span.y, length(ray) * distanceAt(depth));
    if (span.x < end) {
      EditsOnRay edits = editsOnRay(eyeToRoom[3].xyz, normalize(mat3(eyeToRoom) * ray));
      gl_FragColor = castRay(direction, end, LEAST_PIXELS * pixelRadians * squeeze.x * squeeze.y, edits);
    }
  }
#ifdef COUNT_FETCHES
  gl_FragColor = vec4(float(fetches % 256), float(fetches / 256), 255.0, 255.0) / 255.0;
#endif
#ifdef MEASURE_DRIFT
  gl_FragColor = lastExit;
#endif
}
