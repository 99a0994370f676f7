attribute vec3 position;
uniform mat4 worldView;
uniform mat4 projection;
varying vec2 vPlace;

void main() {
  vPlace = position.xy;
  gl_Position = projection * worldView * vec4(position, 1.0);
}
