// A range map is addressed by its own axis and then by the two that follow in turn.

int dominantAxis(vec3 direction) {
  vec3 size = abs(direction);
  return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

// Turns the axes so that `axis` comes first.
vec3 turnTo(int axis, vec3 v) {
  return axis == 0 ? v : axis == 1 ? v.yzx : v.zxy;
}
