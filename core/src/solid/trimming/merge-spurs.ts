import { distance } from '../../math/vec3';
import type { BrepCoedge, BrepEdge, BrepFace } from '../brep/types';
import { facesByEdge } from '../brep/walk';
import { edgeSamples } from './edge-samples';
import { endVertex, startVertex } from './trim';
import { enclosesNothing } from './wires';

/**
 * Where a loop runs out along one edge and straight back along another that lies on it, the face has no width. The two
 * become one edge between the faces beyond them, and a face that has nothing else is left out.
 */
export function mergeSpurs(faces: readonly BrepFace[], tolerance: number): BrepFace[] {
  const users = facesByEdge(faces);
  const replacements = new Map<BrepEdge, { edge: BrepEdge; opposed: boolean }>();
  const dropped = new Set<BrepCoedge>();
  const merged = new Set<BrepEdge>();
  const isFree = ({ edge }: BrepCoedge): boolean => new Set(users.get(edge)).size === 2 && !merged.has(edge);
  for (const wire of faces.flatMap(({ wires }) => wires)) {
    wire.forEach((out, i) => {
      const back = wire[(i + 1) % wire.length];
      if (out === back || startVertex(out) !== endVertex(back) || startVertex(out) === endVertex(out)) return;
      if (!isFree(out) || !isFree(back) || !lieOnEachOther(out.edge, back.edge, tolerance)) return;
      replacements.set(back.edge, { edge: out.edge, opposed: out.reversed === back.reversed });
      for (const coedge of [out, back]) merged.add(coedge.edge);
      dropped.add(out).add(back);
    });
  }
  const replaced = (coedge: BrepCoedge): BrepCoedge => {
    const other = replacements.get(coedge.edge);
    return other ? { edge: other.edge, reversed: coedge.reversed !== other.opposed } : coedge;
  };
  return faces.flatMap((face) => {
    const wires = face.wires
      .map((wire) => wire.filter((coedge) => !dropped.has(coedge)).map(replaced))
      .filter((wire) => wire.length > 0);
    return wires.length === 0 && face.wires.length > 0 ? [] : { ...face, wires };
  });
}

function lieOnEachOther(a: BrepEdge, b: BrepEdge, tolerance: number): boolean {
  // Most such pairs are the halves of a circle, whose middles are far apart.
  const [first, second] = [a, b].map(edgeSamples).map(({ points }) => points[points.length >> 1]);
  return distance(first, second) < 0.9 * distance(a.start.point, a.end.point) && enclosesNothing([a, b], tolerance);
}
