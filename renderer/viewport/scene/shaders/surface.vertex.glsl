attribute vec3 position;
attribute vec3 normal;
attribute vec3 tint;
attribute vec2 curvature;
uniform mat4 worldView;
uniform mat4 projection;
varying vec3 vPlace;
varying vec3 vNormal;
varying vec3 vTint;
varying vec2 vCurvature;

void main() {
  vPlace = (worldView * vec4(position, 1.0)).xyz;
  mat3 m = mat3(worldView);
  vNormal = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * normal * sign(determinant(m));
  vTint = tint;
  vCurvature = curvature;
  gl_Position = projection * vec4(vPlace, 1.0);
}
