// Wood grain and the mottle of paint, from grain.ts.
uniform sampler2D grain;
const mediump float GRAIN_RANGE = 0.4;

// What to multiply a displayed colour by. `place` repeats many times, and needs full precision.
mediump float grainAt(highp vec2 place, mediump float wood) {
  mediump vec2 both = texture(grain, place).rg;
  return 1.0 - 0.5 * GRAIN_RANGE + GRAIN_RANGE * (both.g + wood * (both.r - both.g));
}
