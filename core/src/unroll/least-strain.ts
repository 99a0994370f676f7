import { BandMatrix } from '../math/band-matrix';
import { gaussLegendre } from '../math/quadrature';
import { cross, dot, length } from '../math/vec3';
import { isCollapsed, sideRow, SIDES } from '../shell/sides';
import { parameterAt, type Interval } from '../spline/basis';
import { insertKnots } from '../spline/knots/insert';
import { basisRow } from '../spline/knots/interpolate';
import { breakpoints, evenBreaks, rescaleKnots, spanIntervals, uniformKnots } from '../spline/knots/knot-vector';
import { editSurface, surfaceBasis } from '../spline/knots/spline';
import { netSize, surfaceDerivatives, surfaceDomain } from '../spline/surface/evaluate';
import { raiseSurfaceDegree } from '../spline/surface/knots';
import { netExtent } from '../spline/surface/patch-tree';
import type { Direction, NurbsSurface } from '../spline/types';
import type { Development } from './development';

const SPANS_ALONG = 16;
const SPANS_ACROSS = 8;
const MAX_NET_POINTS = 3000;
const MAX_ITERATIONS = 150;
/** What is trimmed away has only enough say to keep the equations solvable. */
const OUTSIDE_WEIGHT = 1e-4;
const POLE_WEIGHT = 1e7;
const CUT_CELL_PARTS = 3;
const MAX_DEGREE = 5;

type Region = (u: number, v: number) => boolean;

/** The gradients of the basis functions at a point, in a unit frame of the surface whose x is along ∂u. */
interface Sample {
  indices: number[];
  alongX: number[];
  alongY: number[];
  area: number;
  /** The rotation that the map is asked to have there. */
  cosine: number;
  sine: number;
}

/** The surface's own basis, refined, which has no error where that is flat. A heavy one gives way to plain cubics. */
function basisForMap(surface: NurbsSurface): NurbsSurface {
  const longer = netExtent(surface, 'u').length >= netExtent(surface, 'v').length ? 'u' : 'v';
  const refine = (coarse: NurbsSurface, direction: Direction): NurbsSurface => {
    const { degree, knots } = surfaceBasis(coarse, direction);
    const breaks = breakpoints(degree, knots);
    const step = (breaks[breaks.length - 1] - breaks[0]) / (direction === longer ? SPANS_ALONG : SPANS_ACROSS);
    const added = spanIntervals(degree, knots).flatMap((span) =>
      evenBreaks(Math.ceil((span[1] - span[0]) / step), span).slice(1, -1),
    );
    const raised = degree < 3 ? raiseSurfaceDegree(coarse, direction, 3) : coarse;
    return editSurface(raised, direction, (spline) => insertKnots(spline, added));
  };
  const refined = refine(refine(surface, 'u'), 'v');
  const isLight =
    refined.points.length <= 3 * MAX_NET_POINTS && Math.max(refined.degreeU, refined.degreeV) <= MAX_DEGREE;
  if (isLight) return refined;
  const [domain, knots] = [surfaceDomain(surface), uniformKnots(3, 32)];
  const [knotsU, knotsV] = [domain.u, domain.v].map((interval) => rescaleKnots(3, knots, interval));
  return { degreeU: 3, degreeV: 3, knotsU, knotsV, points: [] };
}

interface Node {
  t: number;
  weight: number;
  first: number;
  values: readonly number[];
  slopes: readonly number[];
}

function nodesIn(net: NurbsSurface, direction: Direction, span: Interval, parts: number): Node[] {
  const basis = surfaceBasis(net, direction);
  // With fewer points, some wiggles of the basis would cost nothing.
  const rule = gaussLegendre(basis.degree + 1);
  return spanIntervals(0, evenBreaks(parts, span)).flatMap((part) =>
    rule.nodes.map((node, k) => {
      const t = parameterAt(part, node);
      const [{ first, coefficients: values }, { coefficients: slopes }] = [basisRow(basis, t), basisRow(basis, t, 1)];
      return { t, weight: rule.weights[k] * (part[1] - part[0]), first, values, slopes };
    }),
  );
}

/** Pairs of nodes over the whole domain. They crowd in the cells that a trim cuts, to follow it. */
function quadrature(net: NurbsSurface, contains: Region): [Node, Node][] {
  const [columns, rows] = (['u', 'v'] as const).map((direction) => {
    const { degree, knots } = surfaceBasis(net, direction);
    return spanIntervals(degree, knots).map((span) => ({
      probes: [0.01, 0.5, 0.99].map((fraction) => parameterAt(span, fraction)),
      coarse: nodesIn(net, direction, span, 1),
      fine: nodesIn(net, direction, span, CUT_CELL_PARTS),
    }));
  });
  return rows.flatMap((row) =>
    columns.flatMap((column) => {
      const inside = row.probes.flatMap((v) => column.probes.map((u) => contains(u, v)));
      const rule = inside.includes(true) && inside.includes(false) ? 'fine' : 'coarse';
      return row[rule].flatMap((v) => column[rule].map((u): [Node, Node] => [u, v]));
    }),
  );
}

