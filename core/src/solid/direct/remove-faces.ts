import { ModelError, unlessRefused } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { dot, scale, subtract } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { connectedParts } from '../../shell/join/connected-parts';
import { boxOfOutlines, joinShell } from '../../shell/join/join-faces';
import { faceIndices, subShells } from '../../shell/topology';
import type { Coedge, Shell } from '../../shell/types';
import { innerSample } from '../containment';
import type { FaceEdit } from './change-faces';
import { removalOf, resurfaced, type Attempt, type Edited } from './edit';
import { FaceGraph, loopOf } from './face-graph';
import { featureAround, filletChain, filletRadius, isRoundWall, wholeSurfaces } from './features';
import { levelBands } from './level-bands';
import { sweepFaces } from './sweep-faces';

/** Gives the shell without these faces, or nothing if that way does not apply. */
type Removal = (graph: FaceGraph, faces: Set<number>, tolerance: number) => Shell | undefined;

type Warnings = NonNullable<Edited['warnings']>;

/** Takes faces away and closes the gap. What cannot go alone goes with the hole, pocket, boss or fillet that it is in. */
export function removeFaces(edit: FaceEdit): Attempt[] {
  const { graph, tolerance } = edit;
  const picked = wholeSurfaces(graph, edit.picked);
  if (picked.size === graph.faces.length) throw new ModelError('Nothing would be left.', graph.placesOn(picked));
  const inTurn =
    (...removals: Removal[]): Attempt =>
    () => {
      const shell = removeGroups(graph, picked, removals, tolerance);
      return {
        shells: [shell],
        deviation: 0,
        warnings: [...warnOfLostWalls(graph, picked, shell), ...warnOfParting(graph, picked, shell)],
      };
    };
  return [
    () => levelBands(edit, picked),
    () => {
      const shell = fillMouths(graph, picked);
      return shell && { shells: [shell], deviation: 0, warnings: warnOfParting(graph, picked, shell) };
    },
    () => levelFloor(edit, picked),
    inTurn(fillMouths, removeRoundFeature, extendNeighbours, removeFilletChain, removeFeature),
    inTurn(removeFilletChain, removeFeature),
    inTurn(removeFeature),
  ];
}

/** Who picks only fillets may not expect the feature that they round to go too. */
function warnOfLostWalls(graph: FaceGraph, picked: Set<number>, { faces }: Shell): Warnings {
  if ([...picked].some((face) => filletRadius(graph, face) === undefined)) return [];
  const left = faceIndices(faces);
  const lost = [...graph.faces.keys()].filter((face) => graph.isFlat(face) && !left.has(graph.faces[face].id));
  const message = 'The round face could not go alone, so the marked faces went with it.';
  return lost.length > 0 ? [{ message, places: graph.placesOn(lost) }] : [];
}

/** A rod between two plates ends in inner loops, as a hole does, but it may be all that holds them together. */
function warnOfParting(graph: FaceGraph, picked: Set<number>, shell: Shell): Warnings {
  if (connectedParts(joinShell(shell)).length <= connectedParts(graph.joined).length) return [];
  const message = 'Without the marked faces, the solid is in separate pieces or has a sealed hollow.';
  return [{ message, places: graph.placesOn(picked) }];
}

function removeGroups(first: FaceGraph, picked: Set<number>, removals: Removal[], tolerance: number): Shell {
  let shell: Shell = first.shell;
  for (const group of first.groupsOf(picked)) {
    const graph = shell === first.shell ? first : new FaceGraph(shell);
    const faces = new Set(graph.find([...group].map((face) => first.faces[face])));
    // An earlier group may have taken these along.
    if (faces.size === 0) continue;
    let healed: Shell | undefined;
    for (const removal of removals) healed ??= unlessRefused(() => removal(graph, faces, tolerance));
    shell = healed ?? refuse(graph, faces);
  }
  return shell;
}

function refuse(graph: FaceGraph, faces: Set<number>): never {
  const openings = graph.boundaryOf(faces).filter(({ loop }) => loop.hole);
  if (openings.length > 0 && isRoundWall(graph, faces)) {
    const places = openings.map(({ middle }) => middle);
    throw new ModelError('Another hole or boss meets it at the marked edges. Select that too.', places);
  }
  throw new ModelError(
    'The faces around it do not meet when they are extended. Select all of a feature, or open the solid with Delete Faces.',
    graph.placesOn(faces),
  );
}

