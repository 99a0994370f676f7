import { boxDiagonal, boxOfPoints } from '../math/box';
import { DisjointSets } from '../math/disjoint-sets';
import { distance, lerp, pointAt, type Vec3 } from '../math/vec3';
import { faceIdsOf } from '../subdivision/face-ids';
import type { Cage, Polygons } from '../subdivision/types';
import { checkClosedParts } from './closed-parts';
import { Findings, joinDistance, NO_WIDTH, toleranceForSize } from './findings';
import { findIntersections } from './intersections/find-intersections';
import { flippedMessage, NO_AREA, NON_MANIFOLD, ONE_SIDED, openingMessage } from './messages';
import { meshLimit, type MeshedPolygons } from './polygons/mesh-limit';
import { meshPolygons } from './polygons/mesh-polygons';
import { flatRing, nearVertices } from './polygons/polygon-openings';
import { PolygonTopology, type PolygonPart } from './polygons/polygon-topology';
import { faceAreas } from './triangle-facts';
import type { CheckOptions, CheckResult, Fault } from './types';

/** A fault of a whole part is drawn on this many of its faces. */
const MAX_PART_FACES = 300;

/** A cage is judged by the topology of its polygons, and by the shape of its limit surface. */
export function checkCage(cage: Cage, options: CheckOptions): CheckResult {
  const findings = new Findings(options);
  const diagonal = boxDiagonal(boxOfPoints(cage.points)) || options.tolerance;
  const { faceIds } = faceIdsOf(cage);
  const meshed = meshLimit(cage, diagonal, toleranceForSize(options.tolerance, diagonal));
  return new PolygonCheck(cage, (face) => String(faceIds[face]), cage.holes, meshed, diagonal, findings).run();
}

export function checkPolygons(given: Polygons, options: CheckOptions): CheckResult {
  const findings = new Findings(options);
  const diagonal = boxDiagonal(boxOfPoints(given.points));
  const meshed = meshPolygons(given, diagonal, toleranceForSize(options.tolerance, diagonal));
  return new PolygonCheck(meshed.polygons, String, [], meshed, diagonal, findings).run();
}

class PolygonCheck {
  private readonly topology: PolygonTopology;
  private readonly parts: PolygonPart[];
  private readonly tolerance: number;

  constructor(
    private readonly polygons: Polygons,
    private readonly idOf: (face: number) => string,
    private readonly holes: number[],
    private readonly meshed: MeshedPolygons,
    private readonly diagonal: number,
    private readonly findings: Findings,
  ) {
    this.topology = new PolygonTopology(polygons, holes);
    this.parts = this.topology.parts();
    this.tolerance = toleranceForSize(findings.tolerance, diagonal);
  }

  run(): CheckResult {
    const {
      findings,
      topology,
      tolerance,
      meshed: { mesh },
    } = this;
    findings.progress(0.4);
    if (findings.wants('openEdges')) this.checkOpenings();
    for (const sides of topology.connected(topology.nonManifold)) {
      findings.add('nonManifoldEdge', () => this.along(sides, NON_MANIFOLD));
    }
    if (topology.disagreeing.length > 0) this.checkFronts();
    if (findings.wants('noArea')) this.checkAreas();
    if (findings.wants('noVolume', 'insideOut')) {
      const linesOf = ({ indices }: { indices: number[] }): Vec3[][] =>
        indices.slice(0, MAX_PART_FACES).flatMap((face) => this.outline(face));
      const closed = this.parts.filter((part) => part.closed && !part.oneSided);
      checkClosedParts(closed, { mesh, tolerance, idOf: this.idOf, linesOf }, findings);
    }
    if (findings.wants('selfIntersection')) findIntersections(mesh, findings);
    return findings.result();
  }

  private lineOf(side: number): Vec3[] {
    return this.meshed.edgeLine(...this.topology.adjacency.edge(side));
  }

