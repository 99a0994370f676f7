uniform vec4 baseColor;
uniform sampler2D shadowMap;
varying vec2 vPlace;

void main() {
  float shadow = textureLod(shadowMap, 0.5 + 0.5 * vPlace, 0.0).r;
  if (shadow < 0.002) discard;
  gl_FragColor = vec4(baseColor.rgb, baseColor.a * shadow);
}
