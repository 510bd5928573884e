precision highp float;

attribute vec3 position;
varying vec2 place;

void main() {
  place = 0.5 + 0.5 * position.xy;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}
