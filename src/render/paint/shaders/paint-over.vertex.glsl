// Covers the view, for laying the paint over it.
precision highp float;

attribute vec3 position;
varying vec2 view;

void main() {
  view = position.xy;
  // Before everything but the panels' masks.
  gl_Position = vec4(position.xy, -0.999, 1.0);
}
