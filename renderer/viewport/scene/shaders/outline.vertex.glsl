attribute vec3 position;
attribute vec3 normal;
// The outline's width in CSS pixels, and how many pixels to come forward.
uniform vec2 sizeAndLift;

// The surface swells along its normals. Only the back of that is drawn, so it shows as a rim round the silhouette.
void main() {
  vec3 inView = (worldView * vec4(position, 1.0)).xyz;
  passClipping(inView);
  inView += normalize(normalInView(normal)) * sizeAndLift.x * (lens.z - lens.w * inView.z);
  gl_Position = projection * vec4(lifted(inView, sizeAndLift.y), 1.0);
}
