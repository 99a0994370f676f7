import { boxOfPoints } from '../../math/box';
import { inUnitBox } from '../../math/in-unit-box';
import { sameData } from '../../math/same-data';
import { cross, distance, dot, pointAt, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { faceCenter, faceNormal, faceVertices } from '../../subdivision/edit/queries';
import { adoptFaceIds, faceIdsOf, inheritFaceIds } from '../../subdivision/face-ids';
import type { Cage } from '../../subdivision/types';

/** How far a face may lie off the one that it was cut from, as a fraction of that one's radius. */
const MAX_HEIGHT = 0.3;
const MIN_COSINE = 0.8;

interface Polygon {
  centre: Vec3;
  normal: Vec3;
  corners: Vec3[];
  radius: number;
}

function polygonsOf(cage: Cage): Polygon[] {
  const box = boxOfPoints(cage.points);
  const scaled = { ...cage, points: unpackPoints(cage.points).flatMap((point) => inUnitBox(box, point)) };
  return cage.faceSizes.map((_, face) => {
    const centre = faceCenter(scaled, face);
    const corners = faceVertices(scaled, face).map((vertex) => pointAt(scaled.points, vertex));
    const radius = Math.max(...corners.map((corner) => distance(corner, centre)));
    return { centre, normal: faceNormal(scaled, face), corners, radius };
  });
}

/** How far the part lies off the whole; Infinity unless it lies over it and faces the same way. */
function heightOver(whole: Polygon, { centre, normal }: Polygon): number {
  if (dot(normal, whole.normal) < MIN_COSINE || distance(centre, whole.centre) > whole.radius) return Infinity;
  const height = Math.abs(dot(subtract(centre, whole.centre), whole.normal));
  const isOver = whole.corners.every((corner, i, all) => {
    const side = subtract(all[(i + 1) % all.length], corner);
    return dot(cross(side, subtract(centre, corner)), whole.normal) >= 0;
  });
  return isOver && height <= MAX_HEIGHT * whole.radius ? height : Infinity;
}

/**
 * Names the faces of a cage after those of the one that it replaces. With other polygons, as after an edge loop was
 * inserted in another program, a face counts as a part of the old face that it lies on, or else as new.
 */
export function matchCageFaces<C extends Cage>(cage: C, replaced: Cage): C {
  const adopted = adoptFaceIds(cage, replaced);
  if (adopted !== cage || continues(cage, replaced)) return adopted;
  const olds = polygonsOf(replaced);
  const origins = polygonsOf(cage).map((part) => {
    let [origin, least] = [-1, Infinity];
    olds.forEach((whole, face) => {
      const height = heightOver(whole, part);
      if (height < least) [origin, least] = [face, height];
    });
    return origin;
  });
  return { ...cage, ...faceIdsOf(replaced), ...inheritFaceIds(replaced, origins) };
}

/** It stores ids, and its history starts with that of the other: it was edited from it. */
function continues(cage: Cage, replaced: Cage): boolean {
  const [now, before] = [faceIdsOf(cage), faceIdsOf(replaced)];
  return (
    cage.faceIds !== undefined &&
    now.nextFaceId >= before.nextFaceId &&
    before.faceDivisions.every((division, i) => sameData(division, now.faceDivisions[i]))
  );
}
