import { ModelError, SizeError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { distance, type Vec3 } from '../../math/vec3';
import { offsetName } from '../derived-names';
import { flipFace } from '../face';
import { deriveFace } from '../face-sources';
import { boxOfOutlines, joinShell, widestGap } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import type { JoinedFaces } from '../join/types';
import type { OldCoedge } from '../resurface/coedge';
import { NO_MEETING } from '../resurface/corners';
import { rebuildFaces, type NewBorder, type RebuiltFaces } from '../resurface/rebuild-faces';
import { joinNewFaces, type Resurfaced } from '../resurface/resurface';
import type { Support } from '../resurface/support';
import { subShells } from '../topology';
import type { Face, Shell } from '../types';
import { borderFace } from './border';
import { withLedges, withoutFlatOpenings, type Openings } from './flat-openings';
import { offsetChanges, pointedTips } from './offset-change';
import { rimFaces } from './rims';
import { measureShortfall } from './thickness';

/** However coarse the document's tolerance, a wall is right to this fraction of its thickness. */
const MAX_ERROR = 0.01;
/** However fine it is, this fraction of the size is enough. */
const MIN_ERROR = 1e-8;

const POINTED = 'A face ends in a point that is not round. Cut the point off first.';

export interface WallOptions {
  /** Where its two sides lie, as ascending distances in front of the shell. */
  back: number;
  front: number;
  /** The faces to leave out, by index. With any, `front` must be 0. */
  openings?: ReadonlySet<number>;
  tolerance: number;
  progress?: (fraction: number) => void;
}

/** The solid between two offsets of a shell whose faces hang together and face one way. */
export function wallAround(shell: Shell, options: WallOptions): Resurfaced {
  const joined = joinShell(shell);
  try {
    return buildWall(joined, options);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const thickness = +(options.front - options.back).toPrecision(6);
    const tips = pointedTips(joined).filter((tip) => error.places.some((at) => distance(at, tip) <= 2 * thickness));
    if (tips.length > 0) throw new SizeError(`No wall of ${thickness} fits here. ${POINTED}`, tips);
    throw new SizeError(`No wall of ${thickness} fits here. ${error.message}`, error.places);
  }
}

function buildWall(whole: JoinedFaces, options: WallOptions): Resurfaced {
  const { back, front, progress } = options;
  const size = boxDiagonal(boxOfOutlines(whole.outlines));
  const tolerance = Math.max(MIN_ERROR * size, Math.min(options.tolerance, MAX_ERROR * (front - back)));
  const opened = withoutFlatOpenings(whole, options.openings ?? new Set(), back, tolerance);
  const { joined, openings } = opened;
  const [behind, before] = [back, front].map((offset) =>
    offset === 0 ? undefined : offsetSide(opened, offset, tolerance, progress),
  );
  const renamed = (faces: Face[] = []): Face[] => faces.map((face) => deriveFace(face, offsetName));
  const borders = ((behind ?? before)?.rebuilt.old.coedges ?? [])
    .filter(({ kind }) => kind === 'open')
    .map((coedge) => borderFace(coedge, borderOn(behind, coedge), borderOn(before, coedge), tolerance));
  // The side that has not moved keeps its faces' names, or else the front does.
  const made = [
    ...renamed(behind?.faces).map(flipFace),
    ...(behind ? (before?.faces ?? []) : renamed(before?.faces)),
    ...(behind?.rims ?? []),
    ...borders,
  ];
  const walled = [...joined.outlines.keys()].filter((face) => !openings.has(face) && !(behind && before));
  const [kept] = subShells(storedShell(joined), [walled]);
  const unmoved = behind ? kept : { ...kept, faces: kept.faces.map(flipFace) };
  const deviation = (behind?.deviation ?? 0) + (before?.deviation ?? 0);
  return { shell: joinNewFaces(unmoved, made, joined, tolerance, true), deviation };
}

/** One side of a wall. */
interface Side {
  rebuilt: RebuiltFaces;
  /** They face the way of the shell, and have its names. */
  faces: Face[];
  /** What closes the wall in the openings. */
  rims: Face[];
  deviation: number;
}

function offsetSide(opened: Openings, offset: number, tolerance: number, progress?: WallOptions['progress']): Side {
  const { joined, openings } = opened;
  const changes = offsetChanges(joined, offset, tolerance).map((change, face) =>
    openings.has(face) ? undefined : change,
  );
  const rebuilt = rebuildFaces(withLedges(opened, offset, tolerance), changes, tolerance, progress);
  const { old } = rebuilt;
  const supportsOf = (holds: (face: number) => boolean): Set<Support> =>
    new Set(old.faces.flatMap(({ index, support }) => (holds(index) ? support : [])));
  const mouths = supportsOf((face) => openings.has(face));
  const [faces, ledges] = [
    supportsOf((face) => changes[face] !== undefined),
    supportsOf((face) => face >= changes.length),
  ].map((supports) => rebuilt.faces.flatMap(({ face, support }) => (supports.has(support) ? face : [])));

  const placesOn = (coedges: OldCoedge[]): Vec3[] => coedges.slice(0, 20).map((coedge) => coedge.oldPoint(0.5));
  if (faces.length === 0) throw new ModelError('It would leave no room inside.', placesOn(old.coedges));
  const closed = closedOpenings(rebuilt, mouths);
  if (closed.length > 0) throw new ModelError('It would close the opening.', placesOn(closed));

  const [near, open] = [false, true].map((is) =>
    joined.outlines.flatMap(({ face }, index) => (openings.has(index) === is ? face : [])),
  );
  const shortfall = measureShortfall({ far: faces, near, open }, Math.abs(offset), tolerance + 2 * widestGap(joined));
  const rims = [...[...mouths].flatMap((support) => rimFaces(rebuilt, support)), ...ledges.map(flipFace)];
  return { rebuilt, faces, rims, deviation: Math.max(rebuilt.deviation, shortfall) };
}

/** The edges of the openings that the cavity does not reach, either themselves or through one beside them. */
function closedOpenings({ old, faces }: RebuiltFaces, mouths: ReadonlySet<Support>): OldCoedge[] {
  const around = old.coedges.filter(({ support }) => mouths.has(support));
  const reached = new Set(faces.map(({ support }) => support).filter((support) => mouths.has(support)));
  for (const support of reached)
    for (const { twin } of around.filter((coedge) => coedge.support === support))
      if (twin && mouths.has(twin.support)) reached.add(twin.support);
  return around.filter(({ support }) => !reached.has(support));
}

function borderOn(side: Side | undefined, coedge: OldCoedge): NewBorder {
  const border = side
    ? side.rebuilt.borders.get(coedge.edge)
    : { surface: coedge.owner.face.surface, curve: coedge.curve };
  if (!border) throw new ModelError(NO_MEETING, [coedge.oldPoint(0.5)]);
  return border;
}
