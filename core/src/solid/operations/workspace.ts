import { ModelError, SizeError } from '../../errors/model-error';
import { transformPoint, transformPoints, type Affine } from '../../math/affine';
import { IDENTITY, invert } from '../../math/affine-algebra';
import { boxCenter, boxDiagonal } from '../../math/box';
import { length, scale, type Vec3 } from '../../math/vec3';
import { deriveShell } from '../../shell/derived-names';
import { originOf } from '../../shell/face-ids';
import { withTopology } from '../../shell/join/store-topology';
import { faceIndices, renameFaces } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import type { NurbsCurve } from '../../spline/types';
import { looseBox, moveBody, type Body, type Progress } from '../body';
import { bodyToBrep } from '../to-brep/body-to-brep';
import type { NamedShape } from './sent-shape';

const MAX_DEGREE = 25;

/** Unless it is the first, its faces' names are scoped by its label. */
export interface Operand extends Body, NamedShape {}

export function operandOf(body: Body): Operand {
  // By its id alone, a smooth part of `top` could not be told from a part of `top~2`.
  const indices = faceIndices(body.faces);
  const shape = bodyToBrep(renameFaces(body, (id) => String(indices.get(id))));
  return { ...body, shape, faceOf: ({ id = '' }) => body.faces[Number(originOf(id))] };
}

/**
 * Open CASCADE's tolerances are absolute and suit parts measured in millimetres, so a model that is
 * tiny, huge or far away is worked on at such a size near the origin.
 */
export class Workspace {
  /** The diagonal around all operands, here. */
  readonly size: number;
  readonly factor: number;
  private readonly inwards: Affine;
  private readonly outwards: Affine;

  constructor(private readonly bodies: readonly Body[]) {
    const box = looseBox(bodies);
    const diagonal = boxDiagonal(box);
    if (!(diagonal > 0 && diagonal < Infinity)) throw new ModelError('These objects have no size.');
    const steep = bodies.find(({ faces }) =>
      faces.some(({ surface }) => Math.max(surface.degreeU, surface.degreeV) > MAX_DEGREE),
    );
    if (steep)
      throw new ModelError(`"${steep.name}" has a face of a degree above ${MAX_DEGREE}. Rebuild it with a lower one.`);
    // A power of two scales without rounding.
    const step = 2 ** Math.round(Math.log2(diagonal));
    this.factor = diagonal < 1 || diagonal > 2000 ? 64 / step : 1;
    this.size = diagonal * this.factor;
    const far = length(boxCenter(box)) > 20 * diagonal;
    const offset = boxCenter(box).map((x) => (far ? -Math.round(x / step) * step * this.factor : 0)) as Vec3;
    const [x, y, z] = [IDENTITY.x, IDENTITY.y, IDENTITY.z].map((axis) => scale(axis, this.factor));
    this.inwards = { x, y, z, offset };
    this.outwards = invert(this.inwards);
  }

  /** Runs work on the operands as they are here. The places in its errors are taken back to the model. */
  async run<T>(progress: Progress, work: (operands: Operand[]) => T | Promise<T>): Promise<T> {
    try {
      const operands = this.bodies.map((original, index) => {
        progress((0.2 * index) / this.bodies.length, 'Joining faces');
        const { name, label = `operand ${index + 1}` } = original;
        const body = moveBody({ name, ...withTopology(original) }, this.inwards);
        return operandOf(index === 0 ? body : deriveShell(body, (origin) => `${label}/${origin}`));
      });
      return await work(operands);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      const places = error.places.map((place) => transformPoint(this.outwards, place));
      throw new (error instanceof SizeError ? SizeError : ModelError)(error.message, places);
    }
  }

  pointIn(point: Vec3): Vec3 {
    return transformPoint(this.inwards, point);
  }

  pointOut(point: Vec3): Vec3 {
    return transformPoint(this.outwards, point);
  }

  bodyOut(body: Shell): Shell {
    return moveBody(body, this.outwards);
  }

  curveOut(curve: NurbsCurve): NurbsCurve {
    return { ...curve, points: transformPoints(this.outwards, curve.points) };
  }
}
