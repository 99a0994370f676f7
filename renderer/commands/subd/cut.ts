import { connectVertices } from '@batten/core/subdivision/edit/operations/connect';
import { flipFaces } from '@batten/core/subdivision/edit/operations/flip';
import { dissolveEdges, dissolveFaces, dissolveVertices } from '@batten/core/subdivision/edit/operations/remove';
import ArrowUpDown from 'lucide-solid/icons/arrow-up-down';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitOutcomes, editEach, needsCage, pickTargets, pickTargetsOrWhole } from './targets';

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
    commitOutcomes(
      tool,
      editEach(targets, ({ cage, vertices }) => connectVertices(cage, vertices)),
    );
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
    const outcomes = editEach(targets, ({ cage, vertices, edges, faces }) => {
      if (faces.length > 0) return dissolveFaces(cage, faces);
      return edges.length > 0 ? dissolveEdges(cage, edges) : dissolveVertices(cage, vertices);
    });
    commitOutcomes(tool, outcomes);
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
    const outcomes = editEach(targets, ({ cage, faces }) => ({
      cage: flipFaces(cage, faces.length > 0 ? faces : [...cage.faceSizes.keys()]).cage,
    }));
    commitOutcomes(tool, outcomes);
  },
});

export const cutCommands = [connect, dissolve, flip];
