uniform vec4 baseColor;

void main() {
  gl_FragColor = baseColor;
}
