// The smooth look's first half: each cell of the cube's far faces finds the stone's hull for all of its pixels.
precision highp float;

#include<glyptRays>
#include<glyptAxes>
#include<glyptCoarseMaps>
#include<glyptMarchMaps>

attribute vec3 position;
// Zero unless this corner leads a cell. See beam-cube.ts.
attribute vec3 normal;
uniform mat4 gridToClip;
uniform mat4 gridToWorld;
uniform float gridSize;
// A box around all stone.
uniform vec3 stoneMin;
uniform vec3 stoneMax;
uniform vec3 gridToSun;
// The eye being drawn, in grid coordinates.
uniform vec3 eye;
// From the eye to this point of the cube's far side, in the field's texture coordinates and in the world.
varying vec3 ray;
varying vec3 worldRay;
// Between the ways to the eye and to the sun, for the sheen.
varying vec3 halfway;
// Where the rays of this cell can meet stone, as shares of `ray`.
flat varying vec2 hull;

// With multisampling, a cell's triangles also draw pixels whose middles lie just outside it.
const float FRINGE_VOXELS = 0.1;

vec2 hullOfCell(vec3 corner) {
  bool isFarSide = dot(normal, corner - eye) > 0.0;
  if (!isFarSide) return NO_HULL;
  vec3 halfCell = (1.0 - abs(normal)) * (stoneMax - stoneMin) / (2.0 * float(CELLS_PER_SIDE));
  Beam beam = Beam(eye, corner - halfCell - eye, halfCell + FRINGE_VOXELS);
  float start = max(crossBox(eye, reciprocal(beam.ray), stoneMin - beam.spread, stoneMax + beam.spread).x, 0.0);
  #ifdef IGNORE_MAPS
  return vec2(start, 1.0);
  #else
  return findHull(beam, start);
  #endif
}

void main() {
  // The unit cube is drawn in to the stone, so pixels of empty air cost nothing.
  vec3 corner = mix(stoneMin, stoneMax, position);
  gl_Position = gridToClip * vec4(corner, 1.0);
  ray = (corner - eye) / gridSize;
  worldRay = mat3(gridToWorld) * (corner - eye);
  halfway = normalize(gridToSun - normalize(corner - eye));
  hull = hullOfCell(corner);
}
