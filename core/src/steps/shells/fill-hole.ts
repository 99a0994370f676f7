import type { StepPart } from '../../document/construction/results';
import { asShell, isShell, shellGeometry } from '../../document/shell-geometry';
import { ModelError, unlessRefused } from '../../errors/model-error';
import { distance, type Vec3 } from '../../math/vec3';
import {
  chainEdges,
  edgesOfUse,
  nameBeside,
  pointOnEdge,
  reversesBeside,
  type Border,
  type BorderEdge,
} from '../../shell/border/border';
import { requireSeam, worstOf, type SeamMiss } from '../../shell/border/seam-miss';
import { materialSide, stretchCurve } from '../../shell/edges';
import { flipFace } from '../../shell/face';
import { developBorder } from '../../shell/fill/develop-border';
import { fittedFace } from '../../shell/fill/fitted-face';
import { tangentFill } from '../../shell/fill/tangent-fill';
import { edgeMiddle, joinShell, openEdges } from '../../shell/join/join-faces';
import { closestPointOnEdge } from '../../shell/locate';
import { withTopology } from '../../shell/join/store-topology';
import { combineShells } from '../../shell/topology';
import type { Face } from '../../shell/types';
import { reverseCurve } from '../../spline/curve/split';
import { choice, number } from '../options';
import { areLight } from '../preview/are-light';
import { defineStep } from '../step';
import { joinWhatMeets } from './join-objects';
import { joinedParts } from './joined-parts';
import { CONTACTS, pickedEdges, seamReport, type PickedEdges } from './picked-borders';

/** A tube's end needs a total curvature of 2π to close, and the outline of a flat sheet 4π. */
const MAX_HOLE_CURVATURE = 3 * Math.PI;

/** Picked edges that close up are a hole. Others stand for the opening that they lie on, and no picks for all holes. */
function holesOf({ joined, edges, reach }: PickedEdges): Border[] {
  const picked = chainEdges(edges.flat(), reach);
  if (picked.length > 0 && picked.every(({ closed }) => closed)) return picked;
  const middleOf = (edge: BorderEdge): Vec3 => pointOnEdge(edge, (edge.from + edge.to) / 2);
  const areTwins = (a: BorderEdge, b: BorderEdge): boolean => distance(middleOf(a), middleOf(b)) <= reach;
  const open = joined.map((each) => openEdges(each).flatMap(({ uses }) => edgesOfUse(each, uses[0])));
  // Where two of the objects meet there is no opening.
  const free = open.flatMap((own, slot) =>
    own.filter((edge) => !open.some((others, k) => k !== slot && others.some((other) => areTwins(edge, other)))),
  );
  const loops = chainEdges(free, reach).filter(({ closed }) => closed);
  if (picked.length === 0) {
    const holes = loops.filter((loop) => developBorder(loop).curvature < MAX_HOLE_CURVATURE);
    if (holes.length > 0) return holes;
    throw new ModelError(
      free.length > 0
        ? 'This has an outline, but no hole. Pick the edges to fill between.'
        : 'This is closed, so it has no hole to fill.',
    );
  }
  const holes = picked.map((border) => {
    const [first] = border.edges;
    const loop = border.closed ? border : loops.find((each) => each.edges.some((edge) => areTwins(edge, first)));
    if (loop) return loop;
    throw new ModelError('The picked edges do not go round a hole. Pick all of its sides.', [
      pointOnEdge(first, first.from),
    ]);
  });
  return [...new Set(holes)];
}

/** Flat if the hole is, and otherwise the thin plate that rests on its edges. */
function plainFill(hole: Border, tolerance: number): { face: Face; miss: SeamMiss } {
  const curves = hole.edges.map(({ face, edge, from, to }) => {
    const curve = stretchCurve(face, { curve: edge, from, to });
    return from < to ? curve : reverseCurve(curve);
  });
  const { face, deviation } =
    unlessRefused(() => fittedFace([curves], tolerance / 4)) ?? fittedFace([curves], tolerance);
  const place = pointOnEdge(hole.edges[0], hole.edges[0].from);
  const isReversed = materialSide({ face, edge: 0 }) > 0 === reversesBeside(hole.edges[0]);
  return {
    face: isReversed ? flipFace(face) : face,
    miss: { gap: { value: deviation, place }, angle: { value: 0, place } },
  };
}

export const fillHole = defineStep({
  title: 'Fill hole',
  summary:
    'Closes holes of any number of sides with faces that are tangent to their neighbours: all, or the picked ones.',
  inputs: { takes: 'surfaces', min: 1 },
  consumes: 'all',
  picks: 'edges',
  slow: true,
  options: {
    continuity: choice('Continuity', 'G1', { G0: CONTACTS.G0, G1: CONTACTS.G1 }),
    bulge: number('Bulge', 1, { min: 0.2, max: 2, step: 0.05, unless: { option: 'continuity', is: ['G0'] } }),
  },
  previewsExactly: areLight,
  build(context) {
    const { options, tolerance, inputs, provisional } = context;
    const picked = pickedEdges(context, {
      mustBeOpen: 'That edge has a face on both sides. Pick an edge of the hole.',
    });
    const holes = holesOf(picked);
    const fills = holes.map((hole, i) => {
      context.progress(i / holes.length, 'Filling');
      const { face, miss } =
        options.continuity === 'G1'
          ? tangentFill(hole, options.bulge, tolerance, provisional ? 1 : undefined)
          : plainFill(hole, tolerance);
      if (!provisional)
        requireSeam(miss, options.continuity, tolerance, 'Ask for G0, or divide the hole with a blend.');
      const [{ face: neighbour }] = hole.edges;
      const slot = picked.joined.findIndex(({ outlines }) => outlines.some((each) => each.face === neighbour));
      const { material } = neighbour;
      return { face: { id: nameBeside('fill', ...hole.edges), ...(material && { material }), ...face }, miss, slot };
    });
    const shells = picked.shells.map((shell, slot) => {
      const faces = fills.filter((fill) => fill.slot === slot).map(({ face }) => face);
      return faces.length > 0 ? shellGeometry(combineShells([withTopology(asShell(shell)), { faces }])) : shell;
    });
    const request = { shells, labels: inputs.map(({ label }) => label), documentTolerance: tolerance };
    const parts = joinedParts(request, joinWhatMeets(request));
    const [gap, angle] = (['gap', 'angle'] as const).map((key) => worstOf(fills.map(({ miss }) => miss[key])));
    if (!provisional) requireJoined(parts, holes, picked.reach);
    const report = seamReport({ gap, angle }, options.continuity, tolerance);
    return { parts, ...report, deviation: report.deviation + picked.deviation };
  },
});

function requireJoined(parts: StepPart[], holes: Border[], reach: number): void {
  const open = parts.flatMap(({ geometry }) => (isShell(geometry) ? openEdges(joinShell(asShell(geometry))) : []));
  const sides = holes.flatMap(({ edges }) => edges);
  const places = open.map(edgeMiddle).filter((point) =>
    sides.some((side) => {
      const { t, distance: gap } = closestPointOnEdge(side, point);
      return gap <= reach / 2 && (t - side.from) * (side.to - t) > 0;
    }),
  );
  if (places.length > 0)
    throw new ModelError('The fill does not join its neighbours at the marked edges. Raise the tolerance.', places);
}
