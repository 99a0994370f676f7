import { ModelError } from '../../errors/model-error';
import { flipFace } from '../../shell/face';
import type { Face } from '../../shell/types';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import { addObject } from '../create';
import { freeName } from '../organise/names';
import type { Construction, Id, ModelDocument } from '../types';
import { outwardness } from './outwardness';
import { findTool, type BuiltFaces, type OptionsOf, type ToolName } from './tools';

export function construction<Name extends ToolName>(
  tool: Name,
  inputs: readonly Id[],
  options: Partial<OptionsOf<Name>> = {},
): Construction {
  return { tool, inputs: [...inputs], options: { ...findTool(tool)?.defaults, ...options } };
}

export function curveOf(document: ModelDocument, id: Id): NurbsCurve {
  const object = document.objects[id] as ModelDocument['objects'][Id] | undefined;
  if (object?.kind !== 'curve') throw new ModelError('One of its curves no longer exists.');
  return curveToNurbs(object.curve);
}

/** A file may hold anything, so an option of the wrong shape counts as absent. */
export function optionsOf({ tool, options }: Construction): Construction['options'] {
  const shape = (value: unknown): string | number => (Array.isArray(value) ? value.length : typeof value);
  const defaults = Object.entries(findTool(tool)?.defaults ?? {});
  return Object.fromEntries(
    defaults.map(([key, value]) => [key, shape(options[key]) === shape(value) ? options[key] : value]),
  );
}

/** The faces that a construction gives now. They face outwards, or the same way as the faces that they replace. */
export function buildConstruction(document: ModelDocument, recipe: Construction, replaced?: Face[]): BuiltFaces {
  const tool = findTool(recipe.tool);
  if (!tool) throw new ModelError(`This version of Batten has no construction named “${recipe.tool}”.`);
  if (recipe.inputs.length < tool.fewestCurves) throw new ModelError(`Select at least ${tool.fewestCurves} curves.`);
  const curves = recipe.inputs.map((id) => curveOf(document, id));
  const { faces, ...quality } = tool.build(curves, optionsOf(recipe), document.tolerance);
  const agreement = outwardness(faces) * (replaced ? outwardness(replaced) : 1);
  const flip = agreement === 0 ? !!replaced?.[0]?.reversed !== !!faces[0].reversed : agreement < 0;
  return { faces: flip ? faces.map(flipFace) : faces, ...quality };
}

/** Adds a surface that follows its curves. `document` is the plain document that the draft stands for. */
export function addConstruction(
  draft: ModelDocument,
  document: ModelDocument,
  recipe: Construction,
): { id: Id; deviation: number } {
  const { faces, deviation } = buildConstruction(document, recipe);
  const name = freeName(document.objects, findTool(recipe.tool)?.title ?? 'Surface');
  return { id: addObject(draft, { kind: 'nurbs', faces, construction: recipe }, { name }), deviation };
}
