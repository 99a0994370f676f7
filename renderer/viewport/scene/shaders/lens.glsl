uniform mat4 worldView;
uniform mat4 projection;
// The view's width and height in CSS pixels, then the model size of a pixel as z + w * depth.
uniform vec4 lens;

// Brings a point some pixels nearer to the eye without moving it on screen, so that it wins over its own surface.
vec3 lifted(vec3 inView, float pixels) {
  return vec3(inView.xy, inView.z + pixels * lens.z) * (1.0 - pixels * lens.w);
}
