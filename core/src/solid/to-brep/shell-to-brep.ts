import { distance } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { joinShell } from '../../shell/join/join-faces';
import { signedArea } from '../../shell/region/arc-queries';
import { closedChain } from '../../shell/region/curve-arcs';
import type { Face, Shell } from '../../shell/types';
import type { BrepCoedge, BrepEdge, BrepFace, BrepVertex } from '../brep/types';
import { CONFUSION } from '../brep/write-brep';
import { cornerOf, type EdgeEnd } from './corner';
import { edgeGeometry, poleGeometry } from './edge-geometry';
import { EdgeSide } from './edge-side';
import { recogniseSurface } from './recognise-surface';

/** Covers peaks of a gap between the places where it was measured. */
const MARGIN = 1.5;

/** A coedge, and where it starts on its face's boundary curve. */
interface Placed {
  coedge: BrepCoedge;
  at: number;
}

/** One CAD face for each of these smooth faces, sharing edges and vertices wherever they join. */
export function shellToBrep(shell: Shell): BrepFace[] {
  const { faces } = shell;
  const joined = joinShell(shell);
  const vertices: BrepVertex[] = joined.vertices.map((point) => ({ point, tolerance: CONFUSION }));
  const endsAt = vertices.map((): EdgeEnd[] => []);
  const placed = faces.map((): Placed[][] => []);

  for (const { uses, start, end, collapsed } of joined.edges) {
    const sides = uses.map(({ face, curve, from, to }) => new EdgeSide(faces[face], curve, [from, to]));
    for (const group of collapsed ? sides.map((side) => [side]) : [sides]) {
      const { path, range, trims, gap } = collapsed ? poleGeometry(group[0]) : edgeGeometry(group);
      const tolerance = Math.max(CONFUSION, MARGIN * gap);
      const edge: BrepEdge = { start: vertices[start], end: vertices[end], curve: path?.curve, range, tolerance };
      [start, end].forEach((vertex, share) => {
        const point = path?.pointAt(range[share]) ?? group[0].pointAt(share);
        endsAt[vertex].push({ point, tolerance, tangent: path?.tangentAt?.(range[share]) });
      });
      group.forEach((side, k) => {
        const { face, curve, from, to } = uses[sides.indexOf(side)];
        const trim = trims[k];
        const coedge = { edge, reversed: from > to, trim: trim && { curve: trim, range } };
        (placed[face][curve] ??= []).push({ coedge, at: Math.min(from, to) });
      });
    }
  }

  vertices.forEach((vertex, i) => {
    if (endsAt[i].length === 0) return;
    vertex.point = cornerOf(endsAt[i]);
    vertex.tolerance = Math.max(
      ...endsAt[i].map(({ point, tolerance }) => MARGIN * distance(point, vertex.point) + tolerance),
    );
  });
  return faces.map((face, i) => faceToBrep(face, placed[i]));
}

function faceToBrep(face: Face, placed: Placed[][]): BrepFace {
  const { surface, flips } = recogniseSurface(face.surface);
  let index = 0;
  const wires = faceLoops(face).map(({ hole, curves }) => {
    const wire = curves.flatMap(() => (placed[index++] ?? []).sort((a, b) => a.at - b.at).map(({ coedge }) => coedge));
    const anticlockwise = signedArea(closedChain(curves)) > 0 !== flips;
    return anticlockwise !== hole ? wire : wire.map((coedge) => ({ ...coedge, reversed: !coedge.reversed })).reverse();
  });
  return {
    id: face.id,
    material: face.material,
    surface,
    wires: surface.type === 'plane' ? wires.flatMap(flatWires) : wires,
    reversed: !!face.reversed !== flips,
  };
}

/** A disc or a ring that was made by revolving has a seam and a pole, which mean nothing on a plane. */
function flatWires(wire: BrepCoedge[]): BrepCoedge[][] {
  const open: BrepCoedge[][] = [[]];
  const closed: BrepCoedge[][] = [];
  const twice = wire.map(({ edge }) => edge).filter((edge, i, all) => all.indexOf(edge) !== i);
  // The two uses of a seam are like brackets: what lies between them is a wire of its own.
  const opened = new Set<BrepEdge>();
  for (const coedge of wire.filter(({ edge }) => edge.curve)) {
    if (!twice.includes(coedge.edge)) open[open.length - 1].push(coedge);
    else if (opened.has(coedge.edge)) closed.push(...open.splice(-1));
    else open.push([]);
    opened.add(coedge.edge);
  }
  return [...open, ...closed].filter((run) => run.length > 0);
}
