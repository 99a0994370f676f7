uniform vec4 baseColor;
uniform vec2 sizeAndLift;
uniform float density;
varying vec2 vAcross;

void main() {
  discardClipped();
  float cover = clamp(0.5 * sizeAndLift.x * density + 0.5 - abs(vAcross.x / vAcross.y), 0.0, 1.0);
  gl_FragColor = vec4(baseColor.rgb, baseColor.a * cover);
}
