precision highp float;

uniform sampler2D picture;
// The middle and half sides of the button that is pointed at. It is lit here, so hovering redraws no texture.
uniform vec4 hover;
varying vec2 place;
// In corner radii. Its square stays below 10,000, and at a button's edge half precision is good to a third of a pixel.
varying mediump vec2 fromHover;

const mediump vec3 PAPER = vec3(0.965, 0.937, 0.886);
const mediump vec3 RING = vec3(0.85, 0.33, 0.08);

void main() {
  // A slightly finer level keeps letters crisp.
  mediump vec4 texel = texture(picture, place, -0.6);
  // Coarse levels take in the clear black around the sheet.
  mediump vec3 colour = texel.rgb + PAPER * (1.0 - texel.a);
  mediump vec2 straight = hover.zw / HOVER_RADIUS - 1.0;
  mediump float outside = HOVER_RADIUS * length(max(abs(fromHover) - straight, 0.0)) - HOVER_RADIUS;
  mediump float ring = clamp(3.0 - 0.5 * abs(outside - 2.0), 0.0, 1.0);
  colour *= 1.0 + 0.1 * clamp(-outside, 0.0, 1.0);
  gl_FragColor = vec4(colour + ring * (RING - colour), 1.0);
}
