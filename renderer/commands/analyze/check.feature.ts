import CheckIcon from 'lucide-solid/icons/shield-check';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { faultMarks } from './check-marks';
import { checkStateOf } from './check-state';
import { showMarks } from './inspection';

const check = defineCommand({
  id: 'analyze.check',
  title: 'Check',
  description: 'Finds what keeps the selection, or everything, from being a valid solid, and offers repairs.',
  keywords: 'validate valid repair heal fix faults bad objects watertight manifold self-intersection',
  menu: 'Analyze',
  section: 'Validity',
  icon: CheckIcon,
  action(editor) {
    const ids = editor.selection.owners().map(({ id }) => id);
    checkStateOf(editor).open(ids.length > 0 ? ids : 'all');
  },
});

export default defineFeature({
  order: 79,
  commands: [check],
  install(editor) {
    checkStateOf(editor);
    showMarks(editor, () => faultMarks(editor));
  },
});
