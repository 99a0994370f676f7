attribute vec3 position;
// The diameter of points in CSS pixels, and how many pixels to come forward.
uniform vec2 sizeAndLift;
uniform float density;

void main() {
  vec3 inView = (worldView * vec4(position, 1.0)).xyz;
  passClipping(inView);
  gl_Position = projection * vec4(lifted(inView, sizeAndLift.y), 1.0);
  gl_PointSize = sizeAndLift.x * density;
}
