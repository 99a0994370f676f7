import type { ObjectOf } from '../../../document/types';
import { quote } from '../../../errors/quote';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { distance, pointAt } from '../../../math/vec3';
import { tessellateCage } from '../../../mesh/limit/tessellate-cage';
import { refineCage } from '../../../subdivision/refine/refine-cage';
import { SCHEME_NAMES } from '../../../subdivision/scheme-names';
import { analyseCage } from '../../../subdivision/topology/analyse';
import type { Cage } from '../../../subdivision/types';
import { bodyOf } from '../../../steps/body-of';
import type { WriteContext } from '../../types';
import type { Rhino, RhinoGeometry } from '../api';
import { readSubD } from '../read/read-subd';
import { writeBreps } from './write-brep';
import { writeMesh } from './write-mesh';
import { writeSubD } from './write-subd';

/** A SubD wherever Rhino can hold one. Where its shape will differ there, a warning says by how much. */
export function writeCage(rhino: Rhino, cage: ObjectOf<'cage'>, context: WriteContext): RhinoGeometry[] {
  const { warn } = context;
  const name = quote(cage.name);
  const size = boxDiagonal(boxOfPoints(cage.points));
  if (cage.scheme !== 'catmull-clark') {
    warn(`The cage ${name} became a mesh: Rhino has no ${SCHEME_NAMES[cage.scheme]} subdivision.`);
    const { mesh } = tessellateCage(cage, { tolerance: context.tolerance ?? (1e-3 * size || 1), angle: 30 });
    const normals = { values: Array.from(mesh.normals), indices: Array.from(mesh.normalIndices) };
    const faceSizes = new Array<number>(mesh.triangles.length / 3).fill(3);
    return [
      writeMesh(rhino, { points: Array.from(mesh.positions), faceSizes, corners: Array.from(mesh.triangles), normals }),
    ];
  }
  const subD = analyseCage(cage).holes.includes(1) ? undefined : writeSubD(rhino, cage);
  if (!subD?.isValidWithLog[0]) {
    warn(
      `The cage ${name} is no SubD in Rhino, which ${subD ? 'does not allow its topology' : 'has no hidden faces'}.`,
    );
    return writeBreps(rhino, bodyOf(cage, context));
  }
  const gap = gapBetweenLimits(cage, readSubD(subD));
  if (gap > 1e-9 * size) {
    const cause =
      cage.creaseMethod === 'rhino'
        ? 'Rhino has no sharpness between 4 and 10, and no sharp points away from creases.'
        : 'Set its crease rule to Rhino to see that shape, or convert it to NURBS to keep this one.';
    warn(`In Rhino the surface of ${name} moves by up to ${+gap.toPrecision(2)}. ${cause}`);
  }
  return [subD];
}

/** The two have the same faces, with their corners in the same order. */
function gapBetweenLimits(cage: Cage, written: Cage): number {
  const [ours, theirs] = [cage, written].map((each) => refineCage({ ...each, uvs: undefined }, 1, { limit: true }));
  return ours.corners.reduce(
    (widest, point, corner) =>
      Math.max(widest, distance(pointAt(ours.points, point), pointAt(theirs.points, theirs.corners[corner]))),
    0,
  );
}
