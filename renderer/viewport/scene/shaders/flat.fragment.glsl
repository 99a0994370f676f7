uniform vec4 baseColor;

void main() {
  discardClipped();
  gl_FragColor = baseColor;
}
