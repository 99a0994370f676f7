import type { CageGeometry } from '../../document/types';
import { heldCells } from '../../shell/face-sources';
import { measureFaces } from '../../shell/measure';
import { isOpenEdge } from '../../shell/topology';
import type { Face } from '../../shell/types';
import { hollowBody } from '../../solid/operations/hollow';
import { thickenBody, type Walls } from '../../solid/operations/thicken';
import { faceLineages } from '../../subdivision/face-ids';
import { length } from '../options';
import { previewHollow } from '../preview/solid-previews';
import { resolveFace } from '../references/faces';
import { defineStep, type Built } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

export const hollow = defineStep({
  title: 'Hollow',
  summary: 'Leaves only a wall of a closed object, open at the picked faces.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'faces',
  slow: true,
  options: { thickness: length('Thickness', 1, { min: 0 }) },
  givesSolids: () => true,
  sizeOption: () => 'thickness',
  preview: (context) => previewHollow(context, context.options.thickness),
  build(context) {
    const { inputs, references, options, tolerance, progress } = context;
    const [{ geometry, ...input }] = inputs;
    const picked = [...new Set(references.flatMap((reference) => resolveFace(inputs[0], reference)))];
    const {
      bodies: [body],
      deviation,
    } = inputBodies(context);
    const openings = geometry.kind === 'cage' ? facesOver(body.faces, geometry, picked) : picked;
    const isClosed = !body.topology?.edges.some(isOpenEdge);
    if (geometry.kind !== 'cage' || (openings && (isClosed || picked.length === 0)))
      return built(hollowBody(body, { ...options, openings: openings ?? [], tolerance }, progress), deviation);
    // The openings are only part of some NURBS face, so they are cut before the cage is converted.
    const holes = [...new Set([...geometry.holes, ...picked])];
    const opened = inputBodies({ inputs: [{ ...input, geometry: { ...geometry, holes } }], tolerance });
    const side = isClosed && measureFaces(body.faces).volume < 0 ? 'front' : 'back';
    return built(thickenBody(opened.bodies[0], { ...options, side, tolerance }, progress), opened.deviation);
  },
});

const built = ({ shells, deviation }: Walls, converted: number): Built => ({
  parts: solidParts(shells),
  deviation: Math.max(deviation, converted),
});

/** The converted faces that lie over these faces of a cage, unless one of them lies over others too. */
function facesOver(faces: readonly Face[], cage: CageGeometry, picked: readonly number[]): number[] | undefined {
  const lineages = faceLineages(cage);
  const names = new Set(picked.map((face) => lineages[face][0]));
  const cells = faces.map((face) => heldCells(face).map((cell) => names.has(cell.names[0])));
  const over = [...faces.keys()].filter((face) => cells[face].includes(true));
  return over.some((face) => cells[face].includes(false)) ? undefined : over;
}
