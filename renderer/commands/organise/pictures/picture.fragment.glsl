uniform sampler2D picture;
uniform float opacity;
varying vec2 vPlace;

void main() {
  gl_FragColor = texture2D(picture, vPlace) * vec4(1.0, 1.0, 1.0, opacity);
}
