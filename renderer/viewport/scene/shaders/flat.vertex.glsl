attribute vec3 position;
// The diameter of points in device pixels, and how many pixels to come forward.
uniform vec2 nib;

void main() {
  gl_Position = projection * vec4(lifted((worldView * vec4(position, 1.0)).xyz, nib.y), 1.0);
  gl_PointSize = nib.x;
}
