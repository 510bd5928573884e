precision highp float;

attribute vec3 position;
attribute vec3 normal;
uniform mat4 worldView;
uniform mat4 projection;
varying vec3 eyePosition;
varying vec3 eyeNormal;

void main() {
  eyePosition = (worldView * vec4(position, 1.0)).xyz;
  eyeNormal = mat3(worldView) * normal;
  gl_Position = projection * vec4(eyePosition, 1.0);
}
