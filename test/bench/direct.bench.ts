// npm run bench -- direct PART.step...
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { newCall } from '@batten/core/document/construction/call';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { ModelDocument, ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { readModel } from '@batten/core/formats/read-model';
import { isOpenEdge } from '@batten/core/shell/topology';
import { innerSample } from '@batten/core/solid/containment';
import { FaceGraph } from '@batten/core/solid/direct/face-graph';
import { addReferences } from '@batten/core/steps/references/picks';
import { runStep } from '@batten/core/steps/run-step';
import { gainInVolume, holeTrial, pushTrial, volumeInGaps, type Trial } from './direct/trials';
import type { Row } from './harness/row';

const [PUSHES, HOLES] = [Number(process.env.PUSHES ?? 4), 3];
const SEED = Number(process.env.SEED ?? 1);

type Solid = ObjectOf<'nurbs'>;
type Verdict = 'right' | 'warned' | 'refused' | 'wrong';

/** The Park-Miller generator, begun afresh for each part so that its sample does not depend on the other files. */
function sample<T>(items: T[], count: number): T[] {
  let state = SEED + 7919 * items.length;
  const random = (): number => (state = (state * 48271) % 2147483647);
  const keyed = items.map((item) => ({ item, key: (random(), random()) }));
  return keyed.sort((a, b) => a.key - b.key).flatMap(({ item }, i) => (i < count ? [item] : []));
}

/** The solid with the most faces. */
function mainSolid({ objects }: ModelDocument): Solid | undefined {
  return Object.values(objects)
    .filter((object): object is Solid => object.kind === 'nurbs' && object.topology?.edges.some(isOpenEdge) === false)
    .sort((a, b) => b.faces.length - a.faces.length)[0];
}

async function judge(solid: Solid, graph: FaceGraph, trial: Trial, tolerance: number): Promise<[Verdict, string]> {
  const { step, face, options } = trial;
  const request = { call: newCall(step, [solid.id], options), inputs: [solid], tolerance };
  try {
    const references = await addReferences(request, [{ face }]);
    const { parts, warnings } = await runStep({ ...request, call: { ...request.call, references } });
    const after = parts.flatMap(({ geometry }) => trimmedFaces(geometry));
    const { point } = innerSample(graph.faces[face]);
    const found = gainInVolume(graph.faces, after, point);
    const { gain, slack } = trial.expected(
      after,
      warnings.some(({ message }) => message.includes('sharp now')),
      warnings.flatMap(({ message, places }) => (message.includes('new walls') ? places : [])),
    );
    if (!(Math.abs(found - gain) <= slack * Math.abs(gain) + volumeInGaps(graph, after, point)))
      return ['wrong', `gained ${found}, not ${gain}`];
    return warnings.length > 0 ? ['warned', warnings[0].message] : ['right', ''];
  } catch (error) {
    if (error instanceof ModelError && error.places.length > 0) return ['refused', error.message];
    return ['wrong', String(error)];
  }
}

export async function run(files: string[]): Promise<Row[]> {
  const verdicts: Record<Trial['step'], Verdict[]> = { push: [], removeFaces: [] };
  for (const file of files.filter((name) => /\.(step|stp|batten)$/i.test(name))) {
    const { document } = await readModel({ name: basename(file), bytes: readFileSync(file) });
    const solid = mainSolid(document);
    if (!solid) continue;
    const graph = new FaceGraph(solid);
    const faces = [...graph.faces.keys()];
    const flat = faces.filter((face) => graph.isFlat(face));
    const holes = faces.flatMap((face) => holeTrial(graph, face) ?? []);
    const pushes = sample(flat, PUSHES).map((face, i) => pushTrial(graph, face, i % 2 === 0 ? 1 : -1));
    for (const trial of [...pushes, ...sample(holes, HOLES)]) {
      const [verdict, detail] = await judge(solid, graph, trial, document.tolerance);
      verdicts[trial.step].push(verdict);
      const what = `${basename(file)}, face ${solid.faces[trial.face].id}, ${trial.step} ${trial.options.distance ?? ''}`;
      if (verdict !== 'right') console.log(`${what}: ${verdict} ${detail}`);
    }
  }
  return [...rowsFor('Flat faces pushed', verdicts.push), ...rowsFor('Plain holes removed', verdicts.removeFaces)];
}

function rowsFor(name: string, verdicts: Verdict[]): Row[] {
  if (verdicts.length === 0) return [];
  const count = (verdict: Verdict): number => verdicts.filter((each) => each === verdict).length;
  const rows: Omit<Row, 'unit'>[] = [
    { name: `${name}: right`, ours: count('right') },
    { name: `${name}: right, with a warning`, ours: count('warned') },
    { name: `${name}: refused`, ours: count('refused'), target: { atMost: verdicts.length / 10 } },
    { name: `${name}: wrong`, ours: count('wrong'), target: { atMost: 0 } },
  ];
  return rows.map((row) => ({ ...row, unit: `of ${verdicts.length}` }));
}
