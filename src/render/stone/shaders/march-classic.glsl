// The classic look, as published: fixed steps through the range maps alone, then a blob surface over the hit's
// neighbours (Evangelou, Gkaravelis and Papaioannou, "Real-time Volume Editing on Low-power Virtual Reality Devices").
precision highp sampler2DArray;

const int STEPS = 128;
const int BLOB_STEPS = 4;
const float BLOB_RADIUS_VOXELS = 0.5;
const float BLOB_BLEND_VOXELS = 0.5;

uniform sampler2DArray fineMaps;

// The first and last solid voxel of a line. `voxel` is turned so that x runs along the line.
vec2 lineRange(vec3 voxel, int axis) {
  FETCHED
  return floor(texelFetch(fineMaps, ivec3(clamp(voxel.yz, 0.0, gridSize - 1.0), axis), 0).rg * 255.0 + 0.5);
}

bool lineEncloses(vec3 voxel, int axis) {
  vec2 range = lineRange(voxel, axis);
  return voxel.x >= range.x && voxel.x <= range.y;
}

bool isOccupied(vec3 voxel) {
  return lineEncloses(voxel, 0) && lineEncloses(voxel.yzx, 1) && lineEncloses(voxel.zxy, 2);
}

float occupancy(vec3 p, float softness) {
  return isOccupied(floor(p + 0.5)) ? 1.0 : 0.0;
}

// The distance along the ray to the first sample that all three maps enclose, or −1.
float march(vec3 origin, vec3 direction, float nearest) {
  vec2 span = crossBox(origin, reciprocal(direction), vec3(0.5), vec3(gridSize - 1.5));
  span.x = max(span.x, nearest);
  if (span.x >= span.y) return -1.0;
  int axis = dominantAxis(direction);
  vec3 turnedOrigin = turnTo(axis, origin);
  vec3 turnedDirection = turnTo(axis, direction);
  float stride = (span.y - span.x) / float(STEPS);
  for (int i = 0; i < STEPS; i++) {
    float t = span.x + (float(i) + 0.5) * stride;
    vec3 voxel = floor(turnedOrigin + t * turnedDirection + 0.5);
    #ifdef ALL_MAPS_EACH_STEP
    // The paper's own baseline, for the benchmark.
    bvec3 enclosed = bvec3(
      lineEncloses(voxel, axis), lineEncloses(voxel.yzx, (axis + 1) % 3), lineEncloses(voxel.zxy, (axis + 2) % 3));
    if (all(enclosed)) return t;
    #else
    if (!lineEncloses(voxel, axis)) continue;
    if (lineEncloses(voxel.yzx, (axis + 1) % 3) && lineEncloses(voxel.zxy, (axis + 2) % 3)) return t;
    #endif
  }
  return -1.0;
}

vec3 neighbour(int i) {
  return vec3(i / 2 == 0, i / 2 == 1, i / 2 == 2) * (i % 2 == 0 ? 1.0 : -1.0);
}

float softMin(float a, float b) {
  float overlap = max(BLOB_BLEND_VOXELS - abs(a - b), 0.0);
  return min(a, b) - overlap * overlap / (4.0 * BLOB_BLEND_VOXELS);
}

float findSurface(vec3 origin, vec3 direction, float nearest, out vec3 normal) {
  float t = march(origin, direction, nearest);
  if (t < 0.0) return t;
  vec3 voxel = floor(origin + t * direction + 0.5);
  bool occupied[6];
  for (int i = 0; i < 6; i++) occupied[i] = isOccupied(voxel + neighbour(i));

  // Sphere-trace the blobs from half a voxel back, and keep the closest approach.
  t -= 0.5;
  float bestT = t;
  float best = 1e9;
  for (int s = 0; s < BLOB_STEPS; s++) {
    vec3 p = origin + t * direction - voxel;
    float away = length(p) - BLOB_RADIUS_VOXELS;
    for (int i = 0; i < 6; i++) if (occupied[i]) away = softMin(away, length(p - neighbour(i)) - BLOB_RADIUS_VOXELS);
    if (abs(away) < best) {
      best = abs(away);
      bestT = t;
    }
    t += away;
  }

  vec3 p = origin + bestT * direction - voxel;
  // The hit voxel only breaks ties, as when it has no neighbours.
  normal = 1e-4 * p;
  for (int i = 0; i < 6; i++) if (occupied[i]) normal += (p - neighbour(i)) / dot(p - neighbour(i), p - neighbour(i));
  normal = normalize(normal);
  return max(bestT, nearest);
}
