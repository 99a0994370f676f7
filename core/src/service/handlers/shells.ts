import type { Reference } from '../../document/construction/types';
import { asShell, separateFaces, shellGeometry, type ShellGeometry } from '../../document/shell-geometry';
import type { BezierSetGeometry, SceneObject } from '../../document/types';
import { joinShell } from '../../shell/join/join-faces';
import { storeTopology } from '../../shell/join/store-topology';
import { mergePatches } from '../../shell/merge-patches';
import { setSeamContinuity } from '../../shell/seam-continuity';
import { findSeams, type SeamSides } from '../../shell/seams/find-seams';
import { presentContinuity } from '../../shell/seams/present-continuity';
import { seamEquations } from '../../shell/seams/seam-equations';
import type { Seam } from '../../shell/types';
import type { Continuity } from '../../spline/types';
import { elementsOf } from '../../steps/references/elements';
import { faceReference } from '../../steps/references/faces';
import { referencesToEdge } from '../../steps/references/picks';
import { bezierSetGeometry } from '../../steps/shells/reshape-shell';

export const shellHandlers = {
  /** One object for each list of faces. */
  separateFaces({ shell, groups }: { shell: ShellGeometry; groups: number[][] }): ShellGeometry[] {
    return separateFaces(shell, groups);
  },

  convertShell({ shell }: { shell: ShellGeometry }): ShellGeometry {
    if (shell.kind === 'nurbs') return bezierSetGeometry(shell);
    // Merged patches have other boundaries, so their edges are found again, across gaps as wide as before.
    const { tolerance } = joinShell(asShell(shell));
    return shellGeometry(storeTopology({ faces: mergePatches(shell), joinTolerance: tolerance }));
  },

  /** For a step that must know which of an edge's faces was meant. */
  faceEdgeReferences({
    object,
    edge,
    input,
  }: {
    object: SceneObject;
    edge: [number, number];
    input: number;
  }): Reference[] {
    const [toEdge] = referencesToEdge(object, input, { edge }, false);
    if (object.kind === 'cage') return [toEdge];
    return [toEdge, faceReference(elementsOf(object), edge[0], input, toEdge.point)];
  },

  /** Every seam of a set, with the continuity that it has now. */
  presentSeams({ set }: { set: BezierSetGeometry }): Seam[] {
    return findSeams(set.patches).map((seam) => ({ ...seam, continuity: presentContinuity(set, seam) }));
  },

  /** `present` holds each seam as smooth as it is now, as far as its weights allow. */
  holdSeams(params: {
    set: BezierSetGeometry;
    seams: SeamSides[];
    continuity: Continuity | 'present';
  }): BezierSetGeometry {
    const { set, seams, continuity } = params;
    if (continuity !== 'present') return setSeamContinuity(set, seams, continuity);
    const held = seams
      .map((seam) => ({ ...seam, continuity: presentContinuity(set, seam) }))
      .filter((seam) => seam.continuity !== 'C0' && seamEquations(set, seam, seam.continuity));
    const released = setSeamContinuity(set, seams, 'C0');
    return setSeamContinuity({ ...released, seams: [...released.seams, ...held] }, [], 'C0');
  },
};
