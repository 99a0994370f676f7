uniform mat4 worldView;
uniform mat4 projection;
// The view's width and height in CSS pixels, then the model size of a pixel as z + w * depth.
uniform vec4 lens;

// Brings a point some pixels nearer to the eye without moving it on screen, so that it wins over its own surface.
vec3 lifted(vec3 inView, float pixels) {
  return vec3(inView.xy, inView.z + pixels * lens.z) * (1.0 - pixels * lens.w);
}

// By the matrix of cofactors, which suits an object that is being scaled unevenly.
vec3 normalInView(vec3 inModel) {
  mat3 m = mat3(worldView);
  return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * inModel * sign(determinant(m));
}

#ifdef CLIPPED
// The clipping plane in view space, positive on the side that is cut away.
uniform vec4 clipping;
varying float vBeyond;
#endif

void passClipping(vec3 inView) {
#ifdef CLIPPED
  vBeyond = dot(clipping, vec4(inView, 1.0));
#endif
}
