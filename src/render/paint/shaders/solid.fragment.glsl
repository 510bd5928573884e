precision highp float;

#include<glyptPaintLight>

// 0 shows the colours as they are.
uniform mediump float lighting;
varying mediump vec3 normal;
varying mediump vec3 toEye;
varying mediump vec3 colour;
varying mediump float openness;

void main() {
  // The inside shows only where a stand-in has cut paint open.
  mediump vec3 facing = normalize(gl_FrontFacing ? normal : toEye - normal);
  gl_FragColor = vec4(mix(colour, litPaint(colour, facing, toEye, openness), lighting), 1.0);
}
