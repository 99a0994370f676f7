import { ModelError } from '../../errors/model-error';
import { containsParameter, domainRect, faceLoops, rectLoop } from '../face';
import { arcRect, rectSize, unionOfRects, type Vec2 } from '../region/arc';
import { encloses, signedArea } from '../region/arc-queries';
import { closedChain } from '../region/curve-arcs';
import { DividedDomain } from '../region/divided-domain';
import type { Face, TrimLoop } from '../types';
import { withLoops } from '../with-loops';

/** The face within edited loops, which may cross each other, themselves and the border of the domain. */
export function withEditedLoops(face: Face, loops: TrimLoop[]): Face {
  const edited = { ...face, loops };
  return settle(face, faceLoops(edited), (point) => containsParameter(edited, ...point, 0));
}

/** The face without what lies inside a hole, or without what lies outside an outer loop. */
export function cutWithLoop(face: Face, loop: TrimLoop): Face {
  const shape: Face = { surface: face.surface, loops: [loop] };
  const holds = (point: Vec2): boolean => [face, shape].every((each) => containsParameter(each, ...point, 0));
  return settle(face, [...faceLoops(face), ...faceLoops(shape)], holds);
}

/** Proper loops around the places that hold. A loop that comes through whole stays as it was drawn. */
function settle(face: Face, loops: TrimLoop[], holds: (point: Vec2) => boolean): Face {
  const domain = domainRect(face.surface);
  const border = rectLoop(domain);
  const inDomain = closedChain(border.curves);
  const divided = new DividedDomain(domain, [border, ...loops], []);
  const cells = divided.cellsWhere((point) => encloses(inDomain, point) && holds(point));
  if (cells.length === 0)
    throw new ModelError('That would leave nothing of the face. Keep part of it inside the loops.');
  const marks = loops.map(fingerprint);
  const settled = divided.outline(cells).loops.map((loop) => {
    const mark = fingerprint(loop);
    const same = marks.findIndex((other) =>
      other.every((value, i) => Math.abs(value - mark[i]) <= 1e-7 * rectSize(domain)),
    );
    return same < 0 ? loop : { hole: loop.hole, curves: loops[same].curves };
  });
  return withLoops(face, settled);
}

/** Equal for two loops that are the same but for their direction and their starting point. */
function fingerprint({ curves }: TrimLoop): number[] {
  const chain = closedChain(curves);
  return [curves.length, Math.sqrt(Math.abs(signedArea(chain))), ...unionOfRects(chain.map(arcRect))];
}
