import { addObject, createDocument, replaceGeometry } from '@batten/core/document/create';
import { applyPatches, produceChange } from '@batten/core/document/patches';
import { validateDocument } from '@batten/core/document/schema/validate';
import { ModelError } from '@batten/core/errors/model-error';
import { pointAt } from '@batten/core/math/vec3';
import { adjacencyOf } from '@batten/core/subdivision/edit/adjacency';
import { linkSides, openSides } from '@batten/core/subdivision/edit/chains';
import { bevelEdges, largestBevel } from '@batten/core/subdivision/edit/operations/bevel';
import { bridgeBorders, bridgeFaces } from '@batten/core/subdivision/edit/operations/bridge';
import { connectVertices } from '@batten/core/subdivision/edit/operations/connect';
import { extrudeBorder, extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { fillHoles } from '@batten/core/subdivision/edit/operations/fill';
import { flipFaces } from '@batten/core/subdivision/edit/operations/flip';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { insetFaces, largestInset } from '@batten/core/subdivision/edit/operations/inset';
import { mirrorAndWeld } from '@batten/core/subdivision/edit/operations/mirror';
import {
  deleteElements,
  dissolveEdges,
  dissolveFaces,
  dissolveVertices,
} from '@batten/core/subdivision/edit/operations/remove';
import { setHoles, setSharpness } from '@batten/core/subdivision/edit/operations/sharpness';
import { slideEdges } from '@batten/core/subdivision/edit/operations/slide';
import { thicken } from '@batten/core/subdivision/edit/operations/thicken';
import { weldVertices } from '@batten/core/subdivision/edit/operations/weld';
import { boxCage, cylinderCage, planeCage, sphereCage, torusCage } from '@batten/core/subdivision/edit/primitives';
import { allEdges, edgeFaces, edgeLoop, vertexFaces } from '@batten/core/subdivision/edit/queries';
import type { Cage } from '@batten/core/subdivision/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectValidCage, polygonFacts } from '../../../../support/polygon-facts';

const STARTS = [
  boxCage([4, 3, 2], [2, 1, 2]),
  planeCage([4, 3], [3, 3]),
  cylinderCage({ radius: 2, height: 3, around: 5, along: 2, caps: 'face' }),
  cylinderCage({ radius: 2, height: 3, around: 4, along: 1, caps: 'open' }),
  sphereCage(2, 2),
  torusCage({ radius: 3, tubeRadius: 1, around: 4, aroundTube: 3 }),
].map((cage) => setSharpness(cage, { edges: edgeLoop(cage, allEdges(cage)[1]), vertices: [0] }, 2.5));

function choose(cage: Cage, picks: number[], amount: number) {
  const some = <T>(list: T[]) => (list.length > 0 ? [...new Set(picks.map((pick) => list[pick % list.length]))] : []);
  const adjacency = adjacencyOf(cage);
  const vertices = some([...Array(cage.points.length / 3).keys()]);
  const inner = some(allEdges(cage).filter((edge) => edgeFaces(cage, edge).length === 2));
  const edges = some(allEdges(cage));
  const borders = linkSides(adjacency, openSides(adjacency)).map(({ sides }) =>
    sides.map((side) => adjacency.edge(side)),
  );
  return {
    cage,
    amount,
    count: 1 + (picks[0] % 3),
    vertices,
    edges,
    inner: picks[0] % 4 === 0 && inner.length > 0 ? edgeLoop(cage, inner[0]) : inner,
    faces: picks[0] % 3 === 0 ? vertexFaces(cage, vertices[0]) : some([...cage.faceSizes.keys()]),
    border: picks[0] % 2 === 0 ? some(borders.flat()) : some(borders).flat(),
  };
}

type Operation = (choice: ReturnType<typeof choose>) => { cage: Cage };

/** These leave the Euler number alone, add no border to a closed cage and lose no sharpness. */
const KEEP_SHAPE: Record<string, Operation> = {
  extrude: ({ cage, faces, amount, count }) => extrudeFaces(cage, faces, { distance: amount, individual: count === 2 }),
  extrudeBorder: ({ cage, border, amount }) => extrudeBorder(cage, border, { distance: amount }),
  inset: ({ cage, faces, amount }) =>
    insetFaces(cage, faces, { width: amount * Math.min(1, largestInset(cage, faces)) }),
  bevel: ({ cage, inner, amount, count }) =>
    bevelEdges(cage, inner, { width: amount * Math.min(1, largestBevel(cage, inner)), segments: count }),
  loop: ({ cage, edges, amount, count }) => insertLoop(cage, edges[0], { count, slide: amount - 0.5 }),
  slide: ({ cage, edges, amount }) => slideEdges(cage, edgeLoop(cage, edges[0]), amount - 0.5),
  connect: ({ cage, vertices }) => connectVertices(cage, vertices),
  flip: ({ cage, faces }) => flipFaces(cage, faces),
};

const OPERATIONS: Record<string, Operation> = {
  ...KEEP_SHAPE,
  bridgeFaces: ({ cage, faces, count }) => bridgeFaces(cage, faces, { segments: count }),
  bridgeBorders: ({ cage, border, count }) => bridgeBorders(cage, border, { segments: count }),
  fill: ({ cage, border, count }) => fillHoles(cage, border, count > 1 ? 'quads' : 'face'),
  weld: ({ cage, vertices, edges, count }) => weldVertices(cage, count > 1 ? edges[0] : vertices),
  dissolveEdges: ({ cage, inner }) => dissolveEdges(cage, inner),
  dissolveFaces: ({ cage, faces }) => dissolveFaces(cage, faces),
  dissolveVertices: ({ cage, vertices }) => dissolveVertices(cage, vertices),
  delete: ({ cage, faces }) => deleteElements(cage, { faces }),
  thicken: ({ cage, amount }) => thicken(cage, { thickness: amount - 0.505, rimSharpness: 1 }),
  mirror: ({ cage, vertices, amount }) =>
    mirrorAndWeld(cage, {
      plane: { origin: pointAt(cage.points, vertices[0]), normal: [1, amount > 0.5 ? amount : 0, 0] },
      tolerance: 1e-6,
    }),
  crease: ({ cage, edges, vertices, amount }) => ({ cage: setSharpness(cage, { edges, vertices }, 10 * amount) }),
  hole: ({ cage, faces }) => ({ cage: setHoles(cage, faces, true) }),
};

const step = fc.record({
  name: fc.constantFrom(...Object.keys(OPERATIONS)),
  picks: fc.array(fc.nat(9999), { minLength: 1, maxLength: 5 }),
  amount: fc.integer({ min: 5, max: 95 }).map((percent) => percent / 100),
});

test('random edits keep a valid cage, and undo and redo restore each document exactly', () => {
  const succeeded = new Set<string>();
  const property = fc.property(
    fc.constantFrom(...STARTS),
    fc.array(step, { maxLength: 12, size: 'max' }),
    (start, steps) => {
      let [cage, document, welded] = [start, createDocument(), false];
      const id = addObject(document, { ...cage, kind: 'cage', level: 2, display: 'limit' }, { name: 'Cage' });
      for (const { name, picks, amount } of steps) {
        const text = JSON.stringify(document);
        let next: Cage;
        try {
          next = OPERATIONS[name](choose(cage, picks, amount)).cage;
        } catch (error) {
          if (!(error instanceof ModelError)) throw error;
          // Between faces that share two edges, a bevel or a loop would need two edges on one pair of vertices.
          if (name in KEEP_SHAPE && name !== 'bevel' && name !== 'loop')
            expect(error.message).not.toMatch(/^That would/);
          continue;
        }
        succeeded.add(name);
        welded ||= name === 'weld';
        expectValidCage(next, { bordersMayTouch: welded });
        expect(next.uvs).toBeDefined();
        if (name in KEEP_SHAPE && !welded) {
          const [before, after] = [polygonFacts(cage), polygonFacts(next)];
          expect([after.euler, after.openEdges > 0]).toEqual([before.euler, before.openEdges > 0]);
          expect(new Set(next.creases.map((crease) => crease[2]))).toEqual(
            new Set(cage.creases.map((crease) => crease[2])),
          );
          expect(next.sharpVertices.length).toBeGreaterThanOrEqual(cage.sharpVertices.length);
        }
        const change = produceChange(document, (draft) =>
          replaceGeometry(draft, id, { ...next, kind: 'cage', level: 2, display: 'limit' }),
        );
        const undone = applyPatches(change.document, change.inverse);
        expect(JSON.stringify(undone) === text).toBe(true);
        expect(JSON.stringify(applyPatches(undone, change.patches)) === JSON.stringify(change.document)).toBe(true);
        [cage, document] = [next, change.document];
        if (cage.faceSizes.length > 300) break;
      }
      validateDocument(document);
    },
  );
  fc.assert(property, { numRuns: Number(process.env.BATTEN_RUNS ?? 250) });
  expect([...succeeded].sort()).toEqual(Object.keys(OPERATIONS).sort());
});
