precision highp float;

// (1, 0) for a hand or tool, and (0, 1) for furniture.
uniform vec2 layer;
varying float nearness;
varying float height;

// Blended by maximum, so each layer keeps what is nearest to the sun. The bench's legs go on below the floor.
void main() {
  vec2 cover = height > 0.0 ? layer : vec2(0.0);
  gl_FragColor = vec4(cover.x, cover.x * nearness, cover.y, cover.y * nearness);
}
