precision highp float;

attribute vec3 position;
uniform mat4 world;
uniform mat4 worldToShadow;
varying float nearness;
varying float height;

void main() {
  vec4 place = world * vec4(position, 1.0);
  vec3 fromSun = (worldToShadow * place).xyz;
  nearness = fromSun.z;
  height = place.y;
  gl_Position = vec4(2.0 * fromSun - 1.0, 1.0);
}
