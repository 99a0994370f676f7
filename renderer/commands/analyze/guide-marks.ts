import { isShown } from '@batten/core/document/object-state';
import type { SceneObject } from '@batten/core/document/types';
import { boxDiagonal, boxOfPoints } from '@batten/core/math/box';
import { addScaled, length, perpendicular, pointAt, type Vec3 } from '@batten/core/math/vec3';
import type { Comb } from '@batten/core/shell/inspect/combs';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import { groupByObject, type Item } from '../../editor/selection/items';

/** At a scale of 1, a typical long tooth is this fraction of the room that a comb has. */
const TOOTH_FRACTION = 0.1;
const NORMALS_ACROSS = 13;

/** The more combs there are, the less room each has. */
const roomFor = (combs: Comb[]): number =>
  boxDiagonal(boxOfPoints(combs.flat().flatMap(({ point }) => point))) / combs.length ** 0.25;

/** The length of a tooth per unit of curvature that suits these combs. */
export function naturalCombScale(combs: Comb[]): number {
  const teeth = combs.flat();
  const size = roomFor(combs);
  const curvatures = teeth.map(({ curvature }) => length(curvature)).sort((a, b) => a - b);
  return (TOOTH_FRACTION * size) / Math.max(curvatures[Math.floor(0.9 * teeth.length)] ?? 0, 0.01 / size) || 0;
}

/** Teeth point away from the centre of curvature. Those in a tight bend are cut off, or they would fill the view. */
export function combMarks(combs: Comb[], natural: number, scale: number): Mark[] {
  const longest = 1.6 * TOOTH_FRACTION * roomFor(combs);
  const tips = combs.map((comb) =>
    comb.map(({ point, curvature }) =>
      addScaled(point, curvature, -scale * Math.min(natural, longest / length(curvature))),
    ),
  );
  return [
    {
      type: 'segments',
      points: combs.flatMap((comb, i) => comb.flatMap(({ point }, k) => [point, tips[i][k]])),
      color: '#2fb5a8',
      size: 1,
    },
    {
      type: 'segments',
      points: tips.flatMap((own) => own.slice(1).flatMap((tip, k) => [own[k], tip])),
      color: '#e0609f',
      size: 1.5,
    },
  ];
}

/** From vertices of the display, whose places and normals are the true surface's, thinned to an even spread. */
export function normalMarks({ displays }: Editor, items: Item[]): Mark[] {
  displays.revision();
  const arrows: Vec3[] = [];
  for (const [id, own] of groupByObject(items)) {
    const faces = new Set(own.flatMap((item) => (item.type === 'face' ? item.face : [])));
    const spacing = boxDiagonal(displays.boxOf([id])) / NORMALS_ACROSS;
    const taken = new Set<string>();
    for (const chunk of displays.get(id)?.chunks.values() ?? []) {
      const { triangles, triangleFaces, normals } = chunk.data;
      const seen = new Uint8Array(normals.length / 3);
      triangles.forEach((vertex, corner) => {
        if (seen[vertex] || (faces.size > 0 && !faces.has(triangleFaces[Math.floor(corner / 3)]))) return;
        seen[vertex] = 1;
        const [point, normal] = [chunk.position(vertex), pointAt(normals, vertex)];
        // Both sides of a sharp edge get their own.
        const cell = [...point.map((value) => value / spacing), ...normal.map((value) => 0.7 * value)]
          .map(Math.round)
          .join();
        if (taken.has(cell)) return;
        taken.add(cell);
        const [neck, tip] = [0.48, 0.6].map((fraction) => addScaled(point, normal, fraction * spacing));
        const barbs = [-0.04, 0.04].flatMap((fraction) => [
          addScaled(neck, perpendicular(normal), fraction * spacing),
          tip,
        ]);
        arrows.push(...barbs, point, tip);
      });
    }
  }
  return [{ type: 'segments', points: arrows, color: '#f0a030', size: 1.25 }];
}

export interface OpenEdges {
  segments: Vec3[];
  /** One point on each edge, by which even a tiny one can be found. */
  places: Vec3[];
}

/** Of these objects, or of all that show. */
export function findOpenEdges({ displays, store }: Editor, objects?: SceneObject[]): OpenEdges {
  displays.revision();
  const document = store.document();
  const segments: Vec3[] = [];
  const places = new Map<string, Vec3>();
  for (const object of objects ?? Object.values(document.objects)) {
    if (object.kind === 'curve' || !isShown(document, object)) continue;
    for (const chunk of displays.get(object.id)?.chunks.values() ?? []) {
      const { openEdges, edges, edgeKeys } = chunk.data;
      for (let i = openEdges.indexOf(1); i >= 0; i = openEdges.indexOf(1, i + 1)) {
        segments.push(chunk.position(edges[2 * i]), chunk.position(edges[2 * i + 1]));
        places.set(`${object.id} ${edgeKeys[2 * i]} ${edgeKeys[2 * i + 1]}`, segments[segments.length - 1]);
      }
    }
  }
  return { segments, places: [...places.values()] };
}
