attribute vec3 position;
// The segment's other end, and the side that this corner of its ribbon lies on.
attribute vec4 other;
// The width in CSS pixels, and how many pixels to come forward.
uniform vec2 sizeAndLift;

vec4 clipped(vec3 place) {
  return projection * vec4(lifted((worldView * vec4(place, 1.0)).xyz, sizeAndLift.y), 1.0);
}

void main() {
  vec4 here = clipped(position);
  vec4 there = clipped(other.xyz);
  // An end behind the eye has no place on screen, so cut the segment at the near plane first.
  float hereInside = here.z + here.w;
  float thereInside = there.z + there.w;
  if (hereInside * thereInside < 0.0) {
    vec4 crossing = mix(here, there, hereInside / (hereInside - thereInside));
    if (hereInside < 0.0) here = crossing;
    else there = crossing;
  }
  vec2 along = (there.xy / there.w - here.xy / here.w) * lens.xy;
  along /= max(length(along), 1e-12);
  here.xy += (vec2(-along.y, along.x) * other.w - 0.3 * along) * sizeAndLift.x / lens.xy * here.w;
  gl_Position = here;
}
