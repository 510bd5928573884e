// The smooth look. Its vertex shader has found the stone's hull, and the sunlight comes from a cache.
precision highp float;

#include<glyptRays>
#include<glyptField>
#include<glyptMarchField>
#include<glyptStoneLight>
#include<glyptStoneSurface>
#include<glyptDaylight>

// The eye being drawn, in the field's texture coordinates and in the world.
uniform vec3 eyePlace;
uniform vec3 worldEye;
// One voxel in texture coordinates.
uniform float voxel;
// A point that is w ahead of the eye has the depth x + y ÷ w, and z is the near plane's w.
uniform vec3 depthTerms;
// The angle within which a miss still covers part of a pixel, or zero where a part cannot be drawn.
uniform float outlineAngle;
uniform mat3 normalToWorld;
uniform vec3 gridToSun;
varying vec3 ray;
varying vec3 worldRay;
varying vec3 halfway;
flat varying vec2 hull;

// A fold has stone nearer than this to a point this far above it, where a flat face has not.
const float OPENNESS_VOXELS = 3.5;
// Keeps a small, far stone from swelling.
const float WIDEST_OUTLINE_VOXELS = 1.0;

mediump vec3 shade(vec3 place, vec3 normal, vec3 world) {
  Surface surface = surfaceAt(place);
  mediump float open = clamp(distanceAt(place + OPENNESS_VOXELS * voxel * normal) / OPENNESS_VOXELS, 0.0, 1.0);
  mediump vec3 light = surface.colour * ambientLight(normalToWorld * normal) * (0.3 + 0.7 * open * open);
  float facing = dot(normal, gridToSun);
  if (facing > 0.0) {
    FETCHED
    mediump float sun = facing * sunOnStone(place, normal) * sunPastScene(world);
    mediump float shine = surface.gloss * highlight(dot(normal, halfway));
    light += sunColour * sun * (surface.colour + shine);
  }
  return toDisplay(light);
}

void main() {
  float perVoxel = voxel * inversesqrt(dot(ray, ray));
  // gl_FragCoord.w is 1 ÷ w at the ray's end.
  float nearPlane = depthTerms.z * gl_FragCoord.w;
  float start = max(hull.x, nearPlane);
  Meeting meeting = Meeting(start, FAR_MISS_VOXELS);
  if (start < hull.y) meeting = findSurface(eyePlace, ray, perVoxel, start, hull.y);
  float outlineVoxels = min(outlineAngle * meeting.share / perVoxel, WIDEST_OUTLINE_VOXELS);
  float coverage = 1.0 - meeting.miss / (outlineVoxels + 1e-9);

  #ifdef COUNT_FETCHES
  int marchFetches = fetches;
  #else
  if (coverage <= 0.0) discard;
  #endif
  vec3 colour = vec3(0.0);
  if (coverage > 0.0) {
    vec3 place = eyePlace + meeting.share * ray;
    // With the eye inside the stone there is no surface to face, only the cut that the near plane makes.
    vec3 normal = meeting.share > nearPlane ? stoneNormal(place, voxel) : -perVoxel / voxel * ray;
    #ifdef SHOW_NORMALS
    colour = 0.5 + 0.5 * normal;
    #elif defined(SHOW_DISTANCE)
    float voxels = meeting.share / perVoxel;
    colour = vec3(floor(voxels / 4.0) / 255.0, fract(voxels / 4.0), 1.0);
    #else
    colour = shade(place, normal, worldEye + meeting.share * worldRay);
    #endif
  }
  #ifdef COUNT_FETCHES
  gl_FragColor = vec4(float(fetches % 256), float(fetches / 256), 255.0, float(marchFetches)) / 255.0;
  #else
  gl_FragDepth = depthTerms.x + depthTerms.y * gl_FragCoord.w / meeting.share;
  #ifdef PREMULTIPLIED
  colour *= coverage;
  #endif
  gl_FragColor = vec4(colour, coverage);
  #endif
}
