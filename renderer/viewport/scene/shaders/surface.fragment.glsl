uniform vec4 lens;
// Red, green, blue and opacity.
uniform vec4 baseColor;
// Roughness, metalness, and whether the vertices carry colours.
uniform vec3 finish;
uniform vec4 glow;
// For a provisional shape: the colour of the lines, and the pixels between them. Otherwise that is 0.
uniform vec4 hatching;
varying vec3 vPlace;
varying vec3 vNormal;
varying vec3 vTint;
varying vec2 vCurvature;

#if defined(ZEBRA) || defined(RAMP)
// Zebra: the axis of the stripes and their number. Ramps: the weights of K and H, then of the draft angle.
uniform vec4 analysis;
uniform vec2 rampRange;
uniform vec3 pull;
uniform vec3 ramp[5];
#endif

const vec3 KEY = vec3(-0.42, 0.62, 0.663);
const vec3 FILL = vec3(0.78, 0.05, 0.624);
const vec3 RIM = vec3(0.55, 0.5, -0.669);

float gleam(vec3 mirrored, vec3 light, float roughness) {
  float width = 0.008 + 0.5 * roughness * roughness * roughness;
  return exp((dot(mirrored, light) - 1.0) / width) * 0.085 / (0.02 + width);
}

// Lights that stay with the camera, so that form reads from every side.
vec3 studio(vec3 color, vec3 normal, vec3 toEye, float roughness, float metal) {
  vec3 mirrored = reflect(-toEye, normal);
  float wrapped = max(0.0, (dot(normal, KEY) + 0.15) / 1.15);
  vec3 diffuse = mix(vec3(0.06, 0.06, 0.065), vec3(0.17, 0.19, 0.225), 0.5 + 0.5 * normal.y)
    + vec3(0.92, 0.9, 0.86) * wrapped * wrapped + vec3(0.13, 0.145, 0.17) * max(0.0, dot(normal, FILL));
  float room = 0.12 + 0.6 * smoothstep(-0.15 - roughness, 0.35 + roughness, mirrored.y);
  float lights = 3.2 * gleam(mirrored, KEY, roughness) + gleam(mirrored, FILL, roughness) + 2.0 * gleam(mirrored, RIM, roughness);
  float grazing = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 4.0);
  vec3 reflectance = mix(vec3(0.07), color, metal) + grazing * 0.3 * (1.0 - roughness);
  return color * diffuse * (1.0 - 0.85 * metal) + reflectance * (room + lights);
}

void main() {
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
  int below = int(min(place, 3.0));
  shade = pow(mix(ramp[below], ramp[below + 1], place - float(below)), vec3(2.2)) * (0.6 + 0.4 * abs(dot(normal, toEye)));
#else
  vec3 color = mix(baseColor.rgb, vTint, finish.z);
  // The back of a surface is warmer and darker, which shows a face that is turned the wrong way.
  if (!gl_FrontFacing && baseColor.a == 1.0) color *= vec3(0.86, 0.76, 0.68);
  shade = studio(pow(mix(color, glow.rgb, glow.a), vec3(2.2)), normal, toEye, finish.x, finish.y);
#endif
  shade = pow(shade, vec3(1.0 / 2.2));
  if (hatching.w > 0.0) {
    float across = abs(fract((gl_FragCoord.x - gl_FragCoord.y) / hatching.w) - 0.5);
    // Darkened, or the lines would vanish on a pale material.
    shade = mix(shade, 0.7 * hatching.rgb, 0.04 + 0.34 * smoothstep(0.36, 0.46, across));
  }
  gl_FragColor = vec4(shade, baseColor.a);
}
