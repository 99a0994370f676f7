import { requestFor } from '@batten/core/document/construction/call';
import type { StepCall } from '@batten/core/document/construction/types';
import { replaceGeometry } from '@batten/core/document/create';
import { ModelError } from '@batten/core/errors/model-error';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import type { Face } from '@batten/core/shell/types';
import { plural } from '../../editor/selection/describe';
import type { SurfaceHit } from '../../viewport/picking/picker';
import { withPicks } from '../framework/modeling-steps';
import type { Pointer } from '../framework/step';
import type { Cutting, CuttingTool } from './cut-request';

interface Part {
  object: number;
  faces: Face[];
  /** Where it was clicked away. */
  point?: Vec3;
}

/** Shows the cut and lets the user click parts away. Answers with a call for each object that loses some. */
export async function clickPartsAway(tool: CuttingTool, { objects, calls }: Cutting): Promise<StepCall[]> {
  const { picker, displays } = tool.editor;
  let asked: StepCall[] = [];
  let parts: Part[] = [];
  let removed: Part[] = [];
  const remaining = (object: number): Part[] =>
    parts.filter((part) => part.object === object && !removed.includes(part));

  function show(): void {
    tool.show([]);
    tool.note.set(`${plural(parts.length, 'part')}, ${removed.length} removed. Backspace brings the last one back.`);
    tool.preview((draft) =>
      objects.forEach(({ id, topology }, object) => {
        const faces = remaining(object).flatMap((part) => part.faces);
        if (faces.length > 0) replaceGeometry(draft, id, { kind: 'nurbs', faces, topology });
      }),
    );
  }

  const cut = (): void =>
    tool.refresh(async () => {
      [parts, removed] = [[], []];
      asked = calls();
      const found = await tool.call('cutParts', { requests: asked.map((call) => requestFor(tool.document, call)) });
      parts = found.flatMap((own, object) => own.map((faces) => ({ object, faces })));
      show();
    });

  /** By place, not by face number, because the mesh under the cursor may still be the one before the last click. */
  function partUnder(pointer: Pointer): { hit: SurfaceHit; part: Part } | undefined {
    const hit = picker.surface(pointer, ({ id }) => objects.some((object) => object.id === id));
    const own = parts.filter(({ object }) => objects[object].id === hit?.item.id);
    if (!hit || own.length === 0) return undefined;
    const owners = own.flatMap((part) => part.faces.map(() => part));
    const part =
      owners[
        closestPointOnFaces(
          own.flatMap(({ faces }) => faces),
          hit.position,
        ).face
      ];
    return removed.includes(part) ? undefined : { hit, part };
  }

  let lit: Part | undefined;
  cut();
  await tool.step<void>((done) => ({
    prompt: 'Click the parts to remove · Enter when done',
    onOptions: cut,
    onMove(pointer) {
      const under = partUnder(pointer);
      if (tool.problem() || under?.part === lit) return;
      lit = tool.editor.scheduler.allCurrent() ? under?.part : undefined;
      const owners = lit ? remaining(lit.object).flatMap((part) => part.faces.map(() => part)) : [];
      const points = owners.flatMap((part, face) =>
        part === lit ? (displays.get(objects[part.object].id)?.faceTriangles(face) ?? []) : [],
      );
      tool.show([{ type: 'triangles', points, color: 'error' }]);
    },
    onPress(pointer) {
      const under = partUnder(pointer);
      if (!under) return;
      if (remaining(under.part.object).length === 1) {
        throw new ModelError('That is the last part of the object. Press Backspace to bring another back first.', [
          under.hit.position,
        ]);
      }
      under.part.point = under.hit.position;
      removed.push(under.part);
      show();
    },
    onKey(chord) {
      if (chord !== 'Backspace' && chord !== 'Mod+Z') return false;
      if (removed.pop()) show();
      return true;
    },
    onEnter() {
      if (removed.length === 0) throw new ModelError(tool.problem() || 'Click a part to remove it, or press Escape.');
      done();
    },
  }));
  const picked: StepCall[] = [];
  for (const [i, call] of asked.entries()) {
    const picks = removed.flatMap(({ object, point }) => (object === i ? { point } : []));
    if (picks.length > 0) picked.push(await withPicks(tool, call, picks));
  }
  return picked;
}
