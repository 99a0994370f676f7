uniform vec4 baseColor;
uniform float density;

// Hatched as a section is on a drawing, and the other way from a provisional shape.
void main() {
  float pixels = abs(fract((gl_FragCoord.x + gl_FragCoord.y) / (9.0 * density)) - 0.5) * 6.4;
  gl_FragColor = vec4(baseColor.rgb * (1.0 - 0.24 * clamp(0.5 + (0.5 - pixels) * density, 0.0, 1.0)), 1.0);
}
