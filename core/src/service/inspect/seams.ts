import { asShell, faceEdgeOf, isShell } from '../../document/shell-geometry';
import type { ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { memoize } from '../../math/memoize';
import { sectionOfJet } from '../../shell/inspect/cross-section';
import {
  faceBank,
  gradeSeam,
  sampleSeam,
  type Bank,
  type SeamGrade,
  type SeamSample,
} from '../../shell/inspect/seam-report';
import { joinShell } from '../../shell/join/join-faces';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveLength } from '../../spline/curve/length';
import type { LimitJet } from '../../subdivision/limit/cage-limit';
import { limitCurve } from '../../subdivision/limit/limit-curve';
import { curveOfSubject, limitAlong, objectOf, type Subject } from './subjects';

export interface SeamReport {
  grade: SeamGrade;
  samples: SeamSample[];
}

/** Shared among the seams of one report. */
const SAMPLES = { total: 2400, fewest: 6, most: 48 };

const joinedOf = memoize((object: SceneObject) => (isShell(object) ? joinShell(asShell(object)) : undefined));

const curveAlong = memoize(limitCurve);

const limitBank = (along: (t: number) => LimitJet): Bank => ({
  stretch: [0, 1],
  section: (t) => sectionOfJet(along(t), [1, 0]),
  nearest: (point) => closestPointOnCurve(curveAlong(along), point).t,
});

/** Each joined edge against its other side, or two edges against each other if one of them is open. */
export function reportSeams(document: ModelDocument, subjects: Subject[]): SeamReport[] {
  const own = subjects.map((subject) => seamsOf(objectOf(document, subject), subject));
  const facing = subjects.length === 2 && subjects.every(({ edge }) => edge) && own.some((seams) => seams.length === 0);
  const seams = facing ? [facingBanks(document, subjects)] : own.flat();
  if (seams.length === 0) {
    throw new ModelError('There is no seam here. Select a joined edge, or an open edge and the edge opposite it.');
  }
  const count = Math.max(SAMPLES.fewest, Math.min(SAMPLES.most, Math.floor(SAMPLES.total / seams.length)));
  const tolerance = Math.max(
    document.tolerance,
    ...subjects.map((subject) => (facing ? 0 : (joinedOf(objectOf(document, subject))?.tolerance ?? 0))),
  );
  return seams.map(([first, second]) => {
    const samples = sampleSeam(first, second, count);
    return { samples, grade: gradeSeam(samples, tolerance) };
  });
}

function seamsOf(object: SceneObject, { edge }: Subject): [Bank, Bank][] {
  if (object.kind === 'cage') {
    const edges = edge ? [edge] : object.creases.map(([from, to]): [number, number] => [from, to]);
    return edges.flatMap((each): [Bank, Bank][] => {
      const [first, ...others] = limitAlong(object, each).map((along) => limitBank(along));
      return others.map((other) => [first, other]);
    });
  }
  return (joinedOf(object)?.edges ?? [])
    .filter(
      ({ uses }) =>
        uses.length === 2 && (!edge || uses.some(({ face, curve }) => face === edge[0] && curve === edge[1])),
    )
    .map(
      ({ uses }) =>
        uses.map(({ face, curve, from, to }) => faceBank(faceEdgeOf(object, [face, curve]), [from, to])) as [
          Bank,
          Bank,
        ],
    );
}

/** The shorter first, so that where the longer overhangs it is not counted as a gap. */
function facingBanks(document: ModelDocument, subjects: Subject[]): [Bank, Bank] {
  const lengthOf = (subject: Subject): number => curveLength(curveOfSubject(document, subject));
  return subjects
    .toSorted((a, b) => lengthOf(a) - lengthOf(b))
    .map(({ id, edge = [0, 0] }) => {
      const object = objectOf(document, { id });
      return object.kind === 'cage' ? limitBank(limitAlong(object, edge)[0]) : faceBank(faceEdgeOf(object, edge));
    }) as [Bank, Bank];
}
