import { ModelError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { withFaceIds } from '../../shell/face-ids';
import { boxOfOutlines, defaultJoinTolerance, joinOutlines } from '../../shell/join/join-faces';
import { storedShell } from '../../shell/join/store-topology';
import { outlineFace } from '../../shell/outline/face-outline';
import type { Coedge, Edge, Shell } from '../../shell/types';
import { chainCurves, joinChain } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { looseBox } from '../body';
import type { BrepEdge, BrepFace, BrepShape, BrepVertex } from '../brep/types';
import { facesByEdge, simpleShapes } from '../brep/walk';
import { curveToSpline } from './curve-to-spline';
import { faceFromBrep } from './face-from-brep';

/** Gaps up to this share of a body's diagonal are bridged where its source says that the edges are one. */
const WIDEST_GAP = 0.01;

export interface BodyOptions {
  /** An edge that has one face is meant to be open, however close it lies to another. */
  keepOpenEdges?: boolean;
}

/**
 * It keeps the edges and vertices that the faces share. What they do not share is joined by distance. With `skip`, a
 * face that cannot be converted goes there.
 */
export function bodyFromBrep(
  source: readonly BrepFace[],
  skip?: (error: ModelError) => void,
  { keepOpenEdges }: BodyOptions = {},
): Shell {
  const converted = source.flatMap((face) => {
    try {
      return faceFromBrep(face);
    } catch (error) {
      if (!skip || !(error instanceof ModelError)) throw error;
      skip(error);
      return [];
    }
  });
  const faces = withFaceIds(converted.map(({ face }) => face));
  if (faces.length === 0) return { faces };
  const usesOf = new Map<BrepEdge, Coedge[]>();
  converted.forEach(({ placed }, index) => {
    for (const { edge, ...place } of placed)
      usesOf.set(edge, [...(usesOf.get(edge) ?? []), { face: faces[index].id ?? '', ...place }]);
  });
  const users = facesByEdge(source);
  const vertices = new Map<BrepVertex, number>();
  const numberOf = (vertex: BrepVertex): number => vertices.get(vertex) ?? vertices.set(vertex, vertices.size).size - 1;
  const widest = WIDEST_GAP * boxDiagonal(looseBox([{ faces }]));
  let orphaned = 0;
  const edges = [...usesOf].flatMap(([edge, uses]): Edge[] => {
    const shared = {
      start: numberOf(edge.start),
      end: numberOf(edge.end),
      tolerance: Math.min(edge.tolerance, widest),
    };
    if (!edge.curve) return uses.map((use) => ({ ...shared, uses: [use], kind: 'collapsed' }));
    if (uses.length === 2 || (keepOpenEdges && users.get(edge)?.length === 1)) return [{ ...shared, uses }];
    // The faces beside one that was skipped must meet each other.
    if (uses.length !== users.get(edge)?.length) orphaned = Math.max(orphaned, Math.min(widest, 4 * looseness(edge)));
    return [];
  });
  const topology = { edges, vertices: [...vertices.keys()].map(({ tolerance }) => ({ tolerance })) };
  const outlines = faces.map(outlineFace);
  const joinTolerance = Math.max(defaultJoinTolerance(boxOfOutlines(outlines)), orphaned);
  // Declared tolerances can be too hopeful, so the gaps are measured.
  return storedShell(joinOutlines(outlines, { topology, joinTolerance }, { allowance: widest }));
}

const looseness = ({ start, end, tolerance }: BrepEdge): number => Math.max(tolerance, start.tolerance, end.tolerance);

/** One curve for each edge that belongs to no face. */
export function curvesFromBrep(shape: BrepShape): NurbsCurve[] {
  return simpleShapes(shape)
    .flatMap((part) => (part.type === 'wire' ? part.edges : []))
    .flatMap(({ curve, range }) => (curve && range[0] < range[1] ? curveToSpline(curve, range).spline : []));
}

/** As `curvesFromBrep`, with edges that meet end to end joined. */
export function joinedCurvesFromBrep(shape: BrepShape): NurbsCurve[] {
  const edges = simpleShapes(shape).flatMap((part) => (part.type === 'wire' ? part.edges : []));
  const tolerance = 2 * edges.reduce((most, edge) => Math.max(most, looseness(edge)), 0);
  return chainCurves(curvesFromBrep(shape), tolerance).map(joinChain);
}