/** Where the faces end only in whole inner loops of others, those loops are left out, and nothing else changes. */
function fillMouths(graph: FaceGraph, faces: Set<number>): Shell | undefined {
  const mouths = new Map<number, Set<number>>();
  for (const { other, otherLoop } of graph.boundaryOf(faces)) {
    if (!otherLoop.hole) return undefined;
    mouths.set(other, (mouths.get(other) ?? new Set<number>()).add(otherLoop.index));
  }
  for (const [face, loops] of mouths) {
    if (graph.around(face).some(({ other, loop }) => loops.has(loop.index) && !faces.has(other))) return undefined;
  }
  const filled = new Map(
    [...mouths].map(([face, loops]) => [graph.faces[face].id, { face: graph.faces[face], loops }]),
  );
  const renumbered = (use: Coedge): Coedge | [] => {
    const own = filled.get(use.face);
    if (!own) return use;
    const { index } = loopOf(own.face, use.curve);
    const before = faceLoops(own.face).filter((_, loop) => loop < index && own.loops.has(loop));
    return own.loops.has(index)
      ? []
      : { ...use, curve: before.reduce((at, { curves }) => at - curves.length, use.curve) };
  };
  const { topology } = graph.shell;
  const edges = topology.edges.map((edge) => ({ ...edge, uses: edge.uses.flatMap(renumbered) }));
  const all = graph.faces.map((face, index) => {
    const loops = mouths.get(index);
    return loops ? { ...face, loops: faceLoops(face).filter((_, loop) => !loops.has(loop)) } : face;
  });
  const shell = { faces: all, topology: { ...topology, edges: edges.filter(({ uses }) => uses.length > 0) } };
  return subShells(shell, [[...all.keys()].filter((face) => !faces.has(face))])[0];
}

const removeRoundFeature: Removal = (graph, faces, tolerance) => {
  if (!isRoundWall(graph, faces)) return undefined;
  const feature = featureAround(graph, faces);
  return (feature && fillMouths(graph, feature)) ?? extendNeighbours(graph, withCutOff(graph, faces), tolerance);
};

/** The faces with all that only they connect to the bulk of the solid, such as the floor of a hole. */
function withCutOff(graph: FaceGraph, faces: Set<number>): Set<number> {
  const rest = graph.spread(faces, () => true);
  for (const face of faces) rest.delete(face);
  const [, ...lesser] = graph.groupsOf(rest).sort((a, b) => sizeOf(graph, b) - sizeOf(graph, a));
  return new Set([...faces, ...lesser.flatMap((group) => [...group])]);
}

const sizeOf = ({ joined }: FaceGraph, faces: Iterable<number>): number =>
  boxDiagonal(boxOfOutlines([...faces].map((face) => joined.outlines[face])));

const removeFeature: Removal = (graph, faces) => {
  const feature = featureAround(graph, faces);
  if (!feature) return undefined;
  // Seen from the underside of a knob, the whole part is a boss.
  const rest = [...graph.faces.keys()].filter((face) => !feature.has(face));
  return sizeOf(graph, feature) <= sizeOf(graph, rest) ? fillMouths(graph, feature) : undefined;
};

const extendNeighbours: Removal = (graph, faces, tolerance) => {
  // What stands on a removed face would be left in the air.
  if (graph.boundaryOf(faces).some(({ loop }) => loop.hole)) return undefined;
  return resurfaced(graph, removalOf(graph, faces), tolerance).shells[0];
};

const removeFilletChain: Removal = (graph, faces, tolerance) => {
  const chain = filletChain(graph, faces);
  return chain.size > faces.size ? extendNeighbours(graph, chain, tolerance) : undefined;
};

/** The walls and the floor of a pocket, a counterbore or a boss go, and the holes in that floor stay. */
async function levelFloor({ graph, tolerance, progress }: FaceEdit, faces: Set<number>): Promise<Edited | undefined> {
  const boundary = graph.boundaryOf(faces);
  const [rims, mouths] = [boundary.filter(({ loop }) => loop.hole), boundary.filter(({ loop }) => !loop.hole)];
  if (rims.length === 0 || mouths.length === 0) return undefined;
  const [floor, top] = [rims[0].face, mouths[0].other];
  const isSimple =
    rims.every(({ face }) => face === floor) && mouths.every(({ other, otherLoop }) => other === top && otherLoop.hole);
  const walls = new Set([...faces].filter((face) => face !== floor));
  if (!isSimple || !graph.isFlat(top) || graph.boundaryOf(walls).some(({ other }) => other !== top && other !== floor))
    return undefined;
  const [from, to] = [floor, top].map((face) => innerSample(graph.faces[face]));
  const offset = scale(from.normal, dot(subtract(to.point, from.point), from.normal));
  if (dot(from.normal, to.normal) < 1 - 1e-9) return undefined;
  const edited = await sweepFaces(graph, new Set([floor]), offset, tolerance, progress);
  const ids = new Set([...walls].map((face) => graph.faces[face].id));
  return edited?.shells.some((shell) => shell.faces.some(({ id }) => ids.has(id))) ? undefined : edited;
}
