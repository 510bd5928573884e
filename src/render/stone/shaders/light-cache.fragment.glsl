// Works the stone's shadow out into its cache, which stone-light.ts lays out.
precision highp float;

#include<glyptRays>
#include<glyptField>
#include<glyptCoarseMaps>

// A sample at the surface counts as half occupied, or each of the ten would draw its own hard shadow.
float occupancy(vec3 p, float softness) {
  return 1.0 - smoothstep(-softness, softness, distanceAt(placeOf(p)));
}

#include<glyptConeShadow>

uniform int shadowSamples;
// A box around all that has changed, with room for the cone. Only its shadow is worked out again.
uniform vec3 changeMin;
uniform vec3 changeMax;
// From a texel of the stand's tiles to its point, in grid coordinates.
uniform mat4 texelToGrid;
flat varying float tile;

// A ray from the stand crosses the whole box, and thin parts would slip between ten samples.
const int MORE_STAND_SAMPLES = 3;
// The field ends here.
const float BAND_VOXELS = 3.9;

bool changeShades(vec3 p) {
  vec2 span = crossBox(p, reciprocal(gridToSun), changeMin, changeMax);
  return max(span.x, 0.0) < span.y;
}

// Whether the map of an axis has stone within two of its texels. `p` is turned so that x is that axis.
bool isNearRange(vec3 p, int axis) {
  vec2 range = coarseRange(coarseTexel(p.yz), axis, 1);
  return p.x >= range.x - 2.0 * coarseShape.x && p.x <= range.y + 2.0 * coarseShape.x;
}

// Pixels only read the texels within two spacings of the surface, so the others are not worked out.
float shadeInVolume(vec3 p, float spacing) {
  float away = distanceAt(placeOf(p));
  if (away < -min(1.25 * spacing, BAND_VOXELS)) return 1.0;
  if (away > BAND_VOXELS) {
    // In a fine grid the field ends too soon to tell, but the maps can.
    bool isNear = spacing > 2.0 && isNearRange(p.yzx, 1) && isNearRange(p, 0) && isNearRange(p.zxy, 2);
    if (!isNear) return 0.0;
  }
  return 1.0 - sunThroughStone(p, shadowSamples);
}

void main() {
  float spacing = gridSize / float(LIGHT_TEXELS);
  bool isStand = tile >= float(VOLUME_TILES);
  vec3 lowest = spacing * vec3(gl_FragCoord.x, 3.0 * tile + 0.5, gl_FragCoord.y - tile * float(LIGHT_TEXELS)) - 0.5;
  if (isStand) lowest = (texelToGrid * vec4(gl_FragCoord.xy, 0.0, 1.0)).xyz;
  // The box is higher than a tile, so if it shades any of a texel's layers, it shades the lowest or the highest.
  if (!changeShades(lowest) && !changeShades(lowest + vec3(0.0, 3.0 * spacing, 0.0))) discard;
  vec4 shade = vec4(0.0);
  if (isStand) {
    shade.x = 1.0 - sunThroughStone(lowest, MORE_STAND_SAMPLES * shadowSamples);
  } else {
    for (int layer = 0; layer < 4; layer++) {
      shade = vec4(shade.yzw, shadeInVolume(lowest + vec3(0.0, float(layer) * spacing, 0.0), spacing));
    }
  }
  gl_FragColor = shade;
}
