uniform vec4 lens;
// Red, green, blue and opacity.
uniform vec4 baseColor;
// Roughness, metalness, and whether the vertices carry colours.
uniform vec3 finish;
uniform vec4 glow;
// For a provisional shape: the colour of the lines, and the pixels between them. Otherwise that is 0.
uniform vec4 hatching;
// The canvas's size in device pixels, inverted, and the strength of the occlusion.
uniform vec3 occlusion;
uniform sampler2D occlusionMap;
varying vec3 vPlace;
centroid in vec3 vNormal;
varying vec3 vTint;
varying vec2 vCurvature;

#if defined(ZEBRA) || defined(RAMP)
// Zebra: the axis of the stripes and their number. Ramps: the weights of K and H, then of the draft angle,
// then 1 if the last colour is kept for what lies beyond the range.
uniform vec4 analysis;
uniform vec2 rampRange;
uniform vec3 pull;
uniform vec3 ramp[5];
#endif

void main() {
  discardClipped();
  vec3 toEye = lens.w > 0.0 ? normalize(-vPlace) : vec3(0.0, 0.0, 1.0);
  vec3 front = normalize(vNormal);
  vec3 normal = gl_FrontFacing ? front : -front;
  vec3 shade;
#if defined(ZEBRA)
  // Isophotes. Reflected stripes would pinch or form rings in the middle of the surface; these do so only on its outline.
  float wave = sin(3.0 * asin(clamp(dot(normal, analysis.xyz), -1.0, 1.0)) * analysis.w);
  float white = smoothstep(-1.0, 1.0, wave / max(fwidth(wave), 1e-5));
  shade = vec3(mix(0.012, 0.92, white)) * (0.72 + 0.28 * abs(dot(normal, toEye)));
#elif defined(RAMP)
  float draft = degrees(asin(clamp(dot(front, pull), -1.0, 1.0)));
  float value = dot(analysis.xyz, vec3(vCurvature.x * vCurvature.y, 0.5 * (vCurvature.x + vCurvature.y), draft));
  float place = 4.0 * clamp((value - rampRange.x) / (rampRange.y - rampRange.x), 0.0, 1.0);
  if (analysis.w > 0.0 && place < 4.0) place *= 0.75;
  int below = int(min(place, 3.0));
  vec3 color = mix(ramp[below], ramp[below + 1], place - float(below));
  shade = color * color * (0.6 + 0.4 * abs(dot(normal, toEye)));
#else
#ifdef MATCAP
  vec3 color = vec3(1.0);
#else
  vec3 color = mix(baseColor.rgb, vTint, finish.z);
#endif
#ifndef RENDERED
  // The back of a surface is warmer and darker, which shows a face that is turned the wrong way.
  if (!gl_FrontFacing && baseColor.a == 1.0) color *= vec3(0.86, 0.76, 0.68);
#endif
  float open = 1.0;
  if (occlusion.z > 0.0) open -= occlusion.z * textureLod(occlusionMap, gl_FragCoord.xy * occlusion.xy, 0.0).r;
  color = mix(color, glow.rgb, glow.a);
  shade = shadeOf(color * color, normal, toEye, finish.x, finish.y, open);
#endif
  // A gamma of 2 is close to the screen's, and much cheaper without a graphics card.
  shade = sqrt(shade);
  if (hatching.w > 0.0) {
    float across = abs(fract((gl_FragCoord.x - gl_FragCoord.y) / hatching.w) - 0.5);
    // Darkened, or the lines would vanish on a pale material.
    shade = mix(shade, 0.7 * hatching.rgb, 0.04 + 0.34 * smoothstep(0.36, 0.46, across));
  }
  gl_FragColor = vec4(shade, baseColor.a);
}
