// How solid paint is lit. The light stays with the room, so the side that faces the visitor is lit however the canvas
// is turned. Colours are the display's throughout.

const mediump vec3 TO_LIGHT = vec3(-0.42, 0.72, 0.55);
// What is left of a colour on the side away from the light. It is cool, as under a sky.
const mediump vec3 SHADE = vec3(0.4, 0.42, 0.52);
const mediump vec3 SUNLIT = vec3(1.06, 1.04, 1.0);

// `openness` is 0 in a slit between strokes. That is finer than the mesh, so it is left in the shade, with no gloss.
mediump vec3 litPaint(mediump vec3 colour, mediump vec3 normal, mediump vec3 toEye, mediump float openness) {
  mediump float toLight = dot(normal, TO_LIGHT);
  mediump float toViewer = dot(normal, toEye);
  // The light wraps far around, and faces that turn away from the eye darken, which parts strokes of one colour.
  mediump float light = openness * clamp(0.3 + 0.52 * toLight + 0.25 * toViewer, 0.0, 1.0);
  mediump float mirrored = openness * max(2.0 * toLight * toViewer - dot(TO_LIGHT, toEye), 0.0);
  mediump float gloss = mirrored * mirrored;
  gloss *= gloss;
  gloss *= gloss;
  return colour * mix(SHADE, SUNLIT, light) + 0.06 * gloss + 0.22 * gloss * gloss * gloss;
}
