uniform vec4 ink;
uniform vec3 outline;
uniform vec2 nib;

void main() {
  float inside = (0.5 - length(gl_PointCoord - 0.5)) * nib.x;
  if (inside < 0.0) discard;
  gl_FragColor = vec4(mix(outline, ink.rgb, smoothstep(0.16, 0.24, inside / nib.x)), ink.a * min(inside, 1.0));
}
