precision highp float;

uniform sampler2D glyphs;
// Places in the strip of glyphs, or −1 for none: the time's four digits, and the three of the progress.
uniform vec4 timeDigits;
uniform vec3 progressDigits;
// The share of the time that is left, the figure's progress (−1 without one), and the warning's beat.
uniform vec3 shares;
varying vec2 place;

const vec3 INK = vec3(0.2, 0.16, 0.12);
const vec3 PAPER = vec3(0.96, 0.94, 0.89);
const vec3 TRACK = vec3(0.85, 0.79, 0.68);
const float GLYPH_COUNT = 12.0;

float inside(float away) {
  return clamp(0.5 - away / fwidth(away), 0.0, 1.0);
}

float pill(vec2 p, float halfLength, float radius) {
  return inside(length(vec2(max(abs(p.x) - halfLength, 0.0), p.y)) - radius);
}

float glyph(float number, vec2 p, float height) {
  vec2 cell = p / (height * vec2(0.625, 1.0)) + 0.5;
  float ink = texture(glyphs, vec2((number + cell.x) / GLYPH_COUNT, cell.y)).a;
  return number >= 0.0 && cell == clamp(cell, 0.0, 1.0) ? ink : 0.0;
}

void main() {
  // The face is 3 by 1.5: the time above, and the progress below.
  vec2 p = (place - 0.5) * vec2(3.0, 1.5) - vec2(0.0, 0.25);
  vec2 dial = p + vec2(1.0, 0.0);
  bool isLeft = atan(dial.x, -dial.y) / 6.2832 + 0.5 < shares.x;
  vec3 colour = mix(PAPER, vec3(1.0, 0.62, 0.25), shares.z);
  colour = mix(colour, isLeft ? vec3(0.8, 0.27, 0.18) : TRACK, inside(length(dial) - 0.37));
  float ink = glyph(timeDigits.x, p - vec2(-0.36, 0.0), 0.7) + glyph(timeDigits.y, p - vec2(0.03, 0.0), 0.7) +
    glyph(10.0, p - vec2(0.32, 0.04), 0.7) + glyph(timeDigits.z, p - vec2(0.61, 0.0), 0.7) + glyph(timeDigits.w, p - vec2(1.0, 0.0), 0.7);

  vec2 q = p + vec2(0.0, 0.76);
  float isDone = step(q.x, mix(-1.38, 0.5, shares.y));
  colour = mix(colour, mix(TRACK, vec3(0.85, 0.55, 0.05), isDone), pill(q + vec2(0.44, 0.0), 0.82, 0.12));
  ink += glyph(progressDigits.x, q - vec2(0.62, 0.0), 0.36) + glyph(progressDigits.y, q - vec2(0.82, 0.0), 0.36) +
    glyph(progressDigits.z, q - vec2(1.02, 0.0), 0.36) + glyph(11.0, q - vec2(1.25, 0.0), 0.36);
  gl_FragColor = vec4(mix(colour, INK, min(ink, 1.0)), pill(p, 1.0, 0.48) + step(0.0, shares.y) * pill(q, 1.26, 0.22));
}