  private outline(face: number): Vec3[][] {
    return this.topology.adjacency.cornersOf(face).map((side) => this.lineOf(side));
  }

  private along(sides: number[], message: string): Omit<Fault, 'kind'> {
    const { topology } = this;
    const lines = sides.map((side) => this.lineOf(side));
    const [first] = lines;
    const faces = sides.flatMap((side) => topology.sidesWith(side)).map((side) => topology.adjacency.cornerFace[side]);
    const place = first.length > 2 ? first[first.length >> 1] : lerp(first[0], first[1], 0.5);
    return { message, place, faces: [...new Set(faces)].map(this.idOf), lines };
  }

  private checkOpenings(): void {
    const {
      topology,
      findings,
      polygons: { points },
    } = this;
    const { corners, cornerFace } = topology.adjacency;
    const near = new Set(nearVertices(topology, points, joinDistance(findings.tolerance, this.diagonal)).flat());
    for (const sides of topology.connected(topology.open)) {
      findings.add('openEdges', () => {
        const part = this.parts.find(({ indices }) => indices.includes(cornerFace[sides[0]]))?.indices ?? [];
        const canCap = (): boolean =>
          sides.every((side) => topology.adjacency.isOpen(side)) &&
          !!flatRing(topology, points, sides, part, this.tolerance);
        const repair = sides.some((side) => near.has(corners[side])) ? 'join' : canCap() && 'cap';
        return { ...this.along(sides, openingMessage(sides.length)), edges: sides, ...(repair && { repair }) };
      });
    }
  }

  private checkFronts(): void {
    const { topology, findings } = this;
    const { corners, cornerFace, faceSizes } = topology.adjacency;
    const patches = new DisjointSets(faceSizes.length);
    topology.across.forEach((other, side) => {
      if (other > side && corners[other] !== corners[side]) patches.unite(cornerFace[side], cornerFace[other]);
    });
    const bordersOf = (faces: number[]): number[] =>
      faces
        .flatMap((face) => topology.adjacency.cornersOf(face))
        .filter((side) => corners[topology.across[side]] === corners[side]);
    for (const { indices, flips, oneSided } of this.parts) {
      if (oneSided) findings.add('flippedFaces', () => this.along(bordersOf(indices), ONE_SIDED));
      const flipped = oneSided ? [] : indices.filter((_, i) => flips[i]);
      for (const faces of patches.groups(flipped, (face) => face)) {
        findings.add('flippedFaces', () => ({
          ...this.along(bordersOf(faces), flippedMessage(faces.length)),
          faces: faces.map(this.idOf),
          repair: 'flip',
        }));
      }
    }
  }

  private checkAreas(): void {
    const { points, faceSizes, corners } = this.polygons;
    const { adjacency } = this.topology;
    const holes = new Set(this.holes);
    const isDrawn = new Uint8Array(faceSizes.length);
    const { triangleFaces } = this.meshed.mesh;
    for (let triangle = 0; triangle < triangleFaces.length; triangle++) isDrawn[triangleFaces[triangle]] = 1;
    faceAreas(this.meshed.mesh, faceSizes.length).forEach((area, face) => {
      const sides = adjacency.cornersOf(face);
      // A boundary rule may leave a sound face of a cage without surface.
      if (holes.has(face) || (!isDrawn[face] && new Set(sides.map((side) => corners[side])).size > 2)) return;
      const perimeter = sides.reduce(
        (sum, side) => sum + distance(pointAt(points, corners[side]), pointAt(points, adjacency.head(side))),
        0,
      );
      if (2 * area > NO_WIDTH * Math.min(this.tolerance, 0.01 * perimeter) * perimeter) return;
      this.findings.add('noArea', () => {
        const lines = this.outline(face);
        return { message: NO_AREA, place: lines[0][0], faces: [this.idOf(face)], lines, repair: 'removeFace' };
      });
    });
  }
}
