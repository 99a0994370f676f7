uniform highp sampler2D depths;
uniform sampler2D noisy;

// The mean of a 4 by 4 block, without the texels that lie across a silhouette.
void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  ivec2 last = textureSize(depths, 0) - 1;
  float depth = texelFetch(depths, at, 0).r;
  if (depth == 0.0) discard;
  vec2 sum = vec2(0.0);
  for (int i = 0; i < 16; i++) {
    ivec2 other = clamp(at + ivec2(i & 3, i >> 2) - 2, ivec2(0), last);
    float weight = step(abs(texelFetch(depths, other, 0).r - depth), 0.03);
    sum += weight * vec2(texelFetch(noisy, other, 0).r, 1.0);
  }
  gl_FragColor = vec4(sum.x / sum.y, 0.0, 0.0, 1.0);
}
