import type { Id } from '@batten/core/document/types';
import {
  closestApproach,
  intersectPlane,
  planeToWorld,
  worldToPlane,
  type Plane,
  type Ray,
} from '@batten/core/math/plane';
import { addScaled, cross, dot, length, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import type { SnapKind } from '../../editor/preferences';
import { screenDistance, type Projection } from '../camera/projection';
import { objectSnaps, SNAP_RADIUS } from './object-snaps';

export interface SnapRequest {
  /** The previous point: the free point stays level with it, and axes run through it. */
  from?: Vec3;
  /** The point stays in this plane, and snaps are projected onto it. */
  plane?: Plane;
  /** The point stays on this line, and snaps are projected onto it. */
  line?: Ray;
  /** These come before any other snap. */
  extraPoints?: Snap[];
  /** Objects not to snap to, such as those being moved. */
  ignore?: ReadonlySet<Id>;
}

export interface Snap {
  position: Vec3;
  label?: string;
}

export const SNAP_LABELS: Record<SnapKind, string> = {
  grid: 'Grid',
  end: 'End',
  middle: 'Middle',
  centre: 'Centre',
  controlPoint: 'Control point',
  onCurve: 'On curve',
  onSurface: 'On surface',
  intersection: 'Intersection',
  axis: 'Axis lock',
};

const FEATURE_ORDER: SnapKind[] = ['end', 'intersection', 'middle', 'centre', 'controlPoint'];
const MIN_GRID_PIXELS = 9;

/** The power of ten that the finest visible grid lines are apart. */
export function gridSpacing(projection: Projection): number {
  return 10 ** Math.ceil(Math.log10(MIN_GRID_PIXELS * projection.pixelSizeAt(projection.camera.target)));
}

/** The first snap that applies wins. Alt turns them all off, and Shift forces an axis. */
export function snapPoint(editor: Editor, pointer: Pointer, request: SnapRequest): Snap {
  const { line, plane, from } = request;
  const enabled = enabledSnaps(editor, pointer);
  const find = finder(editor, pointer, request.ignore);
  const extra = request.extraPoints?.find(({ position }) => pixelsTo(pointer, position) <= SNAP_RADIUS);
  const feature = extra ?? find(FEATURE_ORDER);

  if (line) {
    const axis = { origin: line.origin, direction: normalize(line.direction) };
    const along = feature
      ? dot(subtract(feature.position, axis.origin), axis.direction)
      : alongAxis(editor, pointer, axis);
    return { label: feature?.label, position: addScaled(axis.origin, axis.direction, along) };
  }
  const axis = from && (pointer.shift || enabled.includes('axis')) ? axisSnap(editor, pointer, from, plane) : undefined;
  if (axis && pointer.shift) return axis;
  const found = feature ?? axis ?? find(['onCurve', 'onSurface']);
  if (!found)
    return onPlane(pointer, plane ?? pointer.view.plane(), plane ? undefined : from, enabled.includes('grid'));
  if (!plane) return found;
  return { ...found, position: addScaled(found.position, plane.normal, -worldToPlane(plane, found.position)[2]) };
}

/** An end, a centre or another single place near the cursor. */
export function featureSnap(editor: Editor, pointer: Pointer): Snap | undefined {
  return finder(editor, pointer)(FEATURE_ORDER);
}

/** Rounds a distance to the grid, if that snap is on. */
export function snapLength(editor: Editor, pointer: Pointer, value: number): number {
  return enabledSnaps(editor, pointer).includes('grid') ? roundTo(value, gridSpacing(pointer.projection)) : value;
}

export function snapMarks({ position, label }: Snap, detail?: string): Mark[] {
  const text = [label, detail].filter(Boolean).join(' · ');
  const dot: Mark = {
    type: 'points',
    points: [position],
    color: label ? 'hover' : 'preview',
    size: label ? 11 : 7,
    onTop: true,
  };
  return text ? [dot, { type: 'label', position, text }] : [dot];
}

const enabledSnaps = ({ preferences }: Editor, { alt }: Pointer): SnapKind[] => (alt ? [] : preferences.get('snaps'));
const pixelsTo = (pointer: Pointer, point: Vec3): number => screenDistance(pointer, pointer.projection.project(point));
const roundTo = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(15));

function finder(editor: Editor, pointer: Pointer, ignore?: ReadonlySet<Id>): (kinds: SnapKind[]) => Snap | undefined {
  const enabled = enabledSnaps(editor, pointer);
  const find = objectSnaps(editor, pointer, ({ id }) => !ignore?.has(id));
  return (kinds) => {
    for (const kind of kinds) {
      const position = enabled.includes(kind) && find(kind);
      if (position) return { position, label: SNAP_LABELS[kind] };
    }
    return undefined;
  };
}

function alongAxis(editor: Editor, pointer: Pointer, axis: Ray): number {
  return snapLength(editor, pointer, closestApproach(axis, pointer.projection.ray(pointer)) ?? 0);
}

function axisSnap(editor: Editor, pointer: Pointer, from: Vec3, constraint?: Plane): Snap | undefined {
  const { xAxis, yAxis, normal } = constraint ?? pointer.view.plane();
  const candidates = (constraint ? [xAxis, yAxis] : [xAxis, yAxis, normal])
    .filter((direction) => length(cross(direction, pointer.projection.forward)) > 0.1)
    .map((direction) => {
      const axis = { origin: from, direction };
      const exact = addScaled(from, direction, closestApproach(axis, pointer.projection.ray(pointer)) ?? 0);
      const name = 'XYZ'[direction.findIndex((component) => Math.abs(component) > 1 - 1e-9)] as string | undefined;
      const position = addScaled(from, direction, alongAxis(editor, pointer, axis));
      return { position, label: name ? `${name} axis` : 'Axis', pixels: pixelsTo(pointer, exact) };
    });
  const best = candidates.sort((a, b) => a.pixels - b.pixels).at(0);
  return best && (pointer.shift || best.pixels <= SNAP_RADIUS / 2) ? best : undefined;
}

function onPlane(pointer: Pointer, plane: Plane, levelWith: Vec3 | undefined, toGrid: boolean): Snap {
  const { projection } = pointer;
  const hit = intersectPlane(projection.ray(pointer), { origin: levelWith ?? plane.origin, normal: plane.normal });
  // Above the horizon, or with the plane seen edge on, there is no hit in front of the eye.
  const seen = hit && projection.project(hit).depth > projection.nearest ? hit : projection.unproject(pointer);
  const [x, y] = worldToPlane(plane, seen);
  const height = levelWith ? worldToPlane(plane, levelWith)[2] : 0;
  if (!toGrid) return { position: planeToWorld(plane, [x, y, height]) };
  const step = gridSpacing(projection);
  return { position: planeToWorld(plane, [roundTo(x, step), roundTo(y, step), height]), label: SNAP_LABELS.grid };
}
