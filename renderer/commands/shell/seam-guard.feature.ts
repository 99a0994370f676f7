import { controlPoints } from '@batten/core/document/control-net';
import { asShell, isShell, shellFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { boxDiagonal, boxesMeet, boxOfPoints, isEmptyBox } from '@batten/core/math/box';
import { sameData } from '@batten/core/math/same-data';
import { distance, pointAt } from '@batten/core/math/vec3';
import { boxOfNets, netBox } from '@batten/core/shell/face';
import { subShells } from '@batten/core/shell/topology';
import type { Editor } from '../../editor/editor';
import { defineFeature } from '../framework/feature';

/** Moved, turned, mirrored or scaled as a whole, as far as the distances from a few points tell. */
function isSimilar(before: number[], after: number[]): boolean {
  const count = before.length / 3;
  if (after.length !== before.length) return false;
  const sums = [0, 0];
  const pairs = Array.from({ length: 4 * count }, (_, i) => {
    const spans = [before, after].map((points) =>
      distance(pointAt(points, i >> 2), pointAt(points, Math.floor(((i % 4) * count) / 4))),
    );
    spans.forEach((span, k) => (sums[k] += span));
    return spans;
  });
  return pairs.every(([was, is]) => Math.abs(was / sums[0] - is / sums[1]) <= 1e-7 / pairs.length);
}

async function warnOfOpenedSeams(
  { core, displays, notices, store }: Editor,
  was?: SceneObject,
  is?: SceneObject,
): Promise<void> {
  if (!isShell(was) || !isShell(is)) return;
  const [before, after] = [shellFaces(was), shellFaces(is)];
  // Trimming opens edges on purpose, and numbers them anew.
  if (before.length !== after.length || before.some(({ loops }, i) => loops.length !== after[i].loops.length)) return;
  const changed = before.filter(({ surface }, i) => !sameData(surface, after[i].surface));
  const [from, to] = [controlPoints(was), controlPoints(is)];
  if (changed.length === 0 || (!sameData(from, to) && isSimilar(from, to))) return;

  const shown = displays.boxOf([is.id]);
  const box = isEmptyBox(shown) ? boxOfPoints(from) : shown;
  const [region, margin] = [boxOfNets(changed), 0.01 * boxDiagonal(box)];
  const nearby = [...before.keys()].filter((i) => boxesMeet(netBox(before[i]), region, margin));
  const step = store.steps().at(-1);
  const places = await core.call('openedSeams', {
    before: subShells(asShell(was), [nearby])[0],
    after: nearby.map((i) => after[i]),
    box,
  });
  const undone = !store
    .steps()
    .slice(0, store.position())
    .some((applied) => applied === step);
  if (places.length === 0 || undone) return;
  const where = places.length === 1 ? 'the marked place' : 'the marked places';
  notices.warn(`That opened a seam of “${is.name}” at ${where}. Undo closes it again.`, places);
}

export default defineFeature({
  install(editor) {
    const { store, notices } = editor;
    store.committedChanged.on(({ before, document, patches, touched }) => {
      if (!patches || patches !== store.steps().at(-1)?.patches) return;
      for (const id of touched)
        notices.guard(() => warnOfOpenedSeams(editor, before.objects[id], document.objects[id]));
    });
  },
});
