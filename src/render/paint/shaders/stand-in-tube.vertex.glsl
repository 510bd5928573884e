// Places the capsules that stand in for new paint. They are shaded as solid paint is.
precision highp float;
precision highp int;

#include<glyptFarDepth>
#include<glyptStandIns>

// A direction from the capsule's axis, which is z.
attribute vec3 position;
// The share of the way along that axis, and the capsule's number.
attribute vec2 uv;
// Four for each capsule: its start and its end, each with a radius, and the colour at each. The first colour has the
// number of the first edit that came later.
uniform vec4 tubes[128];
uniform mat4 viewProjection;
uniform mat4 projection;
uniform vec3 eye;
varying mediump vec3 normal;
varying mediump vec3 toEye;
varying mediump vec3 colour;
varying mediump float openness;

void main() {
  int at = 4 * int(uv.y);
  vec3 along = normalize(tubes[at + 1].xyz - tubes[at].xyz + vec3(0.0, 0.0, 1e-6));
  vec3 across = normalize(cross(along, abs(along.y) < 0.7 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
  vec3 outwards = mat3(across, cross(along, across), along) * position;
  vec4 ball = mix(tubes[at], tubes[at + 1], uv.x);
  vec3 tint = mix(tubes[at + 2].rgb, tubes[at + 3].rgb, uv.x);
  Edited paint = edited(ball.xyz + ball.w * outwards, tint, int(tubes[at + 2].a));
  normal = outwards;
  toEye = normalize(eye - paint.place);
  openness = 1.0;
  colour = paint.colour;
  gl_Position = unlessErased(paint, withFarDepth(viewProjection * vec4(paint.place, 1.0), projection));
}
