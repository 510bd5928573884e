// Shows what the strokes that are still waiting will do to the paint. All is in metres of the room.

// Three for each capsule, oldest first: its start and 1 ÷ its radius squared; the way to its end and 1 ÷ that squared;
// and a tint, which is what it adds to a colour and the share that it keeps. An eraser's share is negative.
uniform vec4 edits[48];
uniform int editCount;

// A vertex that an eraser holds no deeper than this, as a squared share of its radius, is moved out to its wall. That
// makes the cut smooth, where dropping whole triangles would leave teeth.
const float ERASER_SKIN = 0.78;
// In the same measure: from here to its wall a tint fades, as the edge of a brush does.
const float TINT_CORE = 0.5;

struct Edited {
  vec3 place;
  vec3 colour;
  bool isErased;
};

// A vertex after the capsules from `first` on. Of several tints the last counts, so that a stroke does not build up.
Edited edited(vec3 place, vec3 colour, int first) {
  // From the axis of the eraser that holds it deepest, and that as a squared share of its radius.
  vec4 deepest = vec4(0.0, 0.0, 0.0, 1.0);
  vec4 tint = vec4(0.0, 0.0, 0.0, 1.0);
  float tintShare = 1.0;
  for (int capsule = first; capsule < editCount; capsule++) {
    int i = 3 * capsule;
    vec3 fromStart = place - edits[i].xyz;
    vec3 away = fromStart - edits[i + 1].xyz * clamp(dot(fromStart, edits[i + 1].xyz) * edits[i + 1].w, 0.0, 1.0);
    float share = dot(away, away) * edits[i].w;
    bool erases = edits[i + 2].a < 0.0;
    deepest = erases && share < deepest.w ? vec4(away, share) : deepest;
    tint = !erases && share < 1.0 ? edits[i + 2] : tint;
    tintShare = erases ? tintShare : min(tintShare, share);
  }
  float held = max(deepest.w, ERASER_SKIN);
  vec3 tinted = mix(colour, tint.a * colour + tint.rgb, min((1.0 - tintShare) / (1.0 - TINT_CORE), 1.0));
  return Edited(place + deepest.xyz * (inversesqrt(held) - 1.0), tinted, deepest.w < ERASER_SKIN);
}

// Far beyond the far plane, a vertex takes its triangles with it. A discard would cost the GPU its early depth test.
vec4 unlessErased(Edited paint, vec4 clip) {
  return vec4(clip.xy, paint.isErased ? 1e4 * abs(clip.w) : clip.z, clip.w);
}

// From where a ray first enters an eraser to where it last leaves one, and the same for tints.
struct EditsOnRay {
  vec2 erased;
  vec2 tinted;
  vec4 tint;
};

EditsOnRay editsOnRay(vec3 eye, vec3 direction) {
  const vec2 NOWHERE = vec2(1e9, -1e9);
  EditsOnRay found = EditsOnRay(NOWHERE, NOWHERE, vec4(0.0));
  for (int capsule = 0; capsule < editCount; capsule++) {
    int i = 3 * capsule;
    // The capsule's axis, along the ray and across it.
    vec3 start = edits[i].xyz - eye;
    vec2 ahead = vec2(dot(start, direction), dot(edits[i + 1].xyz, direction));
    vec3 startAcross = start - ahead.x * direction;
    vec3 wayAcross = edits[i + 1].xyz - ahead.y * direction;
    float perAcross = 1.0 / max(dot(wayAcross, wayAcross), 1e-9);
    float nearest = clamp(-dot(startAcross, wayAcross) * perAcross, 0.0, 1.0);
    vec3 miss = startAcross + nearest * wayAcross;
    float chordSquared = 1.0 / edits[i].w - dot(miss, miss);
    if (chordSquared <= 0.0) continue;
    // The ray crosses the nearest ball, and a stretch of the axis that is the longer the more they run alike.
    float chord = sqrt(chordSquared);
    vec2 ends = ahead.x + ahead.y * clamp(nearest + vec2(-chord, chord) * sqrt(perAcross), 0.0, 1.0);
    float middle = ahead.x + ahead.y * nearest;
    vec2 span = vec2(min(middle - chord, min(ends.x, ends.y)), max(middle + chord, max(ends.x, ends.y)));
    if (edits[i + 2].a < 0.0) {
      found.erased = vec2(min(found.erased.x, span.x), max(found.erased.y, span.y));
    } else {
      found.tinted = vec2(min(found.tinted.x, span.x), max(found.tinted.y, span.y));
      found.tint = edits[i + 2];
    }
  }
  return found;
}
