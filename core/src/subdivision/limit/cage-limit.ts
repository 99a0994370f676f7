import { ModelError } from '../../errors/model-error';
import { memoize } from '../../math/memoize';
import { pointAt, scale, type Vec3 } from '../../math/vec3';
import { rulesFor } from '../refine/schemes/rules-for';
import { analyseCage, type CageTopology } from '../topology/analyse';
import { groupByKey, membersOf, type Groups } from '../topology/groups';
import { nextVertex } from '../topology/topology';
import type { Cage } from '../types';
import { FrameReader } from './frame';
import { LimitSurface } from './limit-surface';
import { createSample } from './nets';
import type { Patch } from './patch';

export interface LimitJet {
  point: Vec3;
  /** Of unit length, on the front side. */
  normal: Vec3;
  du: Vec3;
  dv: Vec3;
  duu: Vec3;
  duv: Vec3;
  dvv: Vec3;
  /**
   * There are no derivatives here: at an extraordinary vertex, and anywhere under Butterfly. `du` and `dv`
   * then just span the tangent plane, and the second derivatives are 0.
   */
  singular: boolean;
}

/** A cage's limit surface, addressed by the cage's own faces. */
export class CageLimit {
  readonly analysis: CageTopology;
  readonly surface: LimitSurface;
  /** The faces of `surface` that are no holes. */
  readonly faces: number[];
  private readonly facesBySource: Groups;

  constructor(cage: Cage) {
    const { topology, holes, sourceFaces } = (this.analysis = analyseCage(cage));
    this.surface = new LimitSurface(topology, rulesFor(cage), cage.points);
    this.faces = [...holes.keys()].filter((face) => !holes[face]);
    this.facesBySource = groupByKey(sourceFaces, cage.faceSizes.length);
  }

  /**
   * The unit squares or triangles that cover a face. A quad is one part, with u from its corner 0 to corner 1
   * and v to corner 3. Any other face has a part at each corner, with u towards the middle of the edge that
   * leaves it and (1, 1) at the centre. Under Loop and Butterfly the parts are the face's triangles.
   */
  parts(face: number): Patch[] {
    return [...membersOf(this.facesBySource, face)].flatMap((member) => this.surface.domains(member));
  }

  evaluate(face: number, u: number, v: number, part = 0): LimitJet {
    const patch = this.parts(face).at(part);
    if (!patch) throw new ModelError(`The cage has no face ${face} with a part ${part}.`);
    const inside = u >= 0 && v >= 0 && (this.surface.rules.sides === 4 ? Math.max(u, v) : u + v) <= 1 + 1e-12;
    if (!inside) throw new ModelError(`(${u}, ${v}) lies outside the face.`);
    return jetAt(patch, u, v);
  }

  /** One function per face on an edge. Its u runs from 0 at `from` to 1 at `to`, and its v into the face. */
  edgeJets(from: number, to: number): ((t: number) => LimitJet)[] {
    const { topology, holes } = this.analysis;
    const jets: ((t: number) => LimitJet)[] = [];
    topology.cornerVertices.forEach((start, corner) => {
      const face = topology.cornerFaces[corner];
      if ((start !== from && start !== to) || nextVertex(topology, corner) !== from + to - start || holes[face]) return;
      jets.push(this.cornerJets(corner, start === from));
    });
    return jets;
  }

  /** The same for the face of one corner, along the edge that leaves it or back. */
  cornerJets(corner: number, forwards = true): (t: number) => LimitJet {
    const { cornerFaces, faceStarts } = this.analysis.topology;
    const patch = this.surface.patch(cornerFaces[corner]);
    const side = corner - faceStarts[cornerFaces[corner]];
    const rate = forwards ? 2 : -2;
    return (t) => {
      const s = forwards ? t : 1 - t;
      if (s <= 0.5) return rescaled(jetAt(patch.child(side), 2 * s, 0), rate);
      const jet = jetAt(patch.child((side + 1) % patch.shape.sides), 0, 2 - 2 * s);
      return rescaled({ ...jet, du: jet.dv, dv: jet.du, duu: jet.dvv, dvv: jet.duu }, -rate);
    };
  }
}

/** Kept for as long as the cage is. */
export const limitOf = memoize((cage: Cage) => new CageLimit(cage));

export function jetAt(patch: Patch, u: number, v: number): LimitJet {
  const sample = createSample();
  const singular = !patch.evaluate(u, v, sample, true);
  const frame = new Float64Array(6);
  new FrameReader().read(patch, u, v, frame, 0);
  const [point, du, dv, duu, duv, dvv] = [0, 1, 2, 3, 4, 5].map((index) => pointAt(sample, index));
  return { point, normal: pointAt(frame, 1), du, dv, duu, duv, dvv, singular };
}

/** From the parameters of a face's corner to those of its edge. */
function rescaled(jet: LimitJet, rate: number): LimitJet {
  const { du, dv, duu, duv, dvv } = jet;
  return {
    ...jet,
    du: scale(du, rate),
    dv: scale(dv, 2),
    duu: scale(duu, 4),
    duv: scale(duv, 2 * rate),
    dvv: scale(dvv, 4),
  };
}
