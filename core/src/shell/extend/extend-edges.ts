import { SizeError, unlessRefused } from '../../errors/model-error';
import { addScaled, dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { chainEdges, nameBeside, type Border, type BorderEdge } from '../border/border';
import { departureAt } from '../border/departure';
import { breaksOf, stripsAlong, type Strip } from '../border/strips';
import { withFaceIds } from '../face-ids';
import { joinDerived } from '../join/derive-shell';
import { storedShell, storeTopology } from '../join/store-topology';
import type { JoinedFaces } from '../join/types';
import type { Face, Shell } from '../types';
import { growFace, type GrownFace } from './grow-face';

export interface ExtendRequest {
  shell: Shell;
  joined: JoinedFaces;
  edges: BorderEdge[];
  length: number;
  smooth: boolean;
  tolerance: number;
}

/** One span holds an arc of less than half a turn. */
const MAX_TURN = 0.9 * Math.PI;

/** New faces of lines, or of the arcs that keep the curvature across the border. */
function stripsBeyond(border: Border, { length: by, smooth, tolerance }: ExtendRequest): Strip[] {
  const lineAt = (at: number): number[] => {
    const { point, velocity } = departureAt(border, at);
    return [...point, ...addScaled(point, velocity, by)];
  };
  const arcAt = (at: number): number[] => {
    const { point, velocity, acceleration } = departureAt(border, at);
    const [tangent, speed] = [normalize(velocity), length(velocity)];
    const inwards = addScaled(acceleration, tangent, -dot(acceleration, tangent));
    const half = (length(inwards) * by) / speed / 2;
    if (2 * half > MAX_TURN) throw new SizeError('The surface bends so tightly here that it would curl up.', [point]);
    const chord = by * speed * (Math.sin(half) / half || 1);
    const across = addScaled(scale(tangent, Math.cos(half)), normalize(inwards), Math.sin(half));
    const middle: Vec3 = addScaled(scale(point, Math.cos(half)), tangent, chord / 2);
    return [...point, 1, ...middle, Math.cos(half), ...addScaled(point, across, chord), 1];
  };
  return stripsAlong(border, { breaks: breaksOf(border), rowAt: smooth ? arcAt : lineAt, rational: smooth, tolerance });
}

/**
 * Carries a shell on past open edges. A face grows by itself where that gives what is asked. A run of edges over
 * several faces, which would come apart, and a straight extension of a bent face get new faces.
 */
export function extendEdges(request: ExtendRequest): { shell: Shell; deviation: number } {
  const { shell, joined, edges, length: by, smooth, tolerance } = request;
  const borders = chainEdges(edges, 2 * joined.tolerance);
  const isOn = (face: Face, border: Border): boolean => border.edges.every((edge) => edge.face === face);
  const grown = new Map<Face, GrownFace>();
  for (const face of new Set(edges.map((edge) => edge.face))) {
    const own = borders.filter((border) => isOn(face, border)).flatMap((border) => border.edges);
    const grow = (): GrownFace => growFace(face, own, by, tolerance);
    const result = own.length === 0 ? undefined : smooth ? grow() : unlessRefused(grow);
    if (result && (smooth || result.bow < 1e-3 * tolerance)) grown.set(face, result);
  }
  const strips = borders
    .filter((border) => ![...grown.keys()].some((face) => isOn(face, border)))
    .flatMap((border) => stripsBeyond(border, request));
  const parts = joined.outlines.map(({ face }) => [grown.get(face)?.face ?? face]);
  const { faces, topology } = storedShell(grown.size > 0 ? joinDerived(shell, parts) : joined);
  const added = strips.map(({ face, beside }): Face => {
    const { material } = beside.face;
    return { id: nameBeside('extension', beside), ...(material && { material }), ...face };
  });
  return {
    shell: storeTopology({ faces: withFaceIds([...faces, ...added]), topology }, { joinOpenEdges: true }),
    deviation: Math.max(...[...grown.values(), ...strips].map(({ deviation }) => deviation)),
  };
}
