// The height of the model's underside over the ground, in margins; 0 where there is none.
uniform highp sampler2D depths;
// The margin round the model, as fractions of the map's sides.
uniform vec2 margin;
varying vec2 vPlace;

const int SAMPLES = 40;
const float GOLDEN_ANGLE = 2.39996;

// Near samples count only what is low, so the shadow is dark where the model touches the ground and soft elsewhere.
void main() {
  mat2 turn = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
  // Neighbouring texels turn and stretch the spiral differently, and the blur that follows averages them.
  float cell = dot(mod(floor(gl_FragCoord.xy), 3.0), vec2(1.0, 3.0));
  vec2 direction = vec2(cos(GOLDEN_ANGLE * cell), sin(GOLDEN_ANGLE * cell));
  float sum = 0.0;
  for (int i = 0; i < SAMPLES; i++) {
    direction = turn * direction;
    float fraction = (float(i) + (cell + 0.5) / 9.0) / float(SAMPLES);
    float radius = fraction * (0.45 + 0.55 * fraction);
    float height = textureLod(depths, vPlace + direction * radius * margin, 0.0).r;
    float steepness = height / (0.15 + 3.0 * radius);
    sum += height > 0.0 ? 1.0 / (1.0 + steepness * steepness) : 0.0;
  }
  float shadow = sum / float(SAMPLES);
  gl_FragColor = vec4(shadow * (2.0 - shadow), 0.0, 0.0, 1.0);
}
