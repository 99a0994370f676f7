uniform vec4 baseColor;
// The square's centre in cells, less whole hundreds; its half width in cells; how much it fades outwards.
uniform vec4 cells;
// The plane's origin, in the square's own coordinates.
uniform vec2 origin;
uniform vec3 xColor;
uniform vec3 yColor;
uniform float density;
varying vec2 vPlace;

// How much of a device pixel a line covers, so many CSS pixels from its middle.
vec2 coverAt(vec2 pixels, float width) {
  return clamp((0.5 * width - pixels) * density + 0.5, 0.0, 1.0);
}

// Lines a CSS pixel wide, which vanish as they crowd together.
float lines(vec2 place, vec2 perPixel) {
  vec2 cover = coverAt(abs(fract(place - 0.5) - 0.5) / perPixel, 1.0);
  cover *= 1.0 - smoothstep(0.03, 0.16, perPixel);
  return max(cover.x, cover.y);
}

void main() {
  vec2 perPixel = fwidth(vPlace) * density;
  vec2 place = vPlace * cells.z + cells.xy;
  vec2 rate = perPixel * cells.z;
  float strength = max(0.5 * lines(place, rate), lines(place / 10.0, rate / 10.0));
  vec2 axes = coverAt(abs(vPlace - origin) / perPixel, 1.3);
  float onAxis = max(axes.x, axes.y);
  vec3 color = mix(baseColor.rgb, axes.y > axes.x ? xColor : yColor, step(0.01, onAxis));
  float fade = 1.0 - cells.w * smoothstep(0.15, 1.0, length(vPlace));
  float opacity = max(baseColor.a * strength, 0.6 * onAxis) * fade;
  // Most pixels lie between lines, and blending them is the dearest part of a frame drawn in software.
  if (opacity < 0.004) discard;
  gl_FragColor = vec4(color, opacity);
}
