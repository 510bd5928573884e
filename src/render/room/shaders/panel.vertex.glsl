precision highp float;

// A corner of the unit square, and the way from there to this point of its rounding, in the picture's pixels.
attribute vec3 position;
attribute vec2 uv;
uniform mat4 worldViewProjection;
uniform vec2 pixels;
// The shares of the picture's width and height that the sheet takes. It lies at the left, half-way up.
uniform vec2 sheetShare;
// The middle and half sides of the button that is pointed at.
uniform vec4 hover;
varying vec2 place;
varying mediump vec2 fromHover;

void main() {
  vec2 point = position.xy * sheetShare + vec2(0.5 * sheetShare.x - 0.5, 0.0) + uv / pixels;
  place = point + 0.5;
  fromHover = (place * pixels - hover.xy) / HOVER_RADIUS;
  gl_Position = worldViewProjection * vec4(point, 0.0, 1.0);
#ifdef AT_NEAR_PLANE
  gl_Position.z = mix(-gl_Position.w, gl_Position.z, 1e-4);
#endif
}
