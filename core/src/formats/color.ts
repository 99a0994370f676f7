/** Red, green and blue from 0 to 1, as #rrggbb. */
export function channelsToHex(channels: number[]): string {
  return `#${channels
    .map((value) =>
      Math.round(255 * value)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

export function hexToChannels(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
}

/** Blender's mapping of the Phong exponent, which most MTL files now follow. */
export const shininessToRoughness = (shininess: number): number =>
  1 - Math.sqrt(Math.min(Math.max(shininess / 1000, 0), 1));
export const roughnessToShininess = (roughness: number): number => Math.round(1000 * (1 - roughness) ** 2);
