import { DEFAULT_MATERIAL } from '../../document/create';
import { checkLimit, LIMITS } from '../../document/limits';
import type { ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { pointAt } from '../../math/vec3';
import { flipFace } from '../../shell/face';
import type { Face } from '../../shell/types';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { addSurfaces } from '../add-surfaces';
import { LineError, type Report } from '../report';
import { toUtf8 } from '../text/encoding';
import { Scanner } from '../text/scanner';
import type { ReadContext } from '../types';
import { isInsideOut } from './inside-out';
import { PatchRows, type Row } from './patch-rows';

interface Patch {
  degreeU: number;
  degreeV: number;
  points: number[];
  line: number;
}

const isCount = (row?: Row): boolean =>
  row?.values.length === 1 && Number.isInteger(row.values[0]) && row.values[0] >= 0;
const isDegrees = (row?: Row): boolean => row?.values.length === 2 && row.values.every(Number.isInteger);

/** Sixteen of them, give or take a mistake. */
const isPointNumbers = (row?: Row): boolean =>
  row !== undefined && Math.abs(row.values.length - 16) < 4 && row.values.every(Number.isInteger);

function readBptPatch(rows: PatchRows, head: Row, report: Report): Patch {
  if (!isDegrees(head)) throw head.fault ?? new ModelError('A line of two degrees is expected here.');
  const [degreeV, degreeU] = head.values;
  if (head.values.some((degree) => degree < 1 || degree > LIMITS.degree)) {
    throw new ModelError(`Its degrees are ${degreeV} and ${degreeU}, and the limit is 1 to ${LIMITS.degree}.`);
  }
  if (degreeU !== degreeV)
    report.note('Of two different degrees, the second was taken to run along the rows.', head.line);
  const count = (degreeU + 1) * (degreeV + 1);
  const points = rows.take(3 * count, 3, `a patch of ${count} points`);
  if (rows.peek()?.values.length === 3) throw new ModelError(`It has more than ${count} points.`);
  return { degreeU, degreeV, points, line: head.line };
}

/** Each patch has a line of degrees, so reading can resume there after a bad one. */
function* bptPatches(rows: PatchRows, report: Report): Generator<Patch> {
  for (let head = rows.next(); head; head = rows.next()) {
    try {
      yield readBptPatch(rows, head, report);
    } catch (error) {
      report.skip('a patch', error, head.line);
      while (rows.peek() && !isDegrees(rows.peek())) rows.next();
    }
  }
}

/** Nothing marks where a patch starts, so after a bad line only four lines to a patch can be relied on. */
function* bezPatches(rows: PatchRows, report: Report): Generator<Patch> {
  const byFours = rows.peek()?.values.length === 12 || rows.peek(1)?.values.length === 12;
  for (let first = rows.peek(); first; first = rows.peek()) {
    const after = byFours ? rows.peek(4) : undefined;
    try {
      yield { degreeU: 3, degreeV: 3, points: rows.take(48, 3, 'a patch of 16 points'), line: first.line };
    } catch (error) {
      report.skip(byFours ? 'a patch' : 'the rest of the file', error, first.line);
      if (!after) return;
      while (rows.peek() && (rows.peek()?.line ?? 0) < after.line) rows.next();
    }
  }
}

function* newellPatches(rows: PatchRows, report: Report): Generator<Patch> {
  const patches: Row[] = [];
  for (let row = rows.next(); !isCount(row); row = rows.next()) {
    if (!row) throw new ModelError('The file ends before its count of points.');
    checkLimit(patches.push(row), LIMITS.elements, 'patches');
  }
  const points: number[] = [];
  const faults = new Map<number, unknown>();
  for (let row = rows.peek(); row; row = rows.peek()) {
    try {
      points.push(...rows.take(3, 3, 'a point of x, y and z'));
    } catch (error) {
      faults.set(points.push(0, 0, 0) / 3, error);
      report.skip('a point', error, rows.next()?.line ?? row.line);
    }
  }
  for (const { values, line, fault } of patches) {
    try {
      if (fault) throw fault;
      if (values.length !== 16) throw new ModelError(`It has ${values.length} point numbers where 16 are needed.`);
      const bad = values.find(
        (number) => !Number.isInteger(number) || number < 1 || 3 * number > points.length || faults.has(number),
      );
      if (bad !== undefined) throw new ModelError(`Its point ${bad} is missing or unreadable. Points count from 1.`);
      yield { degreeU: 3, degreeV: 3, points: values.flatMap((number) => pointAt(points, number - 1)), line };
    } catch (error) {
      report.skip('a patch', error, line);
    }
  }
}

/** The three formats share endings in the wild, so the line after the count tells them apart. */
function patchesOf(rows: PatchRows, report: Report): Patch[] {
  for (let row = rows.peek(); row?.fault; row = rows.peek()) report.skip('a line', rows.next()?.fault, row.line);
  const head = rows.peek();
  if (!head) return [];
  if (!isCount(head)) throw new LineError('A list of Bézier patches starts with their number.', head.line);
  checkLimit(head.values[0], LIMITS.elements, 'patches');
  rows.next();
  const first = rows.peek()?.fault ? rows.peek(1) : rows.peek();
  const read = isDegrees(first) ? bptPatches : isPointNumbers(first) ? newellPatches : bezPatches;
  const patches: Patch[] = [];
  let pointCount = 0;
  for (const patch of read(rows, report)) {
    checkLimit(patches.push(patch), LIMITS.elements, 'patches');
    checkLimit((pointCount += patch.points.length / 3), LIMITS.controlPoints, 'control points');
  }
  if (patches.length !== head.values[0]) {
    report.note(`The file announces ${head.values[0]} patches, and ${patches.length} were read.`, head.line);
  }
  return patches;
}

function checkLineCount(utf8: Uint8Array): void {
  let lines = 0;
  for (let at = utf8.indexOf(10); at >= 0; at = utf8.indexOf(10, at + 1))
    checkLimit(++lines, LIMITS.patchFileLines, 'lines');
}

/** Reads .bpt, .bez and Newell's comma format. */
export function readPatches(bytes: Uint8Array, document: ModelDocument, context: ReadContext): void {
  const { report, options, progress, stem } = context;
  const utf8 = toUtf8(bytes, options.encoding);
  checkLineCount(utf8);
  const scanner = new Scanner(utf8, report, progress);
  const patches = scanner.locate(() => patchesOf(new PatchRows(scanner, report), report));
  const faces = patches.map(({ degreeU, degreeV, points }): Face => {
    const knots = { knotsU: clampedKnots(degreeU, []), knotsV: clampedKnots(degreeV, []) };
    return { surface: { degreeU, degreeV, ...knots, points }, loops: [] };
  });
  const turn = isInsideOut(faces);
  if (turn) report.note('The patches faced inwards and were turned over.');
  const common = { bezier: true, name: stem, material: DEFAULT_MATERIAL };
  addSurfaces(
    faces.map((face, i) => ({ ...common, face: turn ? flipFace(face) : face, line: patches[i].line })),
    document,
    context,
  );
}
