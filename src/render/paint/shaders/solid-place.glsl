// Where a vertex of solid paint is.

// In sixteenths of the canvas's units, which no float could hold.
attribute ivec3 steps;
uniform ivec3 origin;
uniform mat4 stepsToRoom;

vec3 placeInRoom() {
  return (stepsToRoom * vec4(vec3(steps - origin), 1.0)).xyz;
}
