precision highp float;

uniform sampler2D glyphs;
// The share of the time that is left, the figure's progress, and the warning's beat.
uniform vec3 shares;
varying vec2 glyphPlace;
varying mediump float hasGlyph;
varying mediump float isProgress;
// In full precision, since edges are smoothed by its change from one pixel to the next.
varying vec2 place;

const mediump vec3 INK = vec3(0.2, 0.16, 0.12);
const mediump vec3 PAPER = vec3(0.96, 0.94, 0.89);
const mediump vec3 TRACK = vec3(0.85, 0.79, 0.68);
const mediump vec3 WARNING = vec3(1.0, 0.62, 0.25);
const mediump vec3 TIME_LEFT = vec3(0.8, 0.27, 0.18);
const mediump vec3 PROGRESS = vec3(0.85, 0.55, 0.05);

// `size` is the half length of its straight part, and its radius.
mediump float pill(vec2 p, vec2 size) {
  float away = length(vec2(max(abs(p.x) - size.x, 0.0), p.y)) - size.y;
  return clamp(0.5 - away / fwidth(away), 0.0, 1.0);
}

// Whether a point of the dial lies between twelve o'clock and the hand, going anticlockwise.
bool isTimeLeft(vec2 p) {
  float angle = 6.2832 * shares.x;
  bool isBeforeHand = p.x * cos(angle) + p.y * sin(angle) >= 0.0;
  return shares.x > 0.5 ? isBeforeHand || p.x < 0.0 : isBeforeHand && p.x < 0.0;
}

void main() {
  bool isBar = isProgress > 0.5;
  // The gauge is the dial in the upper row, and the bar in the lower.
  vec2 onGauge = place + vec2(isBar ? 0.44 : 1.0, 0.0);
  bool isFilled = isBar ? place.x < mix(-1.38, 0.5, shares.y) : isTimeLeft(onGauge);
  mediump vec3 gauge = isFilled ? (isBar ? PROGRESS : TIME_LEFT) : TRACK;
  mediump vec3 colour = mix(PAPER, WARNING, shares.z);
  colour += (gauge - colour) * pill(onGauge, isBar ? vec2(0.82, 0.12) : vec2(0.0, 0.37));
  colour += (INK - colour) * (hasGlyph * texture(glyphs, glyphPlace).a);
  gl_FragColor = vec4(colour, pill(place, isBar ? vec2(1.26, 0.22) : vec2(1.0, 0.48)));
}
