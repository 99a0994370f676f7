import { finishedObjects } from '../../document/construction/extract';
import { warnIfOutdated } from '../../document/construction/outdated';
import { isShown } from '../../document/object-state';
import { isShell, trimmedFaces } from '../../document/shell-geometry';
import type { Id, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { listNames, quote } from '../../errors/quote';
import { panelSheet, type Panel } from '../../formats/flat/panel-sheet';
import type { Sheet } from '../../formats/flat/sheet';
import type { Progress } from '../../formats/types';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { describeStrain } from '../../unroll/strain';
import { unrollFace } from '../../unroll/unroll-face';
import { objectOf } from './subjects';

/** Plywood and sheet metal take up less than this without being formed. */
const NOTABLE_STRAIN = 1e-3;

export interface UnrollOptions {
  /** By default, every finished object that is shown. */
  objects?: Id[];
  /** Single faces by their index, in place of whole objects. */
  faces?: { id: Id; face: number }[];
  /** Whether shown curves that lie on a face are drawn on its panel. By default they are. */
  marks?: boolean;
  /** Whether strained panels get a map. By default they do. */
  strainMap?: boolean;
  title?: string;
}

export interface UnrolledPanel extends Panel {
  object: Id;
  face: number;
}

export interface Unrolled {
  sheet: Sheet;
  panels: UnrolledPanel[];
  warnings: string[];
}

function chosenFaces(document: ModelDocument, ids: Id[] | undefined, warnings: string[]): { id: Id; face: number }[] {
  const all = ids ? [...new Set(ids)].map((id) => objectOf(document, { id })) : finishedObjects(document);
  const surfaces = all.filter(({ kind }) => kind !== 'curve');
  const hidden = surfaces.filter((object) => !ids && !isShown(document, object));
  const wanted = surfaces.filter((object) => !hidden.includes(object));
  const polygons = wanted.filter((object) => !isShell(object));
  if (hidden.length > 0) warnings.push(`Hidden objects were left out: ${listNames(hidden)}.`);
  if (polygons.length > 0)
    warnings.push(`Cages and meshes were left out: ${listNames(polygons)}. Convert them to NURBS first.`);
  return wanted.flatMap((object) => trimmedFaces(object).map((_, face) => ({ id: object.id, face })));
}

/**
 * Lays each face flat as a panel, at true size and seen from its front, and arranges the panels on a sheet. A face that
 * cannot lie flat in one piece is refused, with the place.
 *
 * @example
 * const { sheet, panels } = unroll(document);
 */
export function unroll(document: ModelDocument, options: UnrollOptions = {}, progress?: Progress): Unrolled {
  const { marks = true, strainMap = true, title = 'Panels' } = options;
  const { units, tolerance } = document;
  const warnings: string[] = [];
  const chosen = options.faces ?? chosenFaces(document, options.objects, warnings);
  if (chosen.length === 0) throw new ModelError(['There are no faces to unroll.', ...warnings].join(' '));
  const curves = finishedObjects(document).flatMap((object) =>
    marks && object.kind === 'curve' && isShown(document, object) ? curveToNurbs(object.curve) : [],
  );
  const loose = chosen.map(({ id, face }, i): UnrolledPanel => {
    progress?.(i / chosen.length, 'Unrolling');
    const object = objectOf(document, { id });
    const faces = trimmedFaces(object);
    if (!(face in faces)) throw new ModelError(`${quote(object.name)} has no NURBS face ${face + 1}.`);
    const name = faces.length > 1 ? `${object.name} ${face + 1}` : object.name;
    try {
      return { name, object: id, face, ...unrollFace(faces[face], curves, tolerance) };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new ModelError(`${quote(name)} cannot be unrolled. ${error.message}`, error.places);
    }
  });
  const empty = loose.filter(({ outline }) => outline.length === 0);
  if (empty.length === loose.length) throw new ModelError('No face has any area.');
  if (empty.length > 0) warnings.push(`Faces without area were left out: ${listNames(empty)}.`);
  for (const panel of loose.filter(({ stretch, shrink }) => Math.max(stretch, shrink) >= NOTABLE_STRAIN)) {
    warnings.push(`${quote(panel.name)} is not developable: the sheet ${describeStrain(panel)}.`);
  }
  warnIfOutdated(document, (message) => warnings.push(message));
  const whole = loose.filter(({ outline }) => outline.length > 0);
  return { ...panelSheet(whole, { title, units, tolerance }, strainMap), warnings };
}
