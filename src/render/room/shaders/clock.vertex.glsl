precision highp float;

// The face is cut into cells that hold one glyph at most. It is 3 by 1.5: the time above, and the progress below.
attribute vec3 position;
// The place from the middle of the cell's row, and the place in its glyph.
attribute vec2 uv;
attribute vec2 uv2;
// The row, and which of the glyphs below the cell shows.
attribute vec2 uv3;
uniform mat4 worldViewProjection;
// Places in the strip of glyphs, or −1 for none: the time's four digits, and the three of the progress.
uniform vec4 timeDigits;
uniform vec3 progressDigits;
// The share of the time that is left, the figure's progress (−1 without one), and the warning's beat.
uniform vec3 shares;
varying vec2 glyphPlace;
varying mediump float hasGlyph;
varying mediump float isProgress;
varying vec2 place;

const float GLYPH_COUNT = 12.0;
const float COLON = 10.0;
const float PERCENT = 11.0;

void main() {
  float glyphs[10] = float[10](
    -1.0, timeDigits.x, timeDigits.y, COLON, timeDigits.z, timeDigits.w,
    progressDigits.x, progressDigits.y, progressDigits.z, PERCENT
  );
  float glyph = glyphs[int(uv3.y)];
  glyphPlace = vec2((glyph + uv2.x) / GLYPH_COUNT, uv2.y);
  hasGlyph = step(0.0, glyph);
  isProgress = uv3.x;
  place = uv;
  bool isHidden = isProgress > 0.0 && shares.y < 0.0;
  gl_Position = worldViewProjection * vec4(isHidden ? vec3(0.0) : position, 1.0);
}
