precision highp float;

attribute vec3 position;
uniform mat4 gridToClip;
uniform vec3 stoneMin;
uniform vec3 stoneMax;
varying vec3 gridPosition;

void main() {
  // The unit cube is drawn in to the stone, so pixels of empty air cost nothing.
  gridPosition = mix(stoneMin, stoneMax, position);
  gl_Position = gridToClip * vec4(gridPosition, 1.0);
}
