// The distance field. A `place` is in its texture's coordinates, and distances are in voxels.
precision highp sampler3D;

uniform sampler3D field;
uniform float gridSize;

float distanceFromDensity(float density) {
  return 127.5 / 32.0 - 255.0 / 32.0 * density;
}

float distanceAt(vec3 place) {
  FETCHED
  return distanceFromDensity(textureLod(field, place, 0.0).r);
}

// From grid coordinates, in which voxel centres are whole numbers.
vec3 placeOf(vec3 p) {
  return (p + 0.5) / gridSize;
}
