import { ModelError } from '../../errors/model-error';
import { bezierSetFaces, facesToBezierSet } from '../../shell/bezier-set';
import { halvesOfFace } from '../../shell/isocurve-cuts';
import { findSeams, seamKey } from '../../shell/seams/find-seams';
import type { PatchSide, Seam } from '../../shell/types';
import type { Direction } from '../../spline/types';
import type { ShellGeometry } from '../shell-geometry';
import type { BezierSetGeometry, Geometry } from '../types';
import { nurbsGeometry } from './set-shape';

/** A lone NURBS face becomes two objects. Otherwise the halves take the face's place in its object. */
export function splitAtIsocurve(geometry: ShellGeometry, face: number, fixed: Direction, value: number): Geometry[] {
  if (geometry.kind === 'bezierSet') return [splitPatches(geometry, face, fixed, value)];
  const halves = halvesOfFace(geometry.faces[face], fixed, value);
  if (halves.length < 2) throw new ModelError('That isocurve does not cross the face. Pick one that does.');
  if (geometry.faces.length === 1) return halves.map((half) => nurbsGeometry([half]));
  return [{ ...geometry, faces: geometry.faces.toSpliced(face, 1, ...halves) }];
}

interface Cut {
  fixed: Direction;
  value: number;
}

/** The cut carries on through every neighbour, so that patches still share whole sides. */
function spreadCut(set: BezierSetGeometry, first: number, cut: Cut): Map<number, Cut> {
  const cuts = new Map([[first, cut]]);
  const crosses = (side: PatchSide): Direction => (side % 2 === 0 ? 'u' : 'v');
  const startOf = ([patch, side]: Seam['first']): string => {
    const { indices, degreeU } = set.patches[patch];
    const start = [0, degreeU, indices.length - 1 - degreeU, 0][side];
    return [indices[start], indices[start + (side % 2 === 0 ? 1 : degreeU + 1)]].join();
  };
  const links = findSeams(set.patches).flatMap(({ first: a, second: b }) => [
    [a, b],
    [b, a],
  ]);
  for (const [patch, { fixed, value }] of cuts) {
    for (const [from, to] of links) {
      if (from[0] !== patch || crosses(from[1]) !== fixed || cuts.has(to[0])) continue;
      cuts.set(to[0], { fixed: crosses(to[1]), value: startOf(from) === startOf(to) ? value : 1 - value });
    }
  }
  return cuts;
}

/** Halves run at other speeds than the whole did, so the seams across them keep only G1. */
function splitPatches(set: BezierSetGeometry, first: number, fixed: Direction, value: number): BezierSetGeometry {
  const cuts = spreadCut(set, first, { fixed, value });
  const parts = bezierSetFaces(set).flatMap((face, source) => {
    const cut = cuts.get(source);
    return (cut ? halvesOfFace(face, cut.fixed, cut.value) : [face]).map((part) => ({ part, source }));
  });
  const { points, patches } = facesToBezierSet(parts.map(({ part }) => part));
  const held = new Map(set.seams.map((seam) => [seamKey(seam), seam.continuity]));
  const seams = findSeams(patches).flatMap((sides): Seam[] => {
    const [a, b] = [sides.first, sides.second].map(([patch, side]): Seam['first'] => [parts[patch].source, side]);
    const continuity =
      a[0] === b[0] && sides.first[0] !== sides.second[0] ? 'G1' : held.get(seamKey({ first: a, second: b }));
    if (!continuity) return [];
    return [{ ...sides, continuity: cuts.has(a[0]) || cuts.has(b[0]) ? 'G1' : continuity }];
  });
  return { ...set, points, patches, seams };
}
