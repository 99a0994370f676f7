import { requireCount, requirePositive } from '../../../errors/require';
import { addScaled, angleBetween, dot, lerp, mean, normalize, scale, subtract, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { adjacencyOf, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { cornerNormal, insetStep, largestTravel, railStep, sideVector } from '../directions';
import { arrivingSide, fansAt, type Fan } from '../fans';
import { MAX_BEVEL_SEGMENTS } from '../limits';
import { requireSides } from '../require-sides';
import type { CageEdit, Corner } from '../types';
import { lerpUv } from '../uvs';
import { addCap } from './fill';
import { innerSharpness } from './region';

/** From a rounded corner's border towards the old vertex. On a box, this fraction lands on the sphere that the arcs lie on. */
const CORNER_LIFT = 0.28;

export interface BevelOptions {
  /** How far the faces on both sides draw back from the edge. */
  width: number;
  /** More than one rounds the bevel. */
  segments?: number;
}

/** The faces round a vertex that bevelled edges reach. */
interface Joint {
  vertex: number;
  closed: boolean;
  /** The runs of faces between those edges, anticlockwise. */
  sectors: Fan[];
  /** Where each sector's new vertex goes, per unit of width. A bevel that ends here has left, right and tip. */
  steps: Vec3[];
}

interface Plan {
  /** Both sides of each edge. */
  sides: Set<number>;
  joints: Joint[];
}

const endsHere = ({ closed, sectors }: Pick<Joint, 'closed' | 'sectors'>): boolean => closed && sectors.length === 1;

function planBevel(cage: Cage, edges: readonly Edge[]): Plan {
  const adjacency = adjacencyOf(cage);
  const chosen = requireSides(cage, edges, 'inner', 'Only edges between two faces can be bevelled.');
  const sides = new Set(chosen.flatMap((side) => [side, adjacency.twin(side)]));
  const joints = [...new Set(edges.flat())].flatMap((vertex) =>
    fansAt(adjacency, vertex).flatMap(({ corners, closed }): Joint[] => {
      const first = corners.findIndex((side) => sides.has(side));
      if (first < 0) return [];
      const sectors: Fan[] = [];
      for (const corner of closed ? [...corners.slice(first), ...corners.slice(0, first)] : corners) {
        if (sectors.length === 0 || sides.has(corner)) sectors.push({ corners: [], closed: false });
        sectors[sectors.length - 1].corners.push(corner);
      }
      const steps = sectors.flatMap((sector) => {
        const [leaving, arriving] = [sector.corners[0], arrivingSide(adjacency, sector)];
        const afterLeaving = railStep(cage, scale(sideVector(cage, adjacency.previous(leaving)), -1), [leaving]);
        const beforeArriving = railStep(cage, sideVector(cage, adjacency.next(arriving)), [arriving]);
        if (endsHere({ closed, sectors })) return [afterLeaving, beforeArriving, tipStep(cage, sector)];
        if (sides.has(leaving) && sides.has(arriving)) return [insetStep(cage, sector)];
        return [sides.has(leaving) ? afterLeaving : beforeArriving];
      });
      return [{ vertex, closed, sectors, steps }];
    }),
  );
  return { sides, joints };
}

/** Onwards from a bevel's end, between the edges that it does not slide on. */
function tipStep(cage: Cage, { corners }: Fan): Vec3 {
  const onward = corners.slice(2, -1).map((side) => normalize(sideVector(cage, side)));
  return onward.length > 0 ? mean(onward) : [0, 0, 0];
}

function largestWidth(cage: Cage, { joints }: Plan): number {
  const steps = new Map<number, Vec3>();
  for (const joint of joints) {
    const [{ corners }] = joint.sectors;
    if (!endsHere(joint)) {
      joint.sectors.forEach((sector, i) => sector.corners.forEach((corner) => steps.set(corner, joint.steps[i])));
    } else if (corners.length > 2) {
      corners.forEach((corner, i) => steps.set(corner, joint.steps[i === 0 ? 0 : i === corners.length - 1 ? 1 : 2]));
    }
  }
  return largestTravel(cage, steps);
}

/** The width at which a neighbouring edge would shrink to nothing. */
export function largestBevel(cage: Cage, edges: readonly Edge[]): number {
  return largestWidth(cage, planBevel(cage, edges));
}

/** Turns each edge into a strip of quads. A creased edge passes its sharpness to both edges of its strip. */
export function bevelEdges(cage: Cage, edges: readonly Edge[], { width, segments = 1 }: BevelOptions): CageEdit {
  const plan = planBevel(cage, edges);
  requirePositive(width, 'width', largestWidth(cage, plan));
  requireCount(segments, 'number of segments', 1, MAX_BEVEL_SEGMENTS);
  const bevel = new Bevel(new CageEditor(cage), width, segments);
  for (const joint of plan.joints) {
    if (endsHere(joint)) bevel.endAt(joint);
    else bevel.passThrough(joint);
  }
  return bevel.finish(plan.sides);
}

class Bevel {
  /** What takes the place of a source corner. */
  private readonly replacements = new Map<number, Corner[]>();
  /** For a bevelled side, the strip's end at its tail: from the face on its right to its own. */
  private readonly profiles = new Map<number, Corner[]>();
  private readonly faces: number[] = [];

  constructor(
    private readonly editor: CageEditor,
    private readonly width: number,
    private readonly segments: number,
  ) {}

  passThrough({ vertex, closed, sectors, steps }: Joint): void {
    const { editor } = this;
    const ends = sectors.map(({ corners }, i) => {
      const copy = editor.copyVertex(vertex, addScaled(editor.point(vertex), steps[i], this.width));
      const moved = corners.map((corner) => editor.slidCorner(corner, copy, corners));
      corners.forEach((corner, k) => this.replacements.set(corner, [moved[k]]));
      return { first: moved[0], last: moved[moved.length - 1] };
    });
    const ring: Corner[] = [];
    for (let i = closed ? 0 : 1; i < sectors.length; i++) {
      const side = sectors[i].corners[0];
      const before = (i + sectors.length - 1) % sectors.length;
      // Along a loop, the two strips that meet share their end.
      const shared = closed && sectors.length === 2 && i === 1 ? this.profiles.get(sectors[0].corners[0]) : undefined;
      const profile = this.addProfile(side, ends[before].last, ends[i].first, sectors.length > 2, shared?.toReversed());
      const crossing = Math.min(innerSharpness(editor, sectors[before]), innerSharpness(editor, sectors[i]));
      this.sharpenAlong(profile, crossing);
      ring.push(...profile.slice(0, -1));
    }
    if (sectors.length <= 2) return;
    if (!closed) ring.push(ends[ends.length - 1].first);
    const middle = lerp(mean(ring.map((corner) => editor.point(corner.vertex))), editor.point(vertex), CORNER_LIFT);
    this.faces.push(...addCap(editor, ring, closed && this.segments > 1 ? 'quads' : 'face', middle));
  }

  endAt({ vertex, sectors: [{ corners }], steps }: Joint): void {
    const { editor, replacements } = this;
    const [side, last] = [corners[0], corners[corners.length - 1]];
    if (corners.length < 3) {
      // With no edge to run out on, the strip narrows to the vertex.
      this.profiles.set(side, Array<Corner>(this.segments + 1).fill(editor.corner(side)));
      return;
    }
    const [left, right, tip] = steps.map((step) =>
      editor.copyVertex(vertex, addScaled(editor.point(vertex), step, this.width)),
    );
    const slid = (corner: number, to: number): Corner => editor.slidCorner(corner, to, corners);
    const profile = this.addProfile(side, slid(last, right), slid(side, left), false);
    replacements.set(side, [slid(side, left)]).set(last, [slid(last, right)]);
    const [afterLeft, beforeRight] = [corners[1], corners[corners.length - 2]];
    const [leftSharpness, rightSharpness] = [editor.sideSharpness(afterLeft), editor.sideSharpness(last)];
    if (corners.length === 3) {
      replacements.set(
        afterLeft,
        profile.map((corner) => slid(afterLeft, corner.vertex)),
      );
      return this.sharpenAlong(profile, Math.min(leftSharpness, rightSharpness));
    }
    for (const corner of corners.slice(2, -2)) replacements.set(corner, [slid(corner, tip)]);
    replacements.set(afterLeft, [slid(afterLeft, tip), slid(afterLeft, left)]);
    replacements.set(beforeRight, [slid(beforeRight, right), slid(beforeRight, tip)]);
    editor.sharpen(tip, left, leftSharpness);
    editor.sharpen(tip, right, rightSharpness);
    this.faces.push(editor.addFace([slid(afterLeft, tip), ...profile]));
  }

  finish(sides: Set<number>): CageEdit {
    const { editor, replacements, profiles } = this;
    const { adjacency } = editor;
    for (const face of new Set([...replacements.keys()].map((corner) => adjacency.cornerFace[corner]))) {
      editor.setFace(
        face,
        editor.mapFace(face, (corner) => replacements.get(corner) ?? [editor.corner(corner)]),
      );
    }
    for (const side of sides) {
      const [tail, head] = [profiles.get(side), profiles.get(adjacency.twin(side))?.toReversed()];
      if (!tail || !head || !adjacency.leadsEdge(side)) continue;
      for (let k = 0; k < this.segments; k++) {
        const quad = [...new Set([tail[k], head[k], head[k + 1], tail[k + 1]])];
        if (quad.length > 2) this.faces.push(editor.addFace(quad));
      }
    }
    return editor.finish({ faces: this.faces });
  }

  /** An arc that is tangent to both faces. Where several strips meet, it lies square to its edge. */
  private addProfile(side: number, from: Corner, to: Corner, square: boolean, shared?: Corner[]): Corner[] {
    const { editor, segments } = this;
    const cage = editor.source;
    const [a, b, vertex] = [from.vertex, to.vertex, cage.corners[side]].map((index) => editor.point(index));
    const along = normalize(sideVector(cage, side));
    const apex = square ? addScaled(vertex, along, dot(subtract(lerp(a, b, 0.5), vertex), along)) : vertex;
    const turn = Math.max(
      angleBetween(cornerNormal(cage, side), cornerNormal(cage, editor.adjacency.twin(side))),
      1e-3,
    );
    const weight = (t: number): number => (1 - Math.cos(t * turn)) / (1 - Math.cos(turn));
    const between = Array.from({ length: segments - 1 }, (_, k): Corner => {
      const t = (k + 1) / segments;
      const point = addScaled(addScaled(apex, subtract(a, apex), weight(1 - t)), subtract(b, apex), weight(t));
      return {
        vertex: shared?.[k + 1].vertex ?? editor.addVertex(point, cage.corners[side]),
        uv: lerpUv(from.uv, to.uv, t),
      };
    });
    const profile = [from, ...between, to];
    this.profiles.set(side, profile);
    return profile;
  }

  private sharpenAlong(profile: Corner[], sharpness: number): void {
    profile.slice(1).forEach((corner, i) => this.editor.sharpen(profile[i].vertex, corner.vertex, sharpness));
  }
}
