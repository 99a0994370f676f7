uniform vec4 baseColor;
uniform vec3 outline;
uniform vec2 sizeAndLift;
uniform float density;

void main() {
  discardClipped();
  float inside = 0.5 - length(gl_PointCoord - 0.5);
  if (inside < 0.0) discard;
  float cover = min(inside * sizeAndLift.x * density, 1.0);
  gl_FragColor = vec4(mix(outline, baseColor.rgb, smoothstep(0.16, 0.24, inside)), baseColor.a * cover);
}
