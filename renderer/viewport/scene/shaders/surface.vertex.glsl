attribute vec3 position;
attribute vec3 normal;
attribute vec3 tint;
attribute vec2 curvature;
varying vec3 vPlace;
// At the centroid, or a sliver would get a normal from far outside itself, and sparkle.
centroid out vec3 vNormal;
varying vec3 vTint;
varying vec2 vCurvature;

void main() {
  vPlace = (worldView * vec4(position, 1.0)).xyz;
  passClipping(vPlace);
  vNormal = normalInView(normal);
  vTint = tint;
  vCurvature = curvature;
  gl_Position = projection * vec4(vPlace, 1.0);
}
