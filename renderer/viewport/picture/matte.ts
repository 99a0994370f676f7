/**
 * Finds each pixel's opacity from the same picture drawn over black and over white: the two differ by as much as
 * shows through. That suits soft edges, shadows and X-ray alike. The result replaces `overBlack`.
 */
export function clearBackground(overBlack: Uint8ClampedArray, overWhite: Uint8ClampedArray): void {
  for (let at = 0; at < overBlack.length; at += 4) {
    const opacity = 255 - (overWhite[at + 1] - overBlack[at + 1]);
    for (let k = at; k < at + 3; k++) overBlack[k] = opacity > 0 ? (255 * overBlack[k]) / opacity : 0;
    overBlack[at + 3] = opacity;
  }
}
