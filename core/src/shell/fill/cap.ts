import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { boundaryPatch } from '../../spline/construct/boundary-patch';
import { ruledSurface } from '../../spline/construct/loft';
import { smoothPieces } from '../../spline/curve/corners';
import { curveEnd, curveSize, curveStart } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { stretchCurve } from '../edges';
import { joinShell, openEdges } from '../join/join-faces';
import type { Face, Shell } from '../types';
import { facesWithinLoops, fitPlane } from './planar-faces';

/** Beyond this many edges, an opening that is not flat is left alone. */
const MAX_EDGES_TO_DIVIDE = 16;

export interface Caps {
  faces: Face[];
  /** The edges of the openings that could not be closed. */
  leftOpen: NurbsCurve[][];
}

/**
 * Faces that close a shell's openings. Flat openings get flat faces, with holes where one lies inside another.
 * An opening that is not flat gets a patch, or two faces if it turns a corner, as a hull's deck and transom do.
 */
export function capOpenings(shell: Shell): Caps {
  const { faces } = shell;
  const joined = joinShell(shell);
  const { tolerance } = joined;
  const curves = openEdges(joined).map(({ uses: [use] }) => stretchCurve(faces[use.face], use));
  // An edge shorter than the gaps that a chain may bridge would pass for a loop of its own.
  const loops = chainCurves(
    curves.filter((curve) => curveSize(curve) > 2 * tolerance),
    2 * tolerance,
  );
  const flat = loops.filter((loop) => loop.closed && fitPlane(loop.curves).deviation <= tolerance / 2);
  const caps: Caps = {
    faces: facesWithinLoops(
      flat.map((loop) => loop.curves),
      tolerance,
    ),
    leftOpen: [],
  };
  for (const loop of loops.filter((each) => !flat.includes(each))) {
    const filled = loop.closed ? fillBentLoop(loop.curves, tolerance) : undefined;
    if (filled) caps.faces.push(...filled);
    else caps.leftOpen.push(loop.curves);
  }
  return caps;
}

/** Of all ways to fill the loop whole or across one chord, the flattest. */
function fillBentLoop(loop: NurbsCurve[], tolerance: number): Face[] | undefined {
  if (loop.length > MAX_EDGES_TO_DIVIDE) return undefined;
  const divisions = [[loop]];
  for (let from = 0; from < loop.length && loop.length > 2; from++) {
    for (let to = from + 1; to < loop.length; to++) {
      const halves = [loop.slice(from, to), [...loop.slice(to), ...loop.slice(0, from)]];
      if (distance(curveStart(loop[from]), curveStart(loop[to])) <= tolerance) continue;
      divisions.push(halves.map((half) => [...half, lineCurve(curveEnd(half[half.length - 1]), curveStart(half[0]))]));
    }
  }
  const bend = (part: NurbsCurve[]): number => fitPlane(part).deviation;
  const fill = (part: NurbsCurve[]): Face[] =>
    bend(part) <= tolerance / 2
      ? facesWithinLoops([part], tolerance)
      : [{ surface: patchWithin(part, tolerance), loops: [] }];
  const ranked = divisions
    .map((parts) => ({ parts, cost: Math.max(...parts.map(bend)) }))
    .sort((a, b) => a.cost - b.cost);
  for (const { parts } of ranked) {
    const filled = unlessRefused(() => parts.flatMap(fill));
    if (filled) return filled;
  }
  return undefined;
}

function patchWithin(loop: NurbsCurve[], tolerance: number): NurbsSurface {
  const sides = loop.length > 3 ? smoothPieces(joinChain({ curves: loop, closed: true })) : loop;
  // Lines across, like a deck's beams, keep a three-sided face symmetric about its tip.
  if (sides.length === 3 && loop[loop.length - 1].points.length === 6)
    return ruledSurface(sides[0], reverseCurve(sides[1]), tolerance);
  return boundaryPatch(sides, tolerance).surface;
}

function unlessRefused<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
