precision highp float;

attribute vec3 position;
attribute vec3 normal;
// For each bit: where and when it starts; its velocity and size; its colour and weight; and its floor, its life in
// seconds, and whether it holds together with its neighbours until it lands.
attribute vec4 birth;
attribute vec4 motion;
attribute vec4 matter;
attribute vec4 fate;
uniform mat4 viewProjection;
uniform float now;
uniform vec3 toSun;
varying vec3 colour;

// Gentler than real gravity, so that the eye can follow a fall.
const float GRAVITY = 4.0;

vec3 tumble(vec3 v, float angle) {
  vec3 axis = normalize(motion.xyz + 1e-4);
  return mix(dot(axis, v) * axis, v, cos(angle)) + sin(angle) * cross(axis, v);
}

void main() {
  float age = now - birth.w;
  float gravity = GRAVITY * matter.w;
  float rise = motion.y * (1.0 - fate.z);
  float landsAt = (rise + sqrt(rise * rise + 2.0 * gravity * max(birth.y - fate.x, 0.0))) / gravity;
  float falling = min(age, landsAt);
  float landed = max(age - landsAt, 0.0);
  float scattered = (1.0 - fate.z) * falling + 0.2 * (1.0 - exp(-5.0 * landed));
  float bounce = fate.z * max(0.0, landed * (abs(motion.y) - 0.5 * GRAVITY * landed));
  vec3 centre = birth.xyz + vec3(motion.x * scattered, falling * (rise - 0.5 * gravity * falling) + bounce, motion.z * scattered);
  float size = age < 0.0 ? 0.0 : motion.w * (1.0 - smoothstep(0.6 * fate.y, fate.y, age)) * (0.35 + 0.65 * exp(-9.0 * fate.z * landed));
  float angle = 14.0 * scattered + 400.0 * birth.x;
  vec3 facing = tumble(normal, angle);
  colour = pow(matter.rgb * (0.5 + 0.15 * facing.y + 0.5 * max(dot(facing, toSun), 0.0)), vec3(1.0 / 2.2));
  gl_Position = viewProjection * vec4(centre + size * tumble(position, angle), 1.0);
}
