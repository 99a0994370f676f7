attribute vec3 position;
// Turns a place in view space into the value that is stored for it.
uniform vec4 measure;
varying float vDepth;

void main() {
  vec4 inView = worldView * vec4(position, 1.0);
  passClipping(inView.xyz);
  vDepth = dot(measure, inView);
  gl_Position = projection * inView;
}
