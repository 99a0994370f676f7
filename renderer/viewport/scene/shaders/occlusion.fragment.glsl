// Depths in view heights; 0 where there is no surface.
uniform highp sampler2D depths;
// The view's centre and half its size, in texels.
uniform vec4 frame;
// The size of a texel as x + y * depth, and the radius of the search in texels.
uniform vec3 texel;

const int SAMPLES = 10;
const float GOLDEN_ANGLE = 2.39996;

vec3 placeAt(vec2 at) {
  float depth = texelFetch(depths, ivec2(clamp(at, frame.xy - frame.zw + 0.5, frame.xy + frame.zw - 0.5)), 0).r;
  return vec3((at - frame.xy) * (texel.x + texel.y * depth), -depth);
}

// Towards the neighbour that is nearer in depth, so that a silhouette does not tilt the normal.
vec3 slope(vec3 place, vec2 stride) {
  vec3 ahead = placeAt(gl_FragCoord.xy + stride) - place;
  vec3 behind = place - placeAt(gl_FragCoord.xy - stride);
  return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

// Sums how high the surroundings rise over the tangent plane. Each texel of a 4 by 4 block turns the spiral of
// samples differently, and the blur that follows averages the block.
void main() {
  vec3 place = placeAt(gl_FragCoord.xy);
  if (place.z == 0.0) discard;
  vec3 normal = normalize(cross(slope(place, vec2(1.0, 0.0)), slope(place, vec2(0.0, 1.0))));
  float radius = 1.5 * texel.z * (texel.x - texel.y * place.z);
  float cell = dot(mod(floor(gl_FragCoord.xy), 4.0), vec2(1.0, 4.0));
  float jitter = (mod(7.0 * cell, 16.0) + 0.5) / 16.0;
  vec2 direction = vec2(cos(0.3927 * cell), sin(0.3927 * cell));
  mat2 turn = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
  float sum = 0.0;
  for (int i = 0; i < SAMPLES; i++) {
    direction = turn * direction;
    vec3 other = placeAt(gl_FragCoord.xy + floor(direction * (1.5 + texel.z * (float(i) + jitter) / float(SAMPLES)) + 0.5));
    vec3 offset = (other - place) / radius;
    float squared = dot(offset, offset);
    float rise = dot(normal, offset) * inversesqrt(squared + 1e-6);
    sum += other.z == 0.0 ? 0.0 : max(rise - 0.12, 0.0) * max(1.0 - 0.6 * squared, 0.0);
  }
  gl_FragColor = vec4(3.0 * sum / float(SAMPLES), 0.0, 0.0, 1.0);
}
