// The sentences that shells, cages and meshes have in common.

import { counted } from '../math/counted';

export const openingMessage = (edges: number): string =>
  `The surface is open here: ${counted(edges, 'edge has', 'edges have')} a face on one side only.`;

export const flippedMessage = (faces: number): string =>
  faces === 1
    ? 'A face has its front on the other side from its neighbours.'
    : `${faces} faces have their front on the other side from their neighbours.`;

export const ONE_SIDED = 'The surface has only one side, like a Möbius strip, so its faces cannot agree on a front.';
export const NON_MANIFOLD = 'More than two faces meet along one edge.';
export const NO_AREA = 'A face has no area.';
