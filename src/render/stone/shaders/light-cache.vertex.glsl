// Each instance covers the part of one tile of the light's cache that a change can shade.
precision highp float;

attribute vec3 position;
// The first tile, and the step to each further one.
uniform vec2 tiles;
uniform float gridSize;
uniform vec3 gridToSun;
uniform vec3 changeMin;
uniform vec3 changeMax;
flat varying float tile;

// A corner of the rectangle around the change's shadow on the tile's layers, from 0 to 1 on both axes.
vec2 cornerOfShadow(vec2 corner) {
  float spacing = gridSize / float(LIGHT_TEXELS);
  float lowestLayer = spacing * (3.0 * tile + 0.5) - 0.5;
  if (lowestLayer > changeMax.y) return vec2(0.0);
  vec2 slant = -gridToSun.xz / gridToSun.y;
  vec2 nearShift = slant * max(changeMin.y - lowestLayer - 3.0 * spacing, 0.0);
  vec2 farShift = slant * (changeMax.y - lowestLayer);
  vec2 p = mix(changeMin.xz + min(nearShift, farShift), changeMax.xz + max(nearShift, farShift), corner);
  return clamp((p + 0.5) / gridSize, 0.0, 1.0);
}

void main() {
  tile = tiles.x + tiles.y * float(gl_InstanceID);
  vec2 corner = position.xy + 0.5;
  if (tile < float(VOLUME_TILES)) corner = cornerOfShadow(corner);
  gl_Position = vec4(2.0 * vec2(corner.x, (tile + corner.y) / float(LIGHT_TILES)) - 1.0, 0.0, 1.0);
}
