precision highp float;

uniform sampler2D picture;
// The middle and half sides of the button that is pointed at. It is lit here, so hovering redraws no texture.
uniform vec4 hover;
uniform vec2 pixels;
varying vec2 place;

void main() {
  // A slightly finer level keeps letters crisp.
  vec4 colour = texture(picture, place, -0.6);
  float outside = length(max(abs(place * pixels - hover.xy) - hover.zw + 22.0, 0.0)) - 22.0;
  float ring = smoothstep(-4.0, -2.0, outside) * (1.0 - smoothstep(6.0, 8.0, outside));
  colour.rgb *= outside < 0.0 ? 1.1 : 1.0;
  gl_FragColor = vec4(mix(colour.rgb, vec3(0.85, 0.33, 0.08), ring), colour.a);
}
