import { describe, expect, it } from 'vitest';
import { cageFault } from '@batten/core/document/schema/polygons';
import { distance } from '@batten/core/math/vec3';
import { facesHolding, heldCells, sourceAt } from '@batten/core/shell/face-sources';
import { rectLoop } from '@batten/core/shell/face';
import { cageToFaces } from '@batten/core/shell/from-cage/cage-to-faces';
import { cageToShell } from '@batten/core/shell/from-cage/cage-to-shell';
import { hasWholeTopology, isOpenEdge } from '@batten/core/shell/topology';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { combineCages } from '@batten/core/subdivision/edit/operations/combine';
import { extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { insetFaces } from '@batten/core/subdivision/edit/operations/inset';
import { mirrorAndWeld } from '@batten/core/subdivision/edit/operations/mirror';
import { deleteElements } from '@batten/core/subdivision/edit/operations/remove';
import { boxCage, planeCage } from '@batten/core/subdivision/edit/primitives';
import { areaVector, faceCenter, faceEdges } from '@batten/core/subdivision/edit/queries';
import { adoptFaceIds, faceIdsOf, faceLineages } from '@batten/core/subdivision/face-ids';
import { applyLevel } from '@batten/core/subdivision/refine/apply-level';
import type { Cage } from '@batten/core/subdivision/types';
import { SCHEMES, unitCube } from '../../../support/cages';

const grid = planeCage([3, 2], [3, 2]);
const loopThrough = (cage: Cage, face: number, side = 0) => insertLoop(cage, faceEdges(cage, face)[side]).cage;
const partsOf = (cage: Cage, name: string) =>
  faceLineages(cage).flatMap((names, face) => (names.includes(name) ? face : []));
const areaOf = (cage: Cage, name: string) =>
  partsOf(cage, name).reduce(
    (sum, face) => sum + areaVector(cage, 4 * face, 4 * face + 4)[2] / areaVector(grid, 0, 4)[2],
    0,
  );

describe('the face ids of a cage', () => {
  it('stay with the faces that survive, and are never used again', () => {
    const fewer = deleteElements(grid, { faces: [0, 5] }).cage;
    expect(faceIdsOf(fewer).faceIds).toEqual([1, 2, 3, 4]);
    expect(faceCenter(fewer, 0)).toEqual(faceCenter(grid, 1));
    expect(extrudeFaces(fewer, [0], { distance: 1 }).cage.faceIds).toEqual([1, 2, 3, 4, 6, 7, 8, 9]);
  });

  it('find all parts of a face, whenever the reference was made', () => {
    const once = loopThrough(grid, 1);
    const [half] = faceLineages(once)[1];
    const twice = loopThrough(once, 1, 1);
    expect([partsOf(twice, 'f1').length, partsOf(twice, half).length]).toEqual([4, 2]);
    expect([areaOf(twice, 'f1'), areaOf(twice, half)]).toEqual([1, 0.5]);
    expect(areaOf(insetFaces(twice, [1], { width: 0.1 }).cage, half)).toBeCloseTo(0.5, 12);
  });

  it.each(SCHEMES)('pass through a level of %s', (scheme) => {
    const refined = applyLevel(deleteElements(unitCube({ scheme }), { faces: [0] }).cage);
    expect(cageFault(refined)).toBe(false);
    const parts = { 'catmull-clark': 4, loop: 8, butterfly: 8, 'doo-sabin': 1 }[scheme];
    expect([0, 1, 5].map((id) => partsOf(refined, `f${id}`).length)).toEqual([0, parts, parts]);
  });

  it('stay distinct when cages are combined or mirrored', () => {
    const divided = loopThrough(grid, 0);
    const both = combineCages([deleteElements(grid, { faces: [5] }).cage, divided]);
    expect(both.faceIds).toEqual([0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13]);
    expect(partsOf(both, 'f6')).toHaveLength(2);
    const mirrored = mirrorAndWeld(grid, { plane: { origin: [1, 0, 0], normal: [1, 0, 0] }, tolerance: 1e-6 }).cage;
    expect(mirrored.faceIds).toEqual([1, 2, 4, 5, 6, 7, 8, 9]);
    expect(mirrored.faceDivisions).toBeUndefined();
  });

  it('pass to a reshaped cage with the same polygons only', () => {
    const { faceIds, nextFaceId, faceDivisions, ...plain } = loopThrough(grid, 0);
    expect(adoptFaceIds(plain, loopThrough(grid, 0))).toMatchObject({ faceIds, nextFaceId, faceDivisions });
    expect(adoptFaceIds(grid, loopThrough(grid, 0))).toBe(grid);
  });

  it('are checked in a file', () => {
    expect(cageFault({ ...grid, faceIds: [0, 1] })).toMatch(/2 face ids where 6/);
    expect(cageFault({ ...grid, faceIds: [0, 1, 2, 3, 4, 4] })).toMatch(/same id/);
    expect(cageFault({ ...grid, nextFaceId: 5 })).toMatch(/not below/);
  });
});

describe('the sources of faces made from a cage', () => {
  it('name the cage face under each point', () => {
    const { faces } = cageToFaces(grid);
    const cells = faces.flatMap((face) =>
      heldCells(face).map(({ rect }) => ({ face, u: rect[0] + 0.5, v: rect[1] + 0.5 })),
    );
    expect(cells).toHaveLength(6);
    for (const { face, u, v } of cells) {
      const under = Number(sourceAt(face, u, v).slice(1));
      expect(distance(surfacePoint(face.surface, u, v), faceCenter(grid, under))).toBeLessThan(1e-9);
    }
  });

  it('leave out what is trimmed away or only touched', () => {
    const [whole] = cageToFaces(grid).faces;
    const name = (u: number, v: number) => sourceAt(whole, u, v);
    const trimmed = { ...whole, loops: [rectLoop([0.9, 0.2, 2, 0.4])] };
    expect([0.5, 1.5, 2.5].map((u) => facesHolding([trimmed], name(u, 0.5)))).toEqual([[0], [0], []]);
    expect(facesHolding([trimmed], name(1.5, 1.5))).toEqual([]);
    expect(sourceAt(trimmed, 2 + 1e-9, 0.3)).toBe(name(1.5, 0.5));
  });

  it('are found after a loop has changed the tiling', () => {
    const box = boxCage([2, 2, 2]);
    const shell = cageToShell(loopThrough(box, 0));
    expect(hasWholeTopology(shell) && !shell.topology.edges.some(isOpenEdge)).toBe(true);
    const cellsOf = (source: string) =>
      facesHolding(shell.faces, source).flatMap((face) =>
        heldCells(shell.faces[face]).filter(({ names }) => names.includes(source)),
      );
    const counts = [0, 1, 2, 3, 4, 5].map((id) => cellsOf(`f${id}`).length);
    expect(counts.toSorted()).toEqual([1, 1, 2, 2, 2, 2]);
  });
});
