varying float vDepth;

void main() {
  discardClipped();
  gl_FragColor = vec4(vDepth, 0.0, 0.0, 1.0);
}
