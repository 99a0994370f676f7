import { DxfWriter, SplineFlags, type CommonEntityOptions, type vec3_t } from '@tarikjabiri/dxf';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { toDegrees } from '../../math/angles';
import { boxOfPoints } from '../../math/box';
import { planeToWorld, WORLD_XY, worldToPlane, type Plane } from '../../math/plane';
import { length, unpackPoints, type Vec3 } from '../../math/vec3';
import { curveSize, isCurveClosed } from '../../spline/curve/evaluate';
import { FULL_TURN } from '../../spline/curve/primitives';
import { mapCurvePoints, planeOfCurves } from '../../spline/curve/shape';
import { clampCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import { documentSheet } from '../flat/document-sheet';
import { angleOnArc, isFullTurn, pointOnArc, segmentsOf, type ArcSegment, type Segment } from '../flat/segments';
import type { Sheet, SheetLabel, SheetLayer } from '../flat/sheet';
import { singleLine } from '../text/names';
import type { ExactWriter } from '../types';
import { nearestIndex } from './colors';
import { NAME_APPLICATION, objectPlane, UNIT_CODES } from './conventions';

type Entity = Pick<ReturnType<DxfWriter['addLine']>, 'addXData'>;

const CLOSED = 1;
/** A string holds 255 bytes. */
const MAX_NAME = 80;

const xyz = ([x, y, z]: Vec3): vec3_t => ({ x, y, z });
const packedColor = (color: string): number => parseInt(color.slice(1), 16);
/** A backslash could begin a code. */
const plainText = (text: string): string => singleLine(text).replace(/\\(?=[UM]\+)/gi, '\\U+005C');

/** DXF arcs run anticlockwise. */
function anglesOf(arc: ArcSegment): number[] {
  if (isFullTurn(arc)) return [0, FULL_TURN];
  const ends = arc.sweep > 0 ? [arc.from, arc.to] : [arc.to, arc.from];
  return ends.map((end) => (angleOnArc(arc, end) + FULL_TURN) % FULL_TURN);
}

function addArc(dxf: DxfWriter, arc: ArcSegment, plane: Plane, z: number, options: CommonEntityOptions): Entity {
  const [start, end] = anglesOf(arc);
  const centre: Vec3 = [arc.centre[0], arc.centre[1], z];
  if (arc.ratio < 1) {
    const [middle, major] = [centre, arc.major].map((vector) => xyz(planeToWorld(plane, vector)));
    return dxf.addEllipse(middle, major, arc.ratio, start, end, options);
  }
  return isFullTurn(arc)
    ? dxf.addCircle(xyz(centre), length(arc.major), options)
    : dxf.addArc(xyz(centre), length(arc.major), toDegrees(start), toDegrees(end), options);
}

/** A bulge grows without bound towards a whole turn, so a long arc goes in halves. */
function verticesOf(segment: Segment): { point: vec3_t; bulge?: number }[] {
  if (segment.kind !== 'arc') return [{ point: xyz(segment.from) }];
  const { from, sweep } = segment;
  const halfway = Math.abs(sweep) > 1.5 * Math.PI ? [pointOnArc(segment, angleOnArc(segment, from) + sweep / 2)] : [];
  return [from, ...halfway].map((point, _, all) => ({ point: xyz(point), bulge: Math.tan(sweep / all.length / 4) }));
}

function addSpline(dxf: DxfWriter, curve: NurbsCurve, options: CommonEntityOptions): Entity {
  const { degree, knots, points, weights } = clampCurve(curve);
  const [closed, controlPoints] = [isCurveClosed(curve), unpackPoints(points).map(xyz)];
  if (degree === 1) {
    const vertices = controlPoints.slice(0, closed ? -1 : undefined).map((point) => ({ point }));
    const spatial = 8;
    return dxf.addPolyline3D(vertices, { ...options, flags: spatial | (closed ? CLOSED : 0) });
  }
  const flags = (closed ? SplineFlags.Closed : 0) | (weights ? SplineFlags.Rational : 0);
  return dxf.addSpline({ controlPoints, degreeCurve: degree, knots, weights, flags }, options);
}

/** The object coordinate system in which the curve is level, if it is flat. */
function planeOf(curve: NurbsCurve): Plane | undefined {
  const { min, max } = boxOfPoints(curve.points);
  const tolerance = 1e-9 * curveSize(curve);
  if (max[2] - min[2] <= tolerance) return WORLD_XY;
  const normal = planeOfCurves([curve], tolerance)?.normal;
  return normal && objectPlane(normal);
}

/** One entity for each curve, so that what is closed stays closed: the simplest kind that holds it exactly. */
function addCurve(dxf: DxfWriter, curve: NurbsCurve, options: CommonEntityOptions): Entity {
  const plane = planeOf(curve);
  if (!plane) return addSpline(dxf, curve, options);
  const level = mapCurvePoints(curve, (point) => worldToPlane(plane, point));
  const [segments, z] = [segmentsOf(level), level.points[2]];
  const inPlane = plane === WORLD_XY ? options : { ...options, extrusion: xyz(plane.normal) };
  const [first] = segments;
  if (segments.length === 1 && first.kind === 'arc') return addArc(dxf, first, plane, z, inPlane);
  if (segments.length === 1 && first.kind === 'line') {
    const [from, to] = [first.from, first.to].map(([x, y]) => xyz(planeToWorld(plane, [x, y, z])));
    return dxf.addLine(from, to, options);
  }
  const last = segments.at(-1);
  if (!last || !segments.every((each) => each.kind === 'line' || (each.kind === 'arc' && each.ratio === 1))) {
    return addSpline(dxf, curve, options);
  }
  const closed = isCurveClosed(curve);
  const vertices = [...segments.flatMap(verticesOf), ...(closed ? [] : [{ point: xyz(last.to) }])];
  return dxf.addLWPolyline(vertices, { ...inPlane, flags: closed ? CLOSED : 0, elevation: z });
}

function addLabel(
  dxf: DxfWriter,
  { text, at, height, angle = 0, anchor = 'start' }: SheetLabel,
  layerName: string,
): void {
  // In a text, %% and ^ begin codes.
  const value = plainText(text)
    .replace(/%{2,}/g, (run) => '%%%'.repeat(run.length))
    .replaceAll('^', '^ ');
  dxf.addText(xyz(at), height, value, {
    layerName,
    rotation: toDegrees(angle),
    horizontalAlignment: { start: 0, middle: 1, end: 2 }[anchor],
    secondAlignmentPoint: xyz(at),
  });
}

/** Gives the layer's name in the file, where some characters are forbidden and case does not count. */
function addLayer(
  dxf: DxfWriter,
  { name, color, hidden, style }: SheetLayer,
  sheet: Sheet,
  taken: Set<string>,
): string {
  const legal = singleLine(name.slice(0, MAX_NAME)).replace(/[<>/\\":;?*|=`,]/g, '_') || '_';
  let unique = name === 'Default' ? '0' : legal;
  for (let count = 2; taken.has(unique.toUpperCase()); count++) unique = `${legal} ${count}`;
  taken.add(unique.toUpperCase());
  const layer = dxf.addLayer(unique, 7);
  layer.colorNumber = nearestIndex(color) * (hidden ? -1 : 1);
  if (color) layer.trueColor = packedColor(color);
  if (style?.dashes) {
    const pattern = style.dashes.map((dash, i) => (i % 2 ? -dash : dash) / MILLIMETRES_PER_UNIT[sheet.units]);
    layer.lineType = dxf.addLType(`DASHES_${taken.size}`, 'Dashed', pattern).name;
  }
  return unique;
}

/** As AutoCAD 2007, the first version in UTF-8. Line widths are left out. */
export function sheetToDxf(sheet: Sheet): Uint8Array {
  const dxf = new DxfWriter();
  dxf.setUnits(UNIT_CODES[sheet.units]);
  dxf.setVariable('$MEASUREMENT', { 70: sheet.units === 'in' || sheet.units === 'ft' ? 0 : 1 });
  dxf.tables.addAppId(NAME_APPLICATION);
  const taken = new Set<string>();
  const indices = new Map<string, number>();
  for (const layer of sheet.layers) {
    const layerName = addLayer(dxf, layer, sheet, taken);
    for (const { curve, name, color } of layer.curves) {
      if (color && !indices.has(color)) indices.set(color, nearestIndex(color));
      const paint = color ? { colorNumber: indices.get(color), trueColor: String(packedColor(color)) } : {};
      const entity = addCurve(dxf, curve, { layerName, ...paint });
      // The library drops the last character of a string.
      if (name) entity.addXData(NAME_APPLICATION).string(`${plainText(name.slice(0, MAX_NAME))} `);
    }
    for (const label of layer.labels ?? []) addLabel(dxf, label, layerName);
  }
  return new TextEncoder().encode(`${dxf.stringify()}\n`);
}

export const writeDxf: ExactWriter = (document, context) => ({
  bytes: sheetToDxf(documentSheet(document, context, true)),
});
