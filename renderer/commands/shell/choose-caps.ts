import { requestFor } from '@batten/core/document/construction/call';
import type { StepCall } from '@batten/core/document/construction/types';
import { ModelError } from '@batten/core/errors/model-error';
import { cross, length, mean, subtract, type Vec3 } from '@batten/core/math/vec3';
import { edgeCurve } from '@batten/core/shell/edges';
import { boundaryCurves } from '@batten/core/shell/face';
import { closestPointOnFace, closestPointOnFaces, intersectFaces } from '@batten/core/shell/locate';
import type { Picked } from '@batten/core/steps/references/picks';
import type { Mark } from '../../editor/marks';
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
  const under = (pointer: Pointer): number | undefined =>
    intersectFaces(faces, pointer.projection.ray(pointer), -Infinity).at(0)?.face;
  let lit: number | undefined;

  function show(): void {
    const fills = caps.flatMap(({ triangles }, index): Mark | [] => {
      if (!chosen.has(index) && index !== lit) return [];
      return { type: 'triangles', points: triangles, color: chosen.has(index) ? 'selected' : 'hover' };
    });
    tool.show([...outlines, ...fills]);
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
  // A point well inside tells the cap from its neighbours, wherever it was clicked.
  return [...chosen].map((index) => {
    const { face, triangles } = caps[index];
    const corners = Array.from({ length: triangles.length / 3 }, (_, i) => triangles.slice(3 * i, 3 * i + 3));
    const area = ([a, b, c]: Vec3[]): number => length(cross(subtract(b, a), subtract(c, a)));
    return { point: closestPointOnFace(face, mean(corners.reduce((a, b) => (area(b) > area(a) ? b : a)))).point };
  });
}
