import type { StepRequest } from '../../document/construction/call';
import { asShell, type ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { pointAt, type Vec3 } from '../../math/vec3';
import { tessellateShell } from '../../mesh/faces/tessellate-faces';
import { netBox } from '../../shell/face';
import { untrimAtEdges } from '../../shell/trim/untrim';
import type { Face } from '../../shell/types';
import { contextOf } from '../../steps/run-step';
import { possibleCaps } from '../../steps/shells/cap';
import { cutOf } from '../../steps/shells/cut';
import type { ProjectingContext } from '../../steps/shells/projecting';
import { retrimShell } from '../../steps/shells/reshape-shell';

/** A face that Cap could add, and the corners of triangles that show it. */
export interface CapChoice {
  face: Face;
  triangles: Vec3[];
}

export const trimHandlers = {
  capChoices(request: StepRequest): CapChoice[] {
    return possibleCaps(contextOf(request)).flatMap(({ faces }) =>
      faces.map((face) => {
        const { mesh } = tessellateShell({ faces: [face] }, { tolerance: boxDiagonal(netBox(face)) / 1000, angle: 15 });
        return { face, triangles: Array.from(mesh.triangles, (vertex) => pointAt(mesh.positions, vertex)) };
      }),
    );
  },

  /** For each call of Trim, the faces of each part. None for an object that the curves miss, as long as they divide another. */
  cutParts({ requests }: { requests: StepRequest[] }): Face[][][] {
    const refusals: ModelError[] = [];
    const parts = requests.map((request) => {
      try {
        return cutOf(contextOf(request) as ProjectingContext).pieces.map(({ shell }) => shell.faces);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        refusals.push(error);
        return [];
      }
    });
    if (refusals.length === requests.length) throw refusals[0];
    return parts;
  },

  untrimEdges({ shell, edges }: { shell: ShellGeometry; edges: [face: number, edge: number][] }): ShellGeometry {
    return retrimShell(shell, untrimAtEdges(asShell(shell), edges));
  },
};
