import { dot, normalize, type Vec3 } from '@batten/core/math/vec3';
import type { Shading } from './look';
import { rgbOf } from './palette';

interface Finish {
  /** The colour in the light and in the shade. */
  lit: string;
  shade: string;
  /** How much of the room it mirrors, head on and at the silhouette. */
  reflectance: [number, number];
  /** How far the room's image is smeared, in radians. */
  blur: number;
}

const FINISHES: Record<Shading, Finish> = {
  // Only for its swatch: the studio's own lights are in the shader, where they take each material's colour.
  studio: { lit: '#d3d6da', shade: '#5c6068', reflectance: [0.05, 0.05], blur: 0.4 },
  clay: { lit: '#e6b596', shade: '#7a4a3c', reflectance: [0.025, 0.1], blur: 0.55 },
  porcelain: { lit: '#f1f0ec', shade: '#7f8a9e', reflectance: [0.04, 0.3], blur: 0.08 },
  steel: { lit: '#6a6f77', shade: '#34373d', reflectance: [0.5, 0.7], blur: 0.16 },
  lacquer: { lit: '#cf2a26', shade: '#4a080e', reflectance: [0.075, 0.6], blur: 0.025 },
};

const KEY = normalize([-0.4, 0.55, 0.75]);
const FILL = normalize([0.85, -0.15, 0.5]);

/** A picture of a lit sphere, as RGBA rows from the bottom up. A surface takes its colour from where its normal points. */
export function matcapPixels(name: Shading, size: number): Uint8ClampedArray<ArrayBuffer> {
  const { lit, shade, reflectance, blur } = FINISHES[name];
  const [bright, dark] = [lit, shade].map((color) => rgbOf(color).map((part) => part * part));
  const pixels = new Uint8ClampedArray(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) {
    const [x, y] = [i % size, Math.floor(i / size)].map((at) => (2 * at + 1) / size - 1);
    // The corners repeat the silhouette, so that filtering brings in no other colour.
    const normal = normalize([x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))]);
    const z = normal[2];
    const diffuse = 0.9 * smoothstep(-0.35, 1.15, dot(normal, KEY)) ** 1.4 + 0.16 * Math.max(0, dot(normal, FILL));
    const fresnel = reflectance[0] + (reflectance[1] - reflectance[0]) * (1 - z) ** 4;
    const mirrored = fresnel * room([2 * z * normal[0], 2 * z * normal[1], 2 * z * z - 1], blur);
    for (let k = 0; k < 3; k++)
      pixels[4 * i + k] = 255 * Math.sqrt(dark[k] + (bright[k] - dark[k]) * diffuse + mirrored);
  }
  return pixels;
}

/** The brightness of a room with a pale ceiling, a round lamp, and a strip of light on either side. */
function room(direction: Vec3, blur: number): number {
  const [x, y, z] = direction;
  const lamp = (angle: number, radius: number): number =>
    (smoothstep(-radius - blur, -radius + blur, -angle) * radius) / (radius + blur);
  const strip = (azimuth: number): number => lamp(Math.abs(Math.atan2(x, z) - azimuth), 0.16) * lamp(Math.abs(y), 0.8);
  const ceiling = 0.2 + 0.2 * Math.max(0, -y) + 0.6 * smoothstep(-blur, 0.5 + blur, y);
  return ceiling + 4.5 * lamp(Math.acos(Math.min(1, dot(direction, KEY))), 0.3) + 2.6 * strip(1.25) + 1.6 * strip(-1.7);
}

function smoothstep(from: number, to: number, value: number): number {
  const t = Math.max(0, Math.min(1, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}
