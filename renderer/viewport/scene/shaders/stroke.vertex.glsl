attribute vec3 position;
// The segment's other end, and the side that this corner of its ribbon lies on: ±1 at the start, ±2 at the end.
attribute vec4 other;
// The width in CSS pixels, and how many pixels to come forward.
uniform vec2 sizeAndLift;
uniform float density;
// Device pixels from the centre line, times w; then w. Dividing the two undoes the correction for perspective.
varying vec2 vAcross;

void main() {
  vec3 ownEnd = (worldView * vec4(position, 1.0)).xyz;
  vec3 otherEnd = (worldView * vec4(other.xyz, 1.0)).xyz;
  vec4 here = projection * vec4(lifted(ownEnd, sizeAndLift.y), 1.0);
  vec4 there = projection * vec4(lifted(otherEnd, sizeAndLift.y), 1.0);
  // An end behind the eye has no place on screen, so cut the segment at the near plane first.
  float hereInside = here.z + here.w;
  float thereInside = there.z + there.w;
  if (hereInside * thereInside < 0.0) {
    float fraction = hereInside / (hereInside - thereInside);
    vec4 crossing = mix(here, there, fraction);
    if (hereInside < 0.0) {
      here = crossing;
      ownEnd = mix(ownEnd, otherEnd, fraction);
    } else there = crossing;
  }
  passClipping(ownEnd);
  vec2 along = (there.xy / there.w - here.xy / here.w) * lens.xy;
  along /= max(length(along), 1e-12);
  // One device pixel wider than the line, to leave room for its soft border.
  float width = sizeAndLift.x + 1.0 / density;
  float side = sign(other.w);
  here.xy += (vec2(-along.y, along.x) * side * width - 0.3 * along * sizeAndLift.x) / lens.xy * here.w;
  vAcross = vec2((abs(other.w) > 1.5 ? -0.5 : 0.5) * side * width * density, 1.0) * here.w;
  gl_Position = here;
}
