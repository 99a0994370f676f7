attribute vec3 position;
uniform mat4 worldView;
uniform mat4 projection;
varying vec2 vPlace;

void main() {
  vPlace = position.xy + 0.5;
  gl_Position = projection * worldView * vec4(position, 1.0);
  // The clipping planes hug the model, and a backdrop needs no depth.
  gl_Position.z = 0.0;
}
