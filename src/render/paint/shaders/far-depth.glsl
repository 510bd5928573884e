// A painting reaches far beyond the far plane. From a tenth of the way there, depth therefore grows only with the
// logarithm of the distance. paint-cast.fragment.glsl undoes this.
vec4 withFarDepth(vec4 clip, mat4 lens) {
  float knee = 0.1 * lens[3].z / (lens[2].z + 1.0);
  float pressed = knee + 0.25 * knee * log2(max(clip.w / knee, 1.0));
  return vec4(clip.xy, clip.w > knee ? clip.w * (lens[3].z / pressed - lens[2].z) : clip.z, clip.w);
}
