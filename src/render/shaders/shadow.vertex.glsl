precision highp float;

attribute vec3 position;
uniform mat4 world;
uniform mat4 worldToShadow;

void main() {
  gl_Position = worldToShadow * world * vec4(position, 1.0);
}
