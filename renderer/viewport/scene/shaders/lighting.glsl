// Each function gives linear light. Directions are in view space, and `open` is 1 where nothing occludes the point.

// The normal as seen along the line of sight, so that light glides over a flat face in perspective.
vec3 facingNormal(vec3 normal, vec3 toEye) {
  vec3 right = normalize(vec3(toEye.z, 0.0, -toEye.x));
  return vec3(dot(normal, right), dot(normal, cross(toEye, right)), dot(normal, toEye));
}

// Bright light nears white instead of clipping, so that a white material keeps its form.
vec3 rolledOff(vec3 light) {
  vec3 excess = max(light - 0.62, 0.0);
  return min(light, 0.62) + 0.38 * excess / (0.38 + excess);
}

#if defined(MATCAP)
uniform sampler2D matcap;

vec3 shadeOf(vec3 color, vec3 normal, vec3 toEye, float roughness, float metal, float open) {
  vec3 texel = texture2D(matcap, 0.5 + 0.495 * facingNormal(normal, toEye).xy).rgb;
  return texel * texel * color * open;
}

#elif defined(RENDERED)
// The world's Z axis.
uniform vec3 up;

// A rectangular lamp. Roughness widens its image, and dims it so that the light that it sends stays the same.
float softbox(vec3 direction, vec3 centre, vec2 size, float blur) {
  vec3 across = normalize(vec3(-centre.y, centre.x, 0.0));
  vec2 place = abs(vec2(dot(direction, across), dot(direction, cross(centre, across))));
  vec2 cover = smoothstep(-size - blur, -size + blur, -place) * size / (size + 0.3 * blur);
  return cover.x * cover.y * smoothstep(0.0, 0.4, dot(direction, centre));
}

// A photographer's room, with x to the right of the camera, y away from it and z up.
vec3 room(vec3 direction, float blur) {
  vec3 ground = vec3(0.62, 0.6, 0.58) * (0.15 + 0.85 * smoothstep(-blur, 0.75 + blur, -direction.z));
  vec3 walls = vec3(0.94, 0.97, 1.03) * (0.5 + 0.75 * direction.z * direction.z - 0.32 * direction.x);
  return mix(ground, walls, smoothstep(-blur, blur, direction.z))
    + vec3(4.2, 4.05, 3.8) * softbox(direction, vec3(-0.52, -0.5, 0.693), vec2(0.42, 0.3), blur)
    + vec3(2.0, 2.2, 2.5) * softbox(direction, vec3(0.9, -0.42, 0.12), vec2(0.13, 0.62), blur)
    + vec3(1.5) * softbox(direction, vec3(-0.94, -0.3, -0.16), vec2(0.09, 0.55), blur)
    + vec3(1.3) * softbox(direction, vec3(0.25, 0.7, 0.669), vec2(0.55, 0.2), blur);
}

vec3 inRoom(vec3 inView) {
  return vec3(inView.x, inView.y * up.z - inView.z * up.y, dot(inView, up));
}

vec3 shadeOf(vec3 color, vec3 normal, vec3 toEye, float roughness, float metal, float open) {
  vec3 n = inRoom(normal);
  float key = max(0.0, (dot(n, vec3(-0.52, -0.5, 0.693)) + 0.15) / 1.15);
  vec3 diffuse = mix(vec3(0.1, 0.1, 0.105), vec3(0.3, 0.315, 0.345), 0.5 + 0.5 * n.z)
    + vec3(1.25, 1.19, 1.1) * key * (0.4 + 0.6 * key) + vec3(0.24, 0.26, 0.3) * max(0.0, dot(n, vec3(0.9, -0.42, 0.12)));
  // Schlick's approximation of the Fresnel term, which roughness flattens.
  vec3 head = mix(vec3(0.045), color, metal);
  float grazing = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 5.0);
  vec3 reflectance = head + (max(vec3(1.0 - roughness), head) - head) * grazing;
  vec3 mirrored = room(inRoom(reflect(-toEye, normal)), 0.02 + roughness * (0.35 + 0.8 * roughness));
  return rolledOff((color * diffuse * (1.0 - metal) * (1.0 - reflectance) + reflectance * mirrored) * open);
}

#else
const vec3 KEY = vec3(-0.42, 0.44, 0.794);
const vec3 FILL = vec3(0.82, -0.12, 0.56);

float gleam(vec3 mirrored, vec3 light, float roughness) {
  float width = 0.008 + 0.5 * roughness * roughness * roughness;
  return exp((dot(mirrored, light) - 1.0) / width) * 0.085 / (0.02 + width);
}

// Lights that stay with the camera. From the usual view they give a box three clear tones, none of them dark.
vec3 shadeOf(vec3 color, vec3 normal, vec3 toEye, float roughness, float metal, float open) {
  vec3 n = facingNormal(normal, toEye);
  vec3 mirrored = vec3(2.0 * n.z * n.xy, 2.0 * n.z * n.z - 1.0);
  float key = max(0.0, (dot(n, KEY) + 0.25) / 1.25);
  vec3 diffuse = mix(vec3(0.2, 0.21, 0.235), vec3(0.3, 0.305, 0.32), 0.5 + 0.5 * n.y)
    + vec3(1.1, 1.06, 1.01) * key * (0.3 + 0.7 * key) + vec3(0.25, 0.265, 0.29) * max(0.0, dot(n, FILL));
  float room = 0.25 + 0.55 * smoothstep(-0.15 - roughness, 0.35 + roughness, mirrored.y);
  float lights = 2.4 * gleam(mirrored, KEY, roughness) + 0.8 * gleam(mirrored, FILL, roughness);
  vec3 reflectance = mix(vec3(0.06), color, metal);
  return rolledOff((color * diffuse * (1.0 - 0.7 * metal) + reflectance * (room + lights)) * open);
}
#endif
