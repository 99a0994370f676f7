import { requestFor } from '@batten/core/document/construction/call';
import type { StepCall } from '@batten/core/document/construction/types';
import { ModelError } from '@batten/core/errors/model-error';
import { addScaled, cross, length, mean, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { CapChoice } from '@batten/core/service/handlers/trims';
import { edgeCurve } from '@batten/core/shell/edges';
import { boundaryCurves, containsParameter } from '@batten/core/shell/face';
import { closestPointOnFaces, intersectFaces } from '@batten/core/shell/locate';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import type { Picked } from '@batten/core/steps/references/picks';
import type { Mark } from '../../editor/marks';
import { screenDistance } from '../../viewport/camera/projection';
import { PICK_RADIUS } from '../../viewport/picking/picker';
import { curveMark } from '../curve/curve-steps';
import type { Pointer } from '../framework/step';
import type { Tool } from '../framework/tool';

/** Outlines the faces that a call of Cap could add, and lets the user click them on and off. `initial` are points on those that start on. */
export async function chooseCaps(tool: Tool, call: StepCall, initial: Vec3[] | 'all'): Promise<Picked[]> {
  const caps = await tool.call('capChoices', requestFor(tool.document, call));
  if (caps.length === 0) throw new ModelError('Once joined, these surfaces have no opening to cap. Use Join.');
  const faces = caps.map(({ face }) => face);
  const chosen = new Set(initial === 'all' ? faces.keys() : initial.map((at) => closestPointOnFaces(faces, at).face));
  const outlines = faces.flatMap((face) =>
    boundaryCurves(face).map((_, edge) => curveMark(edgeCurve(face, edge), 'preview')),
  );
  const sizes = caps.map(measureCap);
  const [areas, middles] = [sizes.map(({ area }) => area), sizes.map(({ middle }) => middle)];
  /** Of two caps behind each other the smaller wins, since the larger shows around it: a transom is seen through the deck. */
  function under(pointer: Pointer): number | undefined {
    const { projection } = pointer;
    const dot = middles.findIndex((point) => screenDistance(pointer, projection.project(point)) <= PICK_RADIUS);
    if (dot >= 0) return dot;
    const hits = intersectFaces(faces, projection.ray(pointer), -Infinity).map(({ face }) => face);
    return hits.find((index) => hits.every((other) => areas[index] < 1.1 * areas[other]));
  }
  let lit: number | undefined;

  function show(): void {
    const fills = caps.flatMap(({ triangles }, index): Mark | [] => {
      if (!chosen.has(index) && index !== lit) return [];
      return { type: 'triangles', points: triangles, color: chosen.has(index) ? 'selected' : 'hover', onTop: true };
    });
    const dots = middles.map((point, index): Mark => ({
      type: 'points',
      points: [point],
      color: chosen.has(index) ? 'selected' : 'guide',
      size: 13,
      onTop: true,
    }));
    tool.show([...outlines, ...fills, ...dots]);
    tool.note.set(`${chosen.size} of ${caps.length} chosen.`);
  }

  show();
  await tool.step<void>((done) => ({
    prompt: 'Click inside the openings to cap · Enter when done',
    onMove(pointer) {
      const index = under(pointer);
      if (index === lit) return;
      lit = index;
      show();
    },
    onPress(pointer) {
      const index = under(pointer);
      if (index !== undefined && !chosen.delete(index)) chosen.add(index);
      show();
    },
    onEnter() {
      if (chosen.size === 0) throw new ModelError('Click inside an outlined opening, or press Escape.');
      done();
    },
  }));
  return [...chosen].map((index) => ({ point: middles[index] }));
}

/** Its middle is well inside it: the point nearest to its centroid, or for a ring one in its largest triangle. */
function measureCap({ face, triangles }: CapChoice): { area: number; middle: Vec3 } {
  const pieces = Array.from({ length: triangles.length / 3 }, (_, i) => {
    const [a, b, c] = triangles.slice(3 * i, 3 * i + 3);
    return { centre: mean([a, b, c]), area: length(cross(subtract(b, a), subtract(c, a))) / 2 };
  });
  const total = pieces.reduce((sum, { area }) => sum + area, 0);
  const centroid = pieces.reduce<Vec3>((sum, { centre, area }) => addScaled(sum, centre, area / total), [0, 0, 0]);
  const { u, v, point } = closestPointOnSurface(face.surface, centroid);
  if (containsParameter(face, u, v)) return { area: total, middle: point };
  const largest = pieces.reduce((a, b) => (b.area > a.area ? b : a));
  return { area: total, middle: closestPointOnSurface(face.surface, largest.centre).point };
}
