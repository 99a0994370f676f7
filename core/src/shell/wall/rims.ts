import type { NurbsCurve } from '../../spline/types';
import { faceLoops, flipFace } from '../face';
import { deriveFace } from '../face-sources';
import type { Vec2 } from '../region/arc';
import { encloses } from '../region/arc-queries';
import { closedChain } from '../region/curve-arcs';
import { DividedDomain } from '../region/divided-domain';
import { rectAround } from '../resurface/new-faces';
import { nameOf, type RebuiltFaces } from '../resurface/rebuild-faces';
import type { Support } from '../resurface/support';
import type { Face } from '../types';
import { withLoops } from '../with-loops';
import { curveSize } from '../../spline/curve/evaluate';

/**
 * What closes the wall in an opening: the removed face, less the mouth of the cavity. Beside a concave edge the mouth
 * reaches past the face, under the neighbouring wall, and there the rim looks into the cavity.
 */
export function rimFaces({ old, faces, tolerances: { resolution } }: RebuiltFaces, support: Support): Face[] {
  const waiting = new Set(old.coedges.filter((coedge) => coedge.support === support));
  const before: NurbsCurve[][] = [];
  for (const first of waiting) {
    const loop: NurbsCurve[] = [];
    for (let coedge = first; waiting.delete(coedge); coedge = coedge.next) loop.push(coedge.curveOnSupport());
    before.push(loop);
  }
  const after = faces
    .flatMap((made) => (made.support === support ? faceLoops(made.face) : []))
    .map((loop) => loop.curves);
  const rect = rectAround(support, [...before, ...after].flat(), resolution);
  const name = deriveFace(nameOf(old.faces.filter((face) => face.support === support)), (id) => `border(${id})`);
  const whole: Face = { ...name, surface: support.over(rect), loops: [], ...(support.sense < 0 && { reversed: true }) };

  const loops = before.map((curves) => ({ hole: false, curves }));
  const divided = new DividedDomain(rect, loops, after.flat(), Math.min(1e-4, resolution / curveSize(whole.surface)));
  const [wasInside, isInside] = [before, after].map((own) => {
    const chains = own.map(closedChain);
    return (uv: Vec2): boolean => chains.filter((chain) => encloses(chain, uv)).length % 2 === 1;
  });
  return divided
    .cellsWhere((uv) => wasInside(uv) !== isInside(uv))
    .map((cell) => {
      const face = withLoops(whole, divided.outline([cell]).loops);
      return wasInside(divided.inside(cell)) ? face : flipFace(face);
    });
}
