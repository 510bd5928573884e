precision highp float;
precision highp int;

#include<glyptFarDepth>
#include<glyptSolidPlace>
#include<glyptStandIns>

attribute vec4 facing;
attribute vec4 tint;
uniform mat4 viewProjection;
uniform mat4 projection;
uniform vec3 eye;
// The cosine and the sine of the canvas's turn.
uniform vec2 yaw;
varying mediump vec3 normal;
varying mediump vec3 toEye;
varying mediump vec3 colour;
varying mediump float openness;

void main() {
  Edited paint = edited(placeInRoom(), tint.rgb, 0);
  normal = vec3(facing.x * yaw.x - facing.z * yaw.y, facing.y, facing.z * yaw.x + facing.x * yaw.y);
  toEye = normalize(eye - paint.place);
  openness = facing.w;
  colour = paint.colour;
  gl_Position = unlessErased(paint, withFarDepth(viewProjection * vec4(paint.place, 1.0), projection));
}
