attribute vec3 position;
// The diameter of points in device pixels, and how many pixels to come forward.
uniform vec2 sizeAndLift;

void main() {
  gl_Position = projection * vec4(lifted((worldView * vec4(position, 1.0)).xyz, sizeAndLift.y), 1.0);
  gl_PointSize = sizeAndLift.x;
}
