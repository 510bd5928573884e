precision highp float;

attribute vec3 position;
attribute vec3 normal;
// The paint, and in alpha the finish: 0 is plain, up to 0.5 is wood grain, above that metal.
attribute vec4 color;
// Baked: the share of the room's light that arrives, and the share of the sun that furniture lets pass.
attribute vec2 uv;
uniform mat4 world;
uniform mat4 viewProjection;
varying vec3 localPosition;
varying vec3 worldPosition;
varying vec3 worldNormal;
varying vec4 paint;
varying vec2 baked;

void main() {
  localPosition = position;
  worldPosition = (world * vec4(position, 1.0)).xyz;
  worldNormal = mat3(world) * normal;
  paint = color;
  baked = uv;
  gl_Position = viewProjection * vec4(worldPosition, 1.0);
}
