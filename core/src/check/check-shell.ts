import { boxDiagonal } from '../math/box';
import { pointAt } from '../math/vec3';
import { flipFace } from '../shell/face';
import { withFaceIds } from '../shell/face-ids';
import { connectedParts } from '../shell/join/connected-parts';
import { boxOfOutlines, joinShell } from '../shell/join/join-faces';
import type { JoinedFaces } from '../shell/join/types';
import { faceArea, measureFaces } from '../shell/measure';
import type { FaceOutline } from '../shell/outline/face-outline';
import type { Shell } from '../shell/types';
import { checkClosedParts, type ClosedPart } from './closed-parts';
import { Findings, NO_WIDTH, toleranceForSize } from './findings';
import { findIntersections } from './intersections/find-intersections';
import { NO_AREA } from './messages';
import { checkTrims } from './shell/crossing-trims';
import { edgeLine, polylineOf } from './shell/edge-queries';
import { checkFronts } from './shell/fronts';
import { checkGaps, measureGaps } from './shell/gaps';
import { meshShell } from './shell/mesh-shell';
import { checkEdges } from './shell/openings';
import type { SurfaceMesh } from './surface-mesh';
import { faceAreas } from './triangle-facts';
import type { CheckOptions, CheckResult } from './types';

/** A fault of a whole part is drawn on this many of its edges. */
const MAX_PART_EDGES = 500;

/**
 * Everything that keeps a shell from being a valid solid.
 *
 * @example
 * const { faults } = checkShell(shell, { tolerance: 0.01, kinds: ['noVolume', 'selfIntersection'] });
 * if (faults.length > 0) throw new ModelError(faults[0].message, faults.map(({ place }) => place));
 */
export function checkShell(shell: Shell, options: CheckOptions): CheckResult {
  const findings = new Findings(options);
  const joined = joinShell({ ...shell, faces: withFaceIds(shell.faces) });
  const { outlines } = joined;
  const diagonal = boxDiagonal(boxOfOutlines(outlines));
  const tolerance = toleranceForSize(options.tolerance, diagonal);

  if (findings.wants('openEdges', 'nonManifoldEdge')) checkEdges(joined, diagonal, tolerance, findings);
  const parts = checkFronts(joined, connectedParts(joined), findings);
  const tolerances = outlines.map(() => tolerance);
  if (findings.wants('gap', 'selfIntersection')) {
    const gaps = measureGaps(joined, tolerance);
    checkGaps(joined, gaps, findings);
    for (const [{ uses }, { width }] of gaps)
      for (const { face } of uses) tolerances[face] = Math.max(tolerances[face], width);
  }
  findings.progress(0.1);
  if (findings.wants('crossingTrims')) for (const outline of outlines) checkTrims(outline, tolerance, findings);
  if (!findings.wants('noArea', 'noVolume', 'insideOut', 'selfIntersection')) return findings.result();

  const mesh = meshShell(joined, diagonal || tolerance, tolerances, (fraction) =>
    findings.progress(0.2 + 0.4 * fraction),
  );
  if (findings.wants('noArea')) {
    faceAreas(mesh, outlines.length).forEach((area, face) => checkArea(outlines[face], area, tolerance, findings));
  }
  if (findings.wants('noVolume', 'insideOut')) {
    checkVolumes(
      joined,
      parts.filter(({ closed }) => closed),
      mesh,
      tolerance,
      findings,
    );
  }
  if (findings.wants('selfIntersection')) findIntersections(mesh, findings);
  return findings.result();
}

function checkArea({ face, trims, fault }: FaceOutline, meshArea: number, tolerance: number, findings: Findings): void {
  const perimeter = trims.reduce((sum, trim) => sum + trim.lengthAt(trim.end), 0);
  const least = (NO_WIDTH * tolerance * perimeter) / 2;
  // A mesh gives a curved sliver far more area than it has, and gives a face that it fails on none.
  if (fault === undefined && (meshArea > 1000 * least || Math.abs(faceArea(face)) > least)) return;
  findings.add('noArea', () => {
    const lines = trims.map((trim) => polylineOf({ trim, from: trim.start, to: trim.end }));
    const place = lines.at(0)?.[lines[0].length >> 1] ?? pointAt(face.surface.points, 0);
    return {
      message: fault === undefined ? NO_AREA : `A face cannot be read: ${fault.replace(/\.$/, '')}.`,
      place: place.every(Number.isFinite) ? place : [0, 0, 0],
      faces: [face.id ?? ''],
      lines,
      repair: 'removeFace',
    };
  });
}

function checkVolumes(
  { outlines, edges }: JoinedFaces,
  parts: ClosedPart[],
  mesh: SurfaceMesh,
  tolerance: number,
  findings: Findings,
): void {
  checkClosedParts(
    parts,
    {
      mesh,
      tolerance,
      idOf: (face) => outlines[face].face.id ?? '',
      linesOf({ indices }) {
        const own = new Set(indices);
        return edges
          .filter(({ uses }) => own.has(uses[0].face))
          .slice(0, MAX_PART_EDGES)
          .map(edgeLine);
      },
      exactVolume: ({ indices, flips }) =>
        measureFaces(indices.map((face, i) => (flips[i] ? flipFace(outlines[face].face) : outlines[face].face))).volume,
    },
    findings,
  );
}
