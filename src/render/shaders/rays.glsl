// What the stone's and the paint's ray casters share.

#ifdef COUNT_FETCHES
int fetches = 0;
#define FETCHED fetches++;
#else
#define FETCHED
#endif

// Where a ray enters and leaves a box. It misses if the first is not before the second.
vec2 crossBox(vec3 origin, vec3 perDirection, vec3 low, vec3 high) {
  vec3 a = (low - origin) * perDirection;
  vec3 b = (high - origin) * perDirection;
  vec3 enter = min(a, b);
  vec3 leave = max(a, b);
  return vec2(max(enter.x, max(enter.y, enter.z)), min(leave.x, min(leave.y, leave.z)));
}

// A reciprocal that stays finite along an axis.
vec3 reciprocal(vec3 direction) {
  return (2.0 * step(0.0, direction) - 1.0) / max(abs(direction), 1e-7);
}
