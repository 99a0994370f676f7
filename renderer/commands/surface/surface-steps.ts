import { shellFaces } from '@batten/core/document/shell-geometry';
import type { ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import type { Face } from '@batten/core/shell/types';
import { curveSize } from '@batten/core/spline/curve/evaluate';
import { otherDirection } from '@batten/core/spline/knots/spline';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfaceDomain } from '@batten/core/spline/surface/evaluate';
import { isocurve } from '@batten/core/spline/surface/split';
import type { Direction } from '@batten/core/spline/types';
import type { Editor } from '../../editor/editor';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { featureSnap, snapMarks } from '../../viewport/snapping/snap';
import { snapNearKnot } from '../curve/curve-steps';
import { choiceOption, type Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

export type ShellObject = ObjectOf<'nurbs' | 'bezierSet'>;

export interface ChosenFace<Kind extends ShellObject['kind'] = 'nurbs'> {
  object: ObjectOf<Kind>;
  index: number;
}

/** The one selected face, or the face of the one selected object that has no other. */
export function selectedFace<Kind extends ShellObject['kind']>(
  { selection }: Editor,
  ...kinds: Kind[]
): ChosenFace<Kind> | undefined {
  const [object, ...others] = selection.owners(...kinds);
  if (!object || others.length > 0) return undefined;
  if (shellFaces(object).length === 1) return { object, index: 0 };
  const faces = selection.faces();
  return faces.length === 1 ? { object, index: faces[0].face } : undefined;
}

/** Bézier patches have no knots to edit. */
export function refuseBezierSets({ selection }: Editor): string | undefined {
  const onlySets = selection.owners('bezierSet').length > 0 && selection.owners('nurbs').length === 0;
  return onlySets ? 'A Bézier set has no knots. Convert it to NURBS first.' : undefined;
}

export async function pickFace<O extends Options>(tool: Tool<O>): Promise<ChosenFace> {
  const ready = selectedFace(tool.editor, 'nurbs');
  if (ready) return ready;
  const [{ id, face }] = await pickItems(tool, 'face', { prompt: 'Select a NURBS face', kinds: ['nurbs'], max: 1 });
  return { object: tool.document.objects[id] as ObjectOf<'nurbs'>, index: face };
}

export const DIRECTION_LABELS: Record<Direction, string> = { u: 'u', v: 'v' };
export const DIRECTION_OPTIONS = {
  direction: choiceOption({ label: 'Direction', initial: 'u', choices: DIRECTION_LABELS }),
};

/** The isocurve of a face on which one parameter has this value. */
export interface ChosenLine<Kind extends ShellObject['kind'] = 'nurbs'> extends ChosenFace<Kind> {
  face: Face;
  direction: Direction;
  value: number;
}

interface LineRequest<Kind extends ShellObject['kind']> {
  prompt: string;
  kinds: Kind[];
  preview: (line: ChosenLine<Kind>) => unknown;
}

/** One click on any face. U and V choose the direction, and a typed parameter counts on the selected face. */
export function pickIsocurve<O extends typeof DIRECTION_OPTIONS, Kind extends ShellObject['kind']>(
  tool: Tool<O>,
  { prompt, kinds, preview }: LineRequest<Kind>,
): Promise<ChosenLine<Kind>> {
  const { editor } = tool;
  const direction = (): Direction => tool.options.direction as Direction;

  function lineUnder(pointer: Pointer): ChosenLine<Kind> | undefined {
    const hit = editor.picker.item(pointer, 'face', ({ kind }) => kinds.includes(kind as Kind));
    if (hit?.item.type !== 'face') return undefined;
    const object = tool.document.objects[hit.item.id] as ObjectOf<Kind>;
    const face = shellFaces(object)[hit.item.face];
    const liesOn = (point: Vec3): boolean =>
      distance(closestPointOnSurface(face.surface, point).point, point) <= 1e-6 * curveSize(face.surface);
    const snap = featureSnap(editor, pointer);
    const place = snap && liesOn(snap.position) ? snap : { position: hit.position };
    const foot = closestPointOnSurface(face.surface, place.position);
    const across = otherDirection(direction());
    const value = snapNearKnot(pointer, isocurve(face.surface, across, foot[across]), foot[direction()]);
    tool.guides.set(snapMarks(place, `${direction()} = ${formatNumber(value, 4)}`));
    return { object, index: hit.item.face, face, direction: direction(), value };
  }

  return tool.step((done) => ({
    prompt: `${prompt} · U or V for the direction · or type a parameter`,
    onMove(pointer) {
      const line = lineUnder(pointer);
      if (line) return tool.refresh(() => preview(line));
      tool.guides.set([]);
      tool.show([]);
    },
    onPress(pointer) {
      const line = lineUnder(pointer);
      if (line) done(line);
    },
    onKey(chord) {
      if (chord !== 'U' && chord !== 'V') return false;
      editor.tools.setOption('direction', chord.toLowerCase());
      return true;
    },
    onText(text) {
      const chosen = selectedFace(editor, ...kinds);
      if (!chosen) throw new ModelError('Select one face before typing a parameter, or click on a surface.');
      const face = shellFaces(chosen.object)[chosen.index];
      const [min, max] = surfaceDomain(face.surface)[direction()];
      done({ ...chosen, face, direction: direction(), value: readNumber(text, { min, max }, tool.document.units) });
    },
  }));
}
