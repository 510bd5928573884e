precision highp float;

// Twice as fine as the map that is drawn, so each fetch here falls between four of its texels and takes them all.
uniform sampler2D casters;
// One texel of the map that is drawn.
uniform float texel;
varying vec2 place;

// The weight of a side against the middle's. Three fetches each way then make a bell over six fine texels.
const float SIDE = 0.62;
const float TOTAL = (1.0 + 2.0 * SIDE) * (1.0 + 2.0 * SIDE);
// Shadows fade out over this share of the map, and are gone before its last texel.
const float FADE = 0.03;

// In full precision: sums of nearnesses would lose millimetres in half.
vec4 row(float y) {
  vec4 left = texture(casters, vec2(place.x - texel, y));
  vec4 right = texture(casters, vec2(place.x + texel, y));
  return texture(casters, vec2(place.x, y)) + SIDE * (left + right);
}

void main() {
  vec4 sum = row(place.y) + SIDE * (row(place.y - texel) + row(place.y + texel));
  vec2 fromMiddle = abs(place - 0.5);
  float fade = clamp((0.5 - texel - max(fromMiddle.x, fromMiddle.y)) / FADE, 0.0, 1.0);
  gl_FragColor = sum * (fade / TOTAL);
}
