import type { Vec3 } from '../../math/vec3';
import type { Edge } from '../../subdivision/edit/adjacency';
import type { LoopOptions } from '../../subdivision/edit/loop-strip';
import { bevelEdges } from '../../subdivision/edit/operations/bevel';
import { bridgeBorders, bridgeFaces } from '../../subdivision/edit/operations/bridge';
import { combineCages } from '../../subdivision/edit/operations/combine';
import { extrudeBorder, extrudeFaces } from '../../subdivision/edit/operations/extrude';
import { fillHoles } from '../../subdivision/edit/operations/fill';
import { flipFaces } from '../../subdivision/edit/operations/flip';
import { insertLoop } from '../../subdivision/edit/operations/insert-loop';
import { insetFaces } from '../../subdivision/edit/operations/inset';
import { mirrorAndWeld } from '../../subdivision/edit/operations/mirror';
import {
  deleteElements,
  dissolveEdges,
  dissolveFaces,
  dissolveVertices,
} from '../../subdivision/edit/operations/remove';
import { bentEdges, setSharpness } from '../../subdivision/edit/operations/sharpness';
import { slideEdges } from '../../subdivision/edit/operations/slide';
import { connectSymmetric, symmetricDirection, weldSymmetric } from '../../subdivision/edit/operations/symmetric';
import { thicken } from '../../subdivision/edit/operations/thicken';
import { symmetryOf } from '../../subdivision/edit/targets';
import type { CageTarget } from '../../subdivision/edit/types';
import type { Cage } from '../../subdivision/types';

type OptionsOf<Operation extends (...args: never[]) => unknown, At extends number = 2> = Parameters<Operation>[At];

/** Each takes a cage with what is selected of it. One that gives no `selection` leaves it as it is. */
export const CAGE_EDITS = {
  extrude(target: CageTarget, given: { distance: number; direction?: Vec3; individual?: boolean }) {
    const { cage, faces, edges } = target;
    const options = { ...given, direction: given.direction && symmetricDirection(target, given.direction) };
    return faces.length > 0 ? extrudeFaces(cage, faces, options) : extrudeBorder(cage, edges, options);
  },

  inset: ({ cage, faces }: CageTarget, options: OptionsOf<typeof insetFaces>) => insetFaces(cage, faces, options),

  bevel: ({ cage, edges }: CageTarget, options: OptionsOf<typeof bevelEdges>) => bevelEdges(cage, edges, options),

  thicken: ({ cage }: CageTarget, options: OptionsOf<typeof thicken, 1>) => thicken(cage, options),

  insertLoop: (target: CageTarget, options: LoopOptions & { edge: Edge }) =>
    insertLoop(target.cage, options.edge, options, symmetryOf(target)),

  slide: (target: CageTarget, { slide }: { slide: number }) =>
    slideEdges(target.cage, target.edges, slide, symmetryOf(target)),

  bridge: (target: CageTarget, options: OptionsOf<typeof bridgeFaces>) =>
    target.faces.length > 0
      ? bridgeFaces(target.cage, target.faces, options, symmetryOf(target))
      : bridgeBorders(target.cage, target.edges, options, symmetryOf(target)),

  fill: (target: CageTarget, { style }: { style: OptionsOf<typeof fillHoles> }) =>
    fillHoles(target.cage, target.edges, style, symmetryOf(target)),

  weld: (target: CageTarget, { distance }: { distance?: number }) => weldSymmetric(target, distance),

  mirror: ({ cage }: CageTarget, options: OptionsOf<typeof mirrorAndWeld, 1>) => mirrorAndWeld(cage, options),

  combine: ({ cage }: CageTarget, { others }: { others: Cage[] }) => ({ cage: combineCages([cage, ...others]) }),

  connect: connectSymmetric,

  dissolve({ cage, vertices, edges, faces }: CageTarget) {
    if (faces.length > 0) return dissolveFaces(cage, faces);
    return edges.length > 0 ? dissolveEdges(cage, edges) : dissolveVertices(cage, vertices);
  },

  delete: ({ cage, ...elements }: CageTarget) => deleteElements(cage, elements),

  flip: ({ cage, faces }: CageTarget) => ({
    cage: flipFaces(cage, faces.length > 0 ? faces : [...cage.faceSizes.keys()]).cage,
  }),

  creaseByAngle: ({ cage }: CageTarget, { angle, sharpness }: { angle: number; sharpness: number }) => ({
    cage: setSharpness(cage, { edges: bentEdges(cage, angle) }, sharpness),
  }),
};
