precision highp float;

attribute vec3 position;
uniform mat4 viewProjection;
varying mediump float height;

// The height at which the sky has its named blue, in metres. Above that it goes on deepening.
const float BLUE_HEIGHT = 45.0;

void main() {
  height = position.y / BLUE_HEIGHT;
  gl_Position = viewProjection * vec4(position, 1.0);
}