function samplesOf(surface: NurbsSurface, net: NurbsSurface, start: Development, contains: Region): Sample[] {
  const columns = netSize(net).u;
  return quadrature(net, contains).flatMap(([u, v]): Sample[] => {
    const { du, dv } = surfaceDerivatives(surface, u.t, v.t);
    const [speed, area] = [length(du), length(cross(du, dv))];
    if (!(area > 1e-9 * speed * length(dv))) return [];
    const terms = v.values.flatMap((b, j) =>
      u.values.map((a, i) => {
        const index = (v.first + j) * columns + u.first + i;
        const w = net.weights?.[index] ?? 1;
        return { index, value: w * a * b, byU: w * u.slopes[i] * b, byV: w * a * v.slopes[j] };
      }),
    );
    const [total, totalByU, totalByV] = (['value', 'byU', 'byV'] as const).map((key) =>
      terms.reduce((sum, term) => sum + term[key], 0),
    );
    const alongX = terms.map(({ value, byU }) => (byU - (value * totalByU) / total) / total / speed);
    const alongY = terms.map(
      ({ value, byV }, k) =>
        ((byV - (value * totalByV) / total) / total - (alongX[k] * dot(du, dv)) / speed) * (speed / area),
    );
    const [heading] = start.frameAt(u.t, v.t).headings;
    const weight = u.weight * v.weight * (contains(u.t, v.t) ? 1 : OUTSIDE_WEIGHT);
    const indices = terms.map(({ index }) => index);
    return [{ indices, alongX, alongY, area: area * weight, cosine: Math.cos(heading), sine: Math.sin(heading) }];
  });
}

function stiffness(surface: NurbsSurface, net: NurbsSurface, samples: Sample[]): BandMatrix {
  const { u: columns, v: rows } = netSize(net);
  const matrix = new BandMatrix(columns * rows, net.degreeV * columns + net.degreeU);
  for (const { indices, alongX, alongY, area } of samples) {
    for (let a = 0; a < indices.length; a++) {
      for (let b = 0; b <= a; b++)
        matrix.add(indices[a], indices[b], area * (alongX[a] * alongX[b] + alongY[a] * alongY[b]));
    }
  }
  for (const side of SIDES.filter((each) => isCollapsed(surface, each))) {
    const row = sideRow(columns, rows, side);
    row.slice(1).forEach((index, i) => {
      matrix.add(index, index, POLE_WEIGHT);
      matrix.add(row[i], row[i], POLE_WEIGHT);
      matrix.add(index, row[i], -POLE_WEIGHT);
    });
  }
  // Holding one point takes away the freedom to slide.
  const held = Math.floor(rows / 2) * columns + Math.floor(columns / 2);
  matrix.add(held, held, 1);
  return matrix;
}

/** Turns each sample to the rotation nearest to the map's derivative, and gives the energy that is left. */
function fitRotations(samples: Sample[], x: Float64Array, y: Float64Array): number {
  let energy = 0;
  for (const sample of samples) {
    const { indices, alongX, alongY } = sample;
    let [xx, xy, yx, yy] = [0, 0, 0, 0];
    for (let k = 0; k < indices.length; k++) {
      xx += alongX[k] * x[indices[k]];
      xy += alongY[k] * x[indices[k]];
      yx += alongX[k] * y[indices[k]];
      yy += alongY[k] * y[indices[k]];
    }
    const size = Math.sqrt((xx + yy) ** 2 + (yx - xy) ** 2) || 1;
    const [cosine, sine] = [(xx + yy) / size, (yx - xy) / size];
    sample.cosine = cosine;
    sample.sine = sine;
    energy += sample.area * ((xx - cosine) ** 2 + (xy + sine) ** 2 + (yx - sine) ** 2 + (yy - cosine) ** 2);
  }
  return energy;
}

/**
 * The flat surface, on the same parameters, with the least sum of squared principal strains over what `contains`
 * accepts. It is the local/global iteration for as-rigid-as-possible maps, in a spline basis so that outlines are smooth.
 */
export function leastStrainMap(surface: NurbsSurface, start: Development, contains: Region): NurbsSurface | undefined {
  const net = basisForMap(surface);
  const samples = samplesOf(surface, net, start, contains);
  const matrix = stiffness(surface, net, samples);
  if (!matrix.factor()) return undefined;
  const count = netSize(net).u * netSize(net).v;
  const [x, y] = [new Float64Array(count), new Float64Array(count)];
  for (let iteration = 0, previous = Infinity; iteration < MAX_ITERATIONS; iteration++) {
    x.fill(0);
    y.fill(0);
    for (const { indices, alongX, alongY, area, cosine, sine } of samples) {
      for (let k = 0; k < indices.length; k++) {
        x[indices[k]] += area * (cosine * alongX[k] - sine * alongY[k]);
        y[indices[k]] += area * (sine * alongX[k] + cosine * alongY[k]);
      }
    }
    matrix.substitute([x, y]);
    const energy = fitRotations(samples, x, y);
    if (energy > (1 - 1e-5) * previous) break;
    previous = energy;
  }
  return { ...net, points: [...x].flatMap((value, i) => [value, y[i], 0]) };
}
