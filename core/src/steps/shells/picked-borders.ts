import { asShell } from '../../document/shell-geometry';
import type { ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { chainEdges, edgesOfUse, pointOnEdge, type Border, type BorderEdge } from '../../shell/border/border';
import type { SeamMiss } from '../../shell/border/seam-miss';
import { edgeMiddle, joinShell } from '../../shell/join/join-faces';
import type { JoinedFaces } from '../../shell/join/types';
import type { Contact } from '../../spline/construct/types';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { chainCurve } from '../references/chains';
import { lost } from '../references/choose';
import { resolveEdge } from '../references/edges';
import { resolveFace } from '../references/faces';
import type { Built, StepContext } from '../step';
import { inputShells } from './input-shells';

export const CONTACTS = { G0: 'G0 position', G1: 'G1 tangent', G2: 'G2 curvature' };

type Context = Pick<StepContext, 'inputs' | 'references' | 'tolerance'>;

export interface PickedEdges {
  shells: ShellGeometry[];
  joined: JoinedFaces[];
  /** For each input, in the order of the picks. */
  edges: BorderEdge[][];
  /** Ends of edges this close are one point. */
  reach: number;
  /** How far the faces of cages lie from their limit surfaces. */
  deviation: number;
}

interface PickRules {
  /** The refusal of an edge that has a face on both sides. Without it, a reference to a face says which is meant. */
  mustBeOpen?: string;
  /** Whether a pick stands for all the edges that carry on from it smoothly, or only for those of its face. */
  chains?: boolean;
}

/** The stretches of the inputs' faces that their references mean. A cage is converted first. */
export function pickedEdges(context: Context, { mustBeOpen, chains = true }: PickRules = {}): PickedEdges {
  const { inputs, references } = context;
  const { shells, deviation } = inputShells(context);
  const joined = shells.map((shell) => joinShell(asShell(shell)));
  const edges = inputs.map((input, slot) => {
    const own = references.filter((reference) => reference.input === slot);
    const isCage = input.geometry.kind === 'cage';
    const faces = own.flatMap((each) => (each.kind === 'face' && !isCage ? resolveFace(input, each) : []));
    const uses = own
      .filter(({ kind }) => kind === 'edge')
      .flatMap((reference) => {
        const chain = resolveEdge(input, reference);
        const isOpen = chain.links[0].edge.kind === 'open';
        if (!isOpen && (mustBeOpen ?? isCage))
          throw new ModelError(mustBeOpen ?? 'On a cage, pick an open edge.', [reference.point]);
        const curve = chainCurve(chain);
        const found = joined[slot].edges
          .filter(({ collapsed, uses: { length } }) => !collapsed && isOpen === (length === 1))
          .filter(
            (edge) => closestPointOnCurve(curve, edgeMiddle(edge)).distance <= joined[slot].tolerance + 2 * deviation,
          )
          .flatMap((edge) =>
            faces.length === 0 || (isOpen && chains)
              ? edge.uses[0]
              : (edge.uses.find(({ face }) => faces.includes(face)) ?? []),
          );
        if (found.length === 0) throw lost(reference, input.name);
        return found;
      });
    return [...new Set(uses)].flatMap((use) => edgesOfUse(joined[slot], use));
  });
  return { shells, joined, edges, reach: 2 * Math.max(...joined.map(({ tolerance }) => tolerance)), deviation };
}

/** Two inputs give a chain each. Otherwise all the picks together must make two chains. */
export function twoBorders({ edges, reach }: PickedEdges, { inputs }: Context): [Border, Border] {
  const bare = edges.findIndex(({ length }) => length === 0);
  if (bare >= 0) throw new ModelError(`Pick an edge of “${inputs[bare].name}”.`);
  const borders = (edges.length === 2 ? edges : [edges.flat()]).flatMap((own) => chainEdges(own, reach));
  if (borders.length === 2) return [borders[0], borders[1]];
  throw new ModelError(
    `The picked edges must make two chains, and they make ${borders.length}. Pick edges that meet end to end on each side.`,
    borders.map(({ edges: [edge] }) => pointOnEdge(edge, edge.from)),
  );
}

/** A gap below this fraction of the tolerance is rounding. */
const ROUNDING = 1e-6;

/** What a step reports of the seams that it made. */
export function seamReport(
  { gap, angle, curvature }: SeamMiss,
  contact: Contact,
  tolerance: number,
): Required<Omit<Built, 'parts' | 'copies' | 'otherwise'>> {
  const jump = contact === 'G2' && curvature && curvature.value > 0 ? curvature : undefined;
  const message = `The seam is tangent, but its curvature jumps by ${Number(jump?.value.toPrecision(2))} at the marked point, where the faces beside it differ in curvature.`;
  return {
    deviation: gap.value > ROUNDING * tolerance ? gap.value : 0,
    measures: contact === 'G0' ? {} : { angle: angle.value },
    warnings: jump ? [{ message, places: [jump.place] }] : [],
  };
}
