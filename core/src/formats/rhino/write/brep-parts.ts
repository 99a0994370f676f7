import { distance, type Vec3 } from '../../../math/vec3';
import { faceLoops } from '../../../shell/face';
import { connectedParts, type ConnectedPart } from '../../../shell/join/connected-parts';
import { joinDerived } from '../../../shell/join/derive-shell';
import type { JoinedEdge, JoinedFaces } from '../../../shell/join/types';
import { signedArea } from '../../../shell/region/arc-queries';
import { closedChain } from '../../../shell/region/curve-arcs';
import type { Face, Shell } from '../../../shell/types';
import { curveToSpline } from '../../../solid/from-brep/curve-to-spline';
import { edgePath } from '../../../solid/to-brep/edge-geometry';
import { EdgeSide } from '../../../solid/to-brep/edge-side';
import { smoothFaces } from '../../../solid/to-brep/kinks';
import { weldCurves } from '../../../solid/weld-loop';
import { curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { clampCurve, reverseCurve } from '../../../spline/curve/split';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { isoFlag, isOnSide, levelTrims } from './iso-trims';

export interface PartVertex {
  point: Vec3;
  tolerance: number;
}

export interface PartEdge {
  curve: NurbsCurve;
  ends: PartVertex[];
  tolerance: number;
}

export interface PartTrim {
  /** It runs with the face on its left. */
  curve: NurbsCurve;
  ends: PartVertex[];
  /** Absent along a pole. */
  edge?: PartEdge;
  /** It runs against its edge. */
  opposed: boolean;
}

export interface PartFace {
  surface: NurbsSurface;
  reversed: boolean;
  /** The outer one first. */
  loops: PartTrim[][];
}

export interface BrepPart {
  faces: PartFace[];
  closed: boolean;
}

/** A trim, and where it starts on its face's boundary curve. A slit's is null. */
interface Placed {
  trim: PartTrim | null;
  edge: JoinedEdge;
  at: number;
}

/** A shell as Rhino wants it: smooth faces of one region each, and its closed parts apart from its open ones. */
export function brepParts(shell: Shell, divide: (face: Face) => Face[]): BrepPart[] {
  const joined = joinDerived(
    shell,
    shell.faces.map((face) => divide(face).flatMap(smoothFaces)),
  );
  const placed = placeTrims(joined);
  const facesOf = ({ indices, flips }: ConnectedPart): PartFace[] =>
    indices.flatMap((index, i) => {
      const { face } = joined.outlines[index];
      const loops = loopsOf(face, placed[index]);
      return loops.length > 0 ? { surface: face.surface, reversed: Boolean(face.reversed) !== flips[i], loops } : [];
    });
  const parts = connectedParts(joined);
  return [true, false]
    .map((closed) => ({ closed, faces: parts.filter((part) => part.closed === closed).flatMap(facesOf) }))
    .filter(({ faces }) => faces.length > 0);
}

/** For each face, and each of its boundary curves. */
function placeTrims({ outlines, edges, idleEdges, vertices: points }: JoinedFaces): Placed[][][] {
  const vertices = points.map((point) => ({ point, tolerance: 0 }));
  const placed = outlines.map((): Placed[][] => []);
  for (const edge of edges) {
    const ends = [vertices[edge.start], vertices[edge.end]];
    const sides = edge.uses.map(({ face, curve, from, to }) => new EdgeSide(outlines[face].face, curve, [from, to]));
    const shared = edge.collapsed ? undefined : edgeOf(sides, ends, edge.gap);
    edge.uses.forEach(({ face, curve, from, to }, k) => {
      const trim = { curve: sides[k].trim, ends, edge: shared, opposed: false };
      (placed[face][curve] ??= []).push({ trim: from < to ? trim : turned(trim), edge, at: Math.min(from, to) });
      ends.forEach((vertex, end) => {
        const gap = distance(vertex.point, sides[k].pointAt(end));
        vertex.tolerance = Math.max(vertex.tolerance, 1.5 * gap);
      });
    });
  }
  for (const edge of idleEdges.filter(({ collapsed }) => !collapsed)) {
    for (const { face, curve, from, to } of edge.uses)
      (placed[face][curve] ??= []).push({ trim: null, edge, at: Math.min(from, to) });
  }
  return placed;
}

/** None if it is so short that its ends became one vertex. */
function edgeOf(sides: EdgeSide[], ends: PartVertex[], gap: number): PartEdge | undefined {
  if (ends[0] === ends[1]) {
    const [start, middle, end] = sides[0].points(2);
    if (distance(start, middle) <= 2 * Math.max(gap, distance(start, end))) return undefined;
  }
  const { path, tolerance } = edgePath(sides);
  const curve = clampCurve(curveToSpline(path.curve, path.range).spline);
  if (ends[0] !== ends[1]) return { curve, ends, tolerance: 1.5 * gap + 2 * tolerance };
  // An edge that ends where it starts must do so to the last digit.
  const points = [...curve.points.slice(0, -3), ...curve.points.slice(0, 3)];
  const opening = distance(curveStart(curve), curveEnd(curve));
  return { curve: { ...curve, points }, ends, tolerance: 1.5 * gap + 2 * tolerance + opening };
}

const turned = ({ curve, ends, edge, opposed }: PartTrim): PartTrim => ({
  curve: reverseCurve(curve),
  ends: ends.toReversed(),
  edge,
  opposed: !opposed,
});

function loopsOf(face: Face, placed: (Placed[] | undefined)[]): PartTrim[][] {
  let index = 0;
  const loops = faceLoops(face)
    .flatMap(({ curves }) => withoutSlits(curves.flatMap(() => (placed[index++] ?? []).sort((a, b) => a.at - b.at))))
    .map((trims) => welded(trims, face.surface))
    .filter((trims) => trims.length > 0)
    .map((trims) => ({ trims, area: signedArea(closedChain(trims.map(({ curve }) => curve))) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  return loops.map(({ trims, area }, i) => (area > 0 === (i === 0) ? trims : trims.map(turned).reverse()));
}

/** The two uses of a slit are like brackets: what lies between them is a loop of its own. */
function withoutSlits(loop: Placed[]): PartTrim[][] {
  const open: PartTrim[][] = [[]];
  const closed: PartTrim[][] = [];
  const entered = new Set<JoinedEdge>();
  for (const { trim, edge } of loop) {
    if (trim) open[open.length - 1].push(trim);
    else if (entered.has(edge)) closed.push(...open.splice(-1));
    else open.push([]);
    entered.add(edge);
  }
  return [...open, ...closed].filter((trims) => trims.length > 0);
}

/** Trims meet exactly, those along the parameters are plain lines, and only a side of the domain may be a pole. */
function welded(loop: PartTrim[], surface: NurbsSurface): PartTrim[] {
  const kept = levelTrims(
    loop.map(({ curve }) => clampCurve(curve)),
    surface,
  )
    .map((curve, i) => ({ ...loop[i], curve }))
    .filter(({ curve, edge }) => edge ?? isOnSide(isoFlag(curve, surface)));
  let vertex = kept.at(0)?.ends[0];
  return weldCurves(
    kept.map(({ curve }) => curve),
    surface,
  ).flatMap(({ curve, source }) => {
    if (source < 0) return vertex ? { curve, ends: [vertex, vertex], opposed: false } : [];
    vertex = kept[source].ends[1];
    return { ...kept[source], curve };
  });
}
