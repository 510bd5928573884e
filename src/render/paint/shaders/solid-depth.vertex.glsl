precision highp float;
precision highp int;

#include<glyptFarDepth>
#include<glyptSolidPlace>
#include<glyptStandIns>

uniform mat4 worldToClip;
uniform mat4 lens;

void main() {
  Edited paint = edited(placeInRoom(), vec3(0.0), 0);
  gl_Position = unlessErased(paint, withFarDepth(worldToClip * vec4(paint.place, 1.0), lens));
}
