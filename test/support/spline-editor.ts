import { finishedObjects } from '@batten/core/document/construction/extract';
import { validateDocument } from '@batten/core/document/schema/validate';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { onTestFinished } from 'vitest';
import type { Feature } from '../../renderer/commands/framework/feature';
import { headlessEditor } from './headless-editor';

const features = Object.values(
  import.meta.glob<Feature>('../../renderer/commands/{curve,surface,solid}/*.feature.ts', {
    eager: true,
    import: 'default',
  }),
);

/** An editor with the curve, surface and solid commands. Whatever a test leaves in it must be fit to save. */
export function splineEditor() {
  const app = headlessEditor(features);
  const { editor } = app;
  const objects = () => finishedObjects(editor.store.committed());
  onTestFinished(() => void validateDocument(editor.store.committed()));
  return {
    ...app,
    objects,
    newest: () => objects().at(-1),
    curves: () => objects().flatMap((object) => (object.kind === 'curve' ? curveToNurbs(object.curve) : [])),
    said: () => editor.notices.all().at(-1)?.text,
    /** Adds curves and selects them. */
    async select(...curves) {
      const ids = [];
      for (const curve of curves) ids.push(await app.add(curveGeometry(curve), 'Curve'));
      editor.selection.setObjects(ids);
      return ids;
    },
    async set(options) {
      for (const [key, value] of Object.entries(options)) editor.tools.setOption(key, value);
      await app.settle();
    },
    /** Runs a command, sets its options and answers its prompts. */
    async use(id: string, options = {}, ...answers: string[]) {
      await app.run(id);
      for (const [key, value] of Object.entries(options)) editor.tools.setOption(key, value);
      await app.type(...answers);
    },
  };
}
