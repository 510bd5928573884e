precision highp float;

uniform vec3 tint;
// The opacity where the surface faces the eye, and at its outline.
uniform vec2 opacity;
varying vec3 eyePosition;
varying vec3 eyeNormal;

void main() {
  float rim = 1.0 - abs(dot(normalize(eyeNormal), normalize(eyePosition)));
  gl_FragColor = vec4(tint * (1.0 - 0.45 * rim * rim), mix(opacity.x, opacity.y, rim * rim));
}
