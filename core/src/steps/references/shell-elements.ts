import { angleBetween, distance, scale, subtract, type Vec3 } from '../../math/vec3';
import { isoline, stretchCurve } from '../../shell/edges';
import { boundaryCurves } from '../../shell/face';
import { heldCells, sourcesAt, sourcesOf } from '../../shell/face-sources';
import { runsForwards } from '../../shell/join/connected-parts';
import { joinShell, pointOnUse } from '../../shell/join/join-faces';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import { closestPointOnFace, closestPointOnFaces } from '../../shell/locate';
import type { FaceOutline } from '../../shell/outline/face-outline';
import type { Face, Shell } from '../../shell/types';
import { reverseCurve } from '../../spline/curve/split';
import { CORNER_ANGLE } from '../../spline/kink-angles';
import { evenBreaks } from '../../spline/knots/knot-vector';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { EdgeElement, Elements, FaceElement, SideSources } from './types';

/** Avoid 1/2, 1/4, ...: other edges and cells often end there. */
const fractions = (count: number): number[] => Array.from({ length: count }, (_, i) => (i + 0.4813) / count);
const SOURCE_FRACTIONS = fractions(16);
const ANGLE_FRACTIONS = fractions(5);
const TANGENT_STEP = 1e-5;

export function shellElements(shell: Shell): Elements {
  const joined = joinShell(shell);
  const joinedEdges = joined.edges.filter(({ collapsed }) => !collapsed).map((edge) => withFaceOnLeft(joined, edge));
  const edges = joinedEdges.map((edge) => edgeElement(joined, edge));
  return {
    faces: joined.outlines.map(faceElement),
    edges,
    continuations: continuationsOf(joinedEdges, edges),
    isCage: false,
    nearestFace: (point) => closestPointOnFaces(shell.faces, point).face,
  };
}

export function faceElement({ face, trims }: FaceOutline): FaceElement {
  return {
    sources() {
      const [cells, all] = [heldCells(face), [...sourcesOf(face)]];
      return { own: cells.length > 1 ? [...new Set(cells.map(({ names }) => names[0]))] : all, all };
    },
    points: () => trims.flatMap((trim) => trim.parameters.map((_, i) => trim.sampleAt(i))),
    closestTo: (point) => closestPointOnFace(face, point).point,
  };
}

function withFaceOnLeft(joined: JoinedFaces, edge: JoinedEdge): JoinedEdge {
  if (runsForwards(joined, edge.uses[0])) return edge;
  const uses = edge.uses.map((use) => ({ ...use, from: use.to, to: use.from }));
  return { ...edge, uses, start: edge.end, end: edge.start };
}

function edgeElement(joined: JoinedFaces, { uses }: JoinedEdge): EdgeElement {
  const [use] = uses;
  const faces = uses.map(({ face }) => joined.outlines[face].face);
  const [low, high] = [Math.min(use.from, use.to), Math.max(use.from, use.to)];
  const points = (): Vec3[] => evenBreaks(16, [low, high]).map((t) => use.trim.pointAt(t));
  return {
    kind: uses.length === 1 ? 'open' : isSharp(joined, uses) ? 'sharp' : 'smooth',
    faces: uses.map(({ face }) => face),
    numbers: uses.map(({ face, curve }) => [face, curve]),
    sources() {
      const border = uses.length === 1 ? [borderName(faces[0], use.curve)] : [];
      return SOURCE_FRACTIONS.map((fraction) => {
        const [left, right = { own: border, all: border }] = uses.map((each, side) =>
          sourcesOnUse(faces[side], each, fraction),
        );
        return [left, right];
      });
    },
    points,
    innerPoints() {
      const breaks = [low, ...use.trim.corners.filter((t) => t > low && t < high), high];
      return breaks.slice(1).map((end, i) => use.trim.pointAt(breaks[i] + 0.4813 * (end - breaks[i])));
    },
    closestTo: (point) => use.trim.pointAt(footOn(use, point)),
    curve: () => (use.from < use.to ? stretchCurve(faces[0], use) : reverseCurve(stretchCurve(faces[0], use))),
  };
}

function footOn({ trim, from, to }: JoinedUse, point: Vec3, guess = from): number {
  const bound = distance(trim.pointAt(guess), point);
  return trim.footWithin(point, Math.min(from, to), Math.max(from, to), bound)?.t ?? guess;
}

function sourcesOnUse(face: Face, { trim, from, to }: JoinedUse, fraction: number): SideSources {
  trim.curve.evaluate(from + fraction * (to - from));
  const all = sourcesAt(face, trim.curve.u, trim.curve.v);
  return { own: heldCells(face).length > 1 ? all.slice(0, 1) : all, all };
}

/** The open edges of one face have the same sources, so the side of its surface tells them apart, however it is turned. */
function borderName(face: Face, curve: number): string {
  // The faces of a cage get other parameters when it is tiled anew.
  const line = face.sources ? undefined : isoline(face.surface, boundaryCurves(face)[curve]);
  const end = line ? surfaceDomain(face.surface)[line.fixed].indexOf(line.value) : -1;
  return line && end >= 0 ? `open ${line.fixed}${end}` : 'open';
}

function isSharp(joined: JoinedFaces, [first, second]: JoinedUse[]): boolean {
  const normalAt = (use: JoinedUse, t: number): Vec3 => {
    use.trim.evaluate(t);
    const { nx, ny, nz } = use.trim.surface;
    return scale([nx, ny, nz], joined.outlines[use.face].face.reversed ? -1 : 1);
  };
  const agreement = runsForwards(joined, second) ? -1 : 1;
  return ANGLE_FRACTIONS.some((fraction) => {
    const [own, guess] = [first, second].map(({ from, to }) => from + fraction * (to - from));
    const other = footOn(second, first.trim.pointAt(own), guess);
    return angleBetween(normalAt(first, own), scale(normalAt(second, other), agreement)) > CORNER_ANGLE;
  });
}

/** Two edges of one kind carry on from each other if they are in line, and no third one is. */
function continuationsOf(joinedEdges: JoinedEdge[], edges: EdgeElement[]): Map<number, number> {
  const meetings = new Map<string, { end: number; heading: Vec3 }[]>();
  joinedEdges.forEach(({ uses: [use], start, end }, edge) => {
    [start, end].forEach((vertex, side) => {
      const heading = subtract(pointOnUse(use, Math.abs(side - TANGENT_STEP)), pointOnUse(use, side));
      const key = `${vertex} ${edges[edge].kind}`;
      meetings.set(key, [...(meetings.get(key) ?? []), { end: 2 * edge + side, heading }]);
    });
  });
  const continuations = new Map<number, number>();
  for (const ends of meetings.values()) {
    const inLine = ends.map(({ heading }) =>
      [...ends.keys()].filter((other) => angleBetween(heading, ends[other].heading) > Math.PI - CORNER_ANGLE),
    );
    inLine.forEach((others, own) => {
      if (others.length === 1 && inLine[others[0]].length === 1) continuations.set(ends[own].end, ends[others[0]].end);
    });
  }
  return continuations;
}
