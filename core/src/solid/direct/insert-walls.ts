// Puts walls between flat faces and some of their neighbours, by changing the topology alone.

import { transformPoints, translation } from '../../math/affine';
import { groupBy } from '../../math/group-by';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { nameJoint } from '../../shell/derived-names';
import { stretchCurve } from '../../shell/edges';
import { faceLoops, rectLoop } from '../../shell/face';
import { storedShell } from '../../shell/join/store-topology';
import type { JoinedUse } from '../../shell/join/types';
import { nameFaces } from '../../shell/name-faces';
import type { Vec2 } from '../../shell/region/arc';
import { parameterLine, withEnds } from '../../shell/region/curve-arcs';
import { NEARLY_TANGENT } from '../../shell/resurface/meet';
import { Support } from '../../shell/resurface/support';
import type { Coedge, Edge, Face, Shell } from '../../shell/types';
import { extrudeCurve } from '../../spline/construct/extrude';
import { curveDomain, curveEnd, curveStart } from '../../spline/curve/evaluate';
import { reverseCurve, subCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { Adjacency, FaceGraph } from './face-graph';

/** Where a wall ends on a neighbour, the edge between them is at most this many times as long as the wall is high. */
const MAX_SLANT = 20;

/** 0 is the start of a coedge, run with its picked face on the left as seen from the front, and 1 is its end. */
type End = 0 | 1;

/**
 * Gives each of the `walled` edges a wall along the offset, of which only a fraction is built. With all of it, every
 * edge of the picked faces must be walled, and they move to the top. With less, they stay where they are, and the
 * other neighbours get a stub of an edge with each wall: a shell with slight gaps, from which `resurface` can start.
 * There is no result if the boundary touches itself at the end of a wall.
 */
export function insertWalls(
  graph: FaceGraph,
  picked: ReadonlySet<number>,
  walled: ReadonlySet<Adjacency>,
  offset: Vec3,
  fraction: number,
): Shell | undefined {
  return new WallInserter(graph, picked, offset, fraction).insert(walled);
}

class WallInserter {
  private readonly faces: Face[];
  /** A copy of the topology. Its edges are in the order of the joined ones. */
  private readonly edges: Edge[];
  private readonly vertices: { tolerance: number }[];
  private readonly coedges = new Map<JoinedUse, Coedge>();
  private readonly stubs: Stub[] = [];
  private readonly slack: number;

  constructor(
    private readonly graph: FaceGraph,
    private readonly picked: ReadonlySet<number>,
    private readonly offset: Vec3,
    private readonly fraction: number,
  ) {
    const { joined } = graph;
    const { topology } = storedShell(joined);
    this.faces = [...graph.faces];
    [this.edges, this.vertices] = [topology.edges, topology.vertices];
    [...joined.edges, ...joined.idleEdges].forEach(({ uses }, edge) =>
      uses.forEach((use, side) => this.coedges.set(use, this.edges[edge].uses[side])),
    );
    this.slack = joined.tolerance + (fraction < 1 ? 2 * MAX_SLANT * fraction * length(offset) : 0);
  }

  insert(walled: ReadonlySet<Adjacency>): Shell | undefined {
    const { graph, picked, faces, edges, vertices } = this;
    const boundary = graph.boundaryOf(picked);
    const [leaving, arriving] = ([0, 1] as const).map((end) => groupBy(boundary, (each) => this.vertexAt(each, end)));
    const corners = new Set([...walled].flatMap(({ edge }) => [edge.start, edge.end]));
    const walls = new Map([...walled].map((each) => [each, this.wallAlong(each)]));
    const tops = new Map([...corners].map((vertex) => [vertex, vertices.push({ tolerance: this.slack }) - 1]));
    const sides: Edge[] = [];
    for (const [vertex, top] of tops) {
      const pair = [...(leaving.get(vertex) ?? []), ...(arriving.get(vertex) ?? [])];
      if (pair.length !== 2) return undefined;
      const uses = ([0, 1] as const).map((end) => {
        const wall = walls.get(pair[end]);
        return wall ? sideOf(wall, end === 0 ? 3 : 1) : this.stubOn(pair[end], end, pair[1 - end]);
      });
      sides.push({ uses, start: vertex, end: top, tolerance: this.slack });
    }
    const bottoms = [...walls].map(([adjacency, wall]) => this.cutOpen(adjacency, wall));
    [...graph.joined.edges, ...graph.joined.idleEdges].forEach(({ uses, start, end }, index) => {
      if (!uses.some(({ face }) => picked.has(face))) return;
      Object.assign(edges[index], { start: tops.get(start) ?? start, end: tops.get(end) ?? end });
      edges[index].tolerance += this.slack;
    });
    for (const [face, stubs] of groupBy(this.stubs, ({ beside }) => beside.face))
      faces[face] = this.withStubs(face, stubs);
    for (const face of this.fraction < 1 ? [] : picked) {
      const { surface } = faces[face];
      const points = transformPoints(translation(this.offset), surface.points);
      faces[face] = { ...faces[face], surface: { ...surface, points } };
    }
    const names = [
      ...faces.map((name) => ({ name, rank: 0 })),
      ...[...walled].map(({ face, other, middle }) => ({
        name: nameJoint('wall', [graph.faces[face], graph.faces[other]], [middle]),
        rank: 1,
      })),
    ];
    const topology = { edges: [...edges, ...bottoms, ...sides], vertices };
    return nameFaces({ faces: [...faces, ...walls.values()], topology }, names);
  }

  /** Whether the picked face's trim rises from the coedge's start to its end. */
  private rises({ use, face }: Adjacency): boolean {
    return use.trim.faceOnLeft !== Boolean(this.graph.faces[face].reversed);
  }

  /** Whether the edge runs from the coedge's start to its end. */
  private isForwards(adjacency: Adjacency): boolean {
    return adjacency.use.from < adjacency.use.to === this.rises(adjacency);
  }

  private vertexAt(adjacency: Adjacency, end: End): number {
    return this.isForwards(adjacency) === (end === 0) ? adjacency.edge.start : adjacency.edge.end;
  }

  private parameterAt(adjacency: Adjacency, use: JoinedUse, end: End): number {
    return this.isForwards(adjacency) === (end === 0) ? use.from : use.to;
  }

  private wallAlong(adjacency: Adjacency): Face {
    const { face, use } = adjacency;
    const stretch = stretchCurve(this.graph.faces[face], use);
    const curve = this.rises(adjacency) ? stretch : reverseCurve(stretch);
    const [from, to] = curveDomain(curve);
    return {
      id: `new wall ${face} ${use.curve} ${use.from}`,
      surface: extrudeCurve(curve, this.offset),
      loops: this.fraction < 1 ? [rectLoop([from, 0, to, this.fraction])] : [],
    };
  }

  /** Joins the picked face to the top of the wall, and gives the edge between its foot and the neighbour. */
  private cutOpen(adjacency: Adjacency, wall: Face): Edge {
    const { edge, otherUse } = adjacency;
    const stored = this.edges[this.graph.joined.edges.indexOf(edge)];
    const [foot, top] = [0, 2].map((side) => {
      const coedge = sideOf(wall, side);
      return this.isForwards(adjacency) ? coedge : { ...coedge, from: coedge.to, to: coedge.from };
    });
    const side = edge.uses.indexOf(otherUse);
    const bottom = { ...stored, uses: [stored.uses[side], foot], tolerance: stored.tolerance + this.slack };
    stored.uses = stored.uses.with(side, top);
    return bottom;
  }

  /** The edge on which a wall ends, on the neighbour that carries on from it. */
  private stubOn(adjacency: Adjacency, end: End, walled: Adjacency): Coedge {
    const { other, otherUse } = adjacency;
    const { surface, id = '' } = this.graph.faces[other];
    const t = this.parameterAt(adjacency, otherUse, end);
    otherUse.trim.curve.evaluate(t);
    const support = new Support(surface, 1, 0);
    const { uv, point, normal } = support.at([otherUse.trim.curve.u, otherUse.trim.curve.v]);
    const direction = normalize(this.offset);
    const heading = walled.use.trim.tangentAt(this.parameterAt(walled, walled.use, end === 0 ? 1 : 0));
    const common = cross(normal, normalize(cross(heading, direction)));
    const way = length(common) > NEARLY_TANGENT ? common : subtract(direction, scale(normal, dot(normal, direction)));
    const rise = dot(normalize(way), direction);
    const slant = Math.sign(rise) * Math.min(MAX_SLANT, 1 / Math.abs(rise));
    const tip = support.project(addScaled(point, normalize(way), slant * this.fraction * length(this.offset)), uv).uv;
    const coedge = { face: id, curve: NaN, from: 0, to: 1 };
    this.stubs.push({ beside: otherUse, isAfter: t === Math.max(otherUse.from, otherUse.to), tip, coedge });
    return coedge;
  }

  /** Each use gets a trim curve of its own, so that a stub can stand between any two. */
  private withStubs(index: number, stubs: readonly Stub[]): Face {
    const face = this.faces[index];
    const uses = groupBy(
      [...this.coedges].filter(([use]) => use.face === index).sort(([a], [b]) => a.from + a.to - b.from - b.to),
      ([use]) => use.curve,
    );
    let [old, count] = [0, 0];
    const trimsOf = (whole: NurbsCurve, use: JoinedUse, coedge: Coedge): NurbsCurve[] => {
      const curve = subCurve(whole, Math.min(use.from, use.to), Math.max(use.from, use.to));
      const [start, end] = [curveStart(curve), curveEnd(curve)].map(([u, v]): Vec2 => [u, v]);
      const [before, after] = [false, true].map((is) => stubs.find((s) => s.beside === use && s.isAfter === is));
      if (before) before.coedge.curve = count++;
      coedge.curve = count++;
      if (after) Object.assign(after.coedge, { curve: count++, from: 1, to: 0 });
      return [
        ...(before ? [parameterLine(start, before.tip)] : []),
        withEnds(curve, before?.tip ?? start, after?.tip ?? end),
        ...(after ? [parameterLine(after.tip, end)] : []),
      ];
    };
    const loops = faceLoops(face).map(({ hole, curves }) => ({
      hole,
      curves: curves.flatMap((whole) => (uses.get(old++) ?? []).flatMap(([use, own]) => trimsOf(whole, use, own))),
    }));
    return { ...face, loops };
  }
}

/** A short new trim at one end of a use, from that end to `tip`. */
interface Stub {
  beside: JoinedUse;
  /** In the order of the loop. */
  isAfter: boolean;
  tip: Vec2;
  coedge: Coedge;
}

/** One of a wall's sides 0 to 3, run the way that u or v rises. */
function sideOf(wall: Face, side: number): Coedge {
  const [start, end] = curveDomain(faceLoops(wall)[0].curves[side]);
  const [from, to] = side < 2 ? [start, end] : [end, start];
  return { face: wall.id ?? '', curve: side, from, to };
}
