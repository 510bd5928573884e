precision highp float;

attribute vec3 position;
uniform mat4 world;
uniform mat4 worldToClip;

void main() {
  gl_Position = worldToClip * world * vec4(position, 1.0);
}
