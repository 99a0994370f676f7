import ArrowUpDown from 'lucide-solid/icons/arrow-up-down';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { HeldCages } from './held-cages';
import { needsCage, pickTargets, pickTargetsOrWhole } from './targets';

const CUT = { menu: 'SubD', section: 'Cut', unavailable: needsCage } as const;

const connect = defineCommand({
  ...CUT,
  id: 'subd.connect',
  title: 'Connect Vertices',
  description: 'Cuts new edges between vertices, across the faces that lie between them.',
  keywords: 'knife split',
  icon: drawnIcon('M4 4h16v16H4Z', 'M4 20 20 4'),
  async run(tool) {
    const targets = await pickTargets(tool, ['point'], 'connect');
    await new HeldCages(tool, targets).commit({ name: 'connect' });
  },
});

const dissolve = defineCommand({
  ...CUT,
  id: 'subd.dissolve',
  title: 'Dissolve',
  description: 'Removes vertices, edges or the edges between faces, and leaves the surface closed.',
  keywords: 'merge faces remove loop',
  icon: drawnIcon('M4 4h16v16H4Z', 'M12 7v1M12 11.5v1M12 16v1'),
  shortcut: 'Shift+X',
  async run(tool) {
    const targets = await pickTargets(tool, ['edge', 'point', 'face'], 'dissolve');
    await new HeldCages(tool, targets).commit({ name: 'dissolve' });
  },
});

const flip = defineCommand({
  ...CUT,
  id: 'subd.flip',
  title: 'Flip Cage',
  description: 'Turns a cage inside out, or only the connected parts that the selected faces lie on.',
  keywords: 'reverse normals faces',
  icon: ArrowUpDown,
  async run(tool) {
    const targets = await pickTargetsOrWhole(tool, ['face'], 'flip');
    await new HeldCages(tool, targets).commit({ name: 'flip' });
  },
});

export const cutCommands = [connect, dissolve, flip];
