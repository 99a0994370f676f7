uniform vec4 baseColor;
// The square's centre in cells, less whole hundreds; its half width in cells; how much it fades outwards.
uniform vec4 cells;
// The plane's origin, in the square's own coordinates.
uniform vec2 origin;
uniform vec3 xColor;
uniform vec3 yColor;
varying vec2 vPlace;

// Lines a pixel wide, which vanish as they crowd together.
float lines(vec2 place, vec2 perPixel) {
  vec2 cover = 1.0 - min(abs(fract(place - 0.5) - 0.5) / perPixel, 1.0);
  cover *= 1.0 - smoothstep(0.03, 0.16, perPixel);
  return max(cover.x, cover.y);
}

void main() {
  vec2 perPixel = fwidth(vPlace);
  vec2 place = vPlace * cells.z + cells.xy;
  vec2 rate = perPixel * cells.z;
  float strength = max(0.5 * lines(place, rate), lines(place / 10.0, rate / 10.0));
  vec2 axes = 1.0 - min(abs(vPlace - origin) / (1.2 * perPixel), 1.0);
  float onAxis = max(axes.x, axes.y);
  vec3 color = mix(baseColor.rgb, axes.y > axes.x ? xColor : yColor, step(0.01, onAxis));
  float fade = 1.0 - cells.w * smoothstep(0.15, 1.0, length(vPlace));
  gl_FragColor = vec4(color, max(baseColor.a * strength, 0.6 * onAxis) * fade);
}
