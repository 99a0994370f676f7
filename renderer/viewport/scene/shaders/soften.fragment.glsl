uniform sampler2D noisy;
varying vec2 vPlace;

// A tent filter, five texels wide: it is two boxes of three, and so removes a pattern that repeats every three texels.
void main() {
  vec2 stride = 1.0 / vec2(textureSize(noisy, 0));
  float sum = 0.0;
  for (int i = 0; i < 9; i++) {
    // Between two texels, filtering weighs them as 2 to 1.
    vec2 offset = vec2(i / 3 - 1, i - 3 * (i / 3) - 1) * 4.0 / 3.0;
    sum += textureLod(noisy, vPlace + offset * stride, 0.0).r;
  }
  gl_FragColor = vec4(sum / 9.0, 0.0, 0.0, 1.0);
}
