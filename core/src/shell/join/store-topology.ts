import { distance } from '../../math/vec3';
import { withFaceIds } from '../face-ids';
import { hasWholeTopology } from '../topology';
import type { Edge, Shell, ShellTopology } from '../types';
import { joinShell, type JoinOptions } from './join-faces';
import type { JoinedEdge, JoinedFaces } from './types';

/** Covers the peaks of a gap between the places where it was measured. */
const MARGIN = 1.5;

export type StoredShell = Required<Pick<Shell, 'faces' | 'topology'>>;

/** The shell with an id on every face, and with whatever was loose joined and stored. */
export function storeTopology(shell: Shell, options?: JoinOptions): StoredShell {
  return storedShell(joinShell(shell, options));
}

/** The same, at no cost if nothing is missing. */
export function withTopology(shell: Shell): StoredShell {
  const { faces, topology } = shell;
  return topology && hasWholeTopology(shell) ? { faces, topology } : storeTopology(shell);
}

export function storedShell({ outlines, edges, idleEdges, vertices }: JoinedFaces): StoredShell {
  const faces = withFaceIds(outlines.map(({ face }) => face));
  const spreads = vertices.map(() => 0);
  const stored = ({ uses, start, end, collapsed, gap }: JoinedEdge, isIdle: boolean): Edge => {
    for (const { trim, from, to } of uses) {
      spreads[start] = Math.max(spreads[start], distance(trim.pointAt(from), vertices[start]));
      spreads[end] = Math.max(spreads[end], distance(trim.pointAt(to), vertices[end]));
    }
    const kind = collapsed ? 'collapsed' : isIdle ? 'slit' : undefined;
    return {
      uses: uses.map(({ face, curve, from, to }) => ({
        face: faces[face].id ?? '',
        curve,
        from: from + 0,
        to: to + 0,
      })),
      start,
      end,
      tolerance: roundedUp(MARGIN * gap),
      ...(kind && { kind }),
    };
  };
  const all = [...edges.map((edge) => stored(edge, false)), ...idleEdges.map((edge) => stored(edge, true))];
  const topology: ShellTopology = {
    edges: all,
    vertices: spreads.map((spread) => ({ tolerance: roundedUp(2 * spread) })),
  };
  return { faces, topology };
}

/** Two digits say enough of a tolerance, and keep files short. */
const roundedUp = (value: number): number => (Number.isFinite(value) ? Number((1.06 * value).toPrecision(2)) : 0);
