uniform vec4 baseColor;
uniform vec3 outline;
uniform vec2 sizeAndLift;

void main() {
  float inside = (0.5 - length(gl_PointCoord - 0.5)) * sizeAndLift.x;
  if (inside < 0.0) discard;
  gl_FragColor = vec4(mix(outline, baseColor.rgb, smoothstep(0.16, 0.24, inside / sizeAndLift.x)), baseColor.a * min(inside, 1.0));
}
